-- Private. Reads and writes the rows of a buffer from the top down.
--
-- When a line changes its length, Neovim walks an index from the top of the buffer to that line,
-- so changing every line takes quadratic time. Taking lines off the top and adding them at the
-- bottom does not. A huge buffer that is rewritten in one go is therefore turned like a ring, once
-- round. That loses the marks on its unchanged lines, so all others are written in place.

-- About where the walk comes to cost as much as all the rest.
local RING_ROWS = 200000
local MOVED_AT_ONCE = 4096

---Rows count from 0, ends are exclusive, and both are as if the buffer had not been turned.
---@class tinyterm.Rows
---@field buf integer
---@field private views? table<integer, table> by window, if this is a ring
---@field private turned integer how many rows have gone from the top to the bottom
local Rows = {}
Rows.__index = Rows

---@param buf integer
---@param in_one_go? boolean all rows will be read, and nobody sees the buffer before `close`
---@return tinyterm.Rows
function Rows.new(buf, in_one_go)
  local views
  if in_one_go and vim.api.nvim_buf_line_count(buf) > RING_ROWS then
    views = {}
    for _, win in ipairs(vim.fn.win_findbuf(buf)) do
      views[win] = vim.api.nvim_win_call(win, vim.fn.winsaveview)
    end
  end
  return setmetatable({ buf = buf, views = views, turned = 0 }, Rows)
end

---@param first integer
---@param last integer
---@return integer bytes
function Rows:size(first, last)
  local offset = vim.api.nvim_buf_get_offset
  return offset(self.buf, last - self.turned) - offset(self.buf, first - self.turned)
end

---@param first integer
---@param last integer
---@return string[]
function Rows:get(first, last)
  return vim.api.nvim_buf_get_lines(self.buf, first - self.turned, last - self.turned, true)
end

---@param first integer
---@param last integer
---@param lines string[]
function Rows:set(first, last, lines)
  if not self.views then
    return vim.api.nvim_buf_set_lines(self.buf, first, last, true, lines)
  end
  self:turn_to(first)
  local written_again = self.turned - first
  vim.api.nvim_buf_set_lines(self.buf, -1 - written_again, -1, true, lines)
  vim.api.nvim_buf_set_lines(self.buf, 0, last - self.turned, true, {})
  self.turned = first + #lines
end

function Rows:close()
  if self.turned == 0 then
    return
  end
  self:turn_to(vim.api.nvim_buf_line_count(self.buf))
  for win, view in pairs(self.views or {}) do
    vim.api.nvim_win_call(win, function()
      vim.fn.winrestview(view)
    end)
  end
end

---@private
---@param row integer
function Rows:turn_to(row)
  while self.turned < row do
    local first, last = self.turned, math.min(row, self.turned + MOVED_AT_ONCE)
    self:set(first, last, self:get(first, last))
  end
end

return Rows
