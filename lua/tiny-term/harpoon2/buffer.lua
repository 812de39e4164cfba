-- Private. What `require("harpoon.buffer")` gives: the lines of a menu. A line cannot hold a
-- newline, so one in an item is a NUL in the buffer, which shows as `^@`.
local M = {}

---@param lines string[]
---@param from string
---@param to string
---@return string[]
local function replaced(lines, from, to)
  return vim.tbl_map(function(line)
    return (line:gsub(from, to))
  end, lines)
end

---@param buf integer
---@return string[]
function M.get_contents(buf)
  return replaced(vim.api.nvim_buf_get_lines(buf, 0, -1, true), "%z", "\n")
end

---@param buf integer
---@param lines string[]
function M.set_contents(buf, lines)
  vim.api.nvim_buf_set_lines(buf, 0, -1, true, replaced(lines, "\n", "\0"))
end

return M
