-- Private. `harpoon.logger`: the last lines that configs have logged, for debugging them.
local M = {
  ---@type string[]
  lines = {},
  max_lines = 50,
}

---Adds one line that shows all the arguments.
---@param ... any
function M.log(_, ...)
  local parts = {}
  for index = 1, select("#", ...) do
    local value = select(index, ...)
    parts[index] = type(value) == "string" and value or vim.inspect(value)
  end
  table.insert(M.lines, vim.trim((table.concat(parts, " "):gsub("%s+", " "))))
  M.lines = vim.list_slice(M.lines, #M.lines - math.min(M.max_lines, #M.lines) + 1)
end

function M.clear()
  M.lines = {}
end

---Shows the log in a scratch buffer in the current window.
function M.show()
  local buf = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buf, 0, -1, true, M.lines)
  vim.bo[buf].bufhidden = "wipe"
  vim.api.nvim_set_current_buf(buf)
end

return M
