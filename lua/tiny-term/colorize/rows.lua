-- Private. Reads and writes the rows of a buffer from the top down.
--
-- When a line changes its length, Neovim walks an index from the top of the buffer to that line,
-- so changing every line takes quadratic time. Taking lines off the top and adding them at the
-- bottom does not, and `:put` adds them with no Lua string for each. A long buffer that is mostly
-- rewritten in one go is therefore rotated: each row is deleted at the top and its new text is
-- appended, until all are back in order. That loses the marks on unchanged lines, so all other
-- buffers are written in place.

local MIN_ROTATED_ROWS = 20000
-- Rotation starts at the first change of this many rows, a sign that most rows will change.
local DENSE_ROWS = 512
local MOVED_AT_ONCE = 4096
local LONG_LINE_BYTES = 256 * 1024

---Rows count from 0, ends are exclusive, and both are as if the buffer had not been rotated.
---@class tinyterm.Rows
---@field buf integer
---@field private may_rotate boolean
---@field private rotated integer how many rows have gone from the top to the bottom
---@field private views? table<integer, table> by window, from before the rotation
local Rows = {}
Rows.__index = Rows

---@param block string lines, each with its line feed
---@return string[]
local function split(block)
  local lines, count, start = {}, 0, 1
  while start <= #block do
    local feed = block:find("\n", start, true) --[[@as integer]]
    count = count + 1
    lines[count], start = block:sub(start, feed - 1), feed + 1
  end
  return lines
end

---@param buf integer
---@param first integer
---@param last integer
---@param block string
local function replace(buf, first, last, block)
  local lines = split(block)
  if #block > LONG_LINE_BYTES and #lines == 1 and last - first == 1 then
    -- `nvim_buf_set_lines` also works out how the line wraps, which takes longer than writing it.
    assert(vim.fn.setbufline(buf, last, lines[1]) == 0, "the line could not be written")
  else
    vim.api.nvim_buf_set_lines(buf, first, last, true, lines)
  end
end

---@param buf integer
---@param block string
local function append(buf, block)
  local height, expression = vim.api.nvim_buf_line_count(buf), vim.fn.getreg("=", 1)
  vim.b[buf].tiny_term_block = block
  vim.api.nvim_buf_call(buf, function()
    pcall(vim.api.nvim_command, "silent keepjumps $put =b:tiny_term_block")
  end)
  vim.b[buf].tiny_term_block = nil
  vim.fn.setreg("=", expression)
  -- CTRL-C can cancel the `:put`. The lines exist nowhere else, so the API then appends them.
  if vim.api.nvim_buf_line_count(buf) == height then
    vim.api.nvim_buf_set_lines(buf, -1, -1, true, split(block))
  end
end

---@param buf integer
---@param in_one_go? boolean all rows will be read, and nobody sees the buffer before `close`
---@return tinyterm.Rows
function Rows.new(buf, in_one_go)
  local may_rotate = in_one_go == true and vim.api.nvim_buf_line_count(buf) > MIN_ROTATED_ROWS
  return setmetatable({ buf = buf, may_rotate = may_rotate, rotated = 0 }, Rows)
end

---@param first integer
---@param last integer
---@return integer bytes
function Rows:size(first, last)
  local offset = vim.api.nvim_buf_get_offset
  return offset(self.buf, last - self.rotated) - offset(self.buf, first - self.rotated)
end

---@param first integer
---@param last integer
---@return string[]
function Rows:get(first, last)
  return vim.api.nvim_buf_get_lines(self.buf, first - self.rotated, last - self.rotated, true)
end

---@param first integer
---@param last integer
---@param block string lines, each with its line feed
function Rows:set(first, last, block)
  local buf = self.buf
  if not self.views then
    if not self.may_rotate or last - first < DENSE_ROWS then
      return replace(buf, first, last, block)
    end
    self.views = {}
    for _, win in ipairs(vim.fn.win_findbuf(buf)) do
      self.views[win] = vim.api.nvim_win_call(win, vim.fn.winsaveview)
    end
  end

  self:rotate_to(first)
  local unrotated = vim.api.nvim_buf_line_count(buf) - self.rotated
  if first < self.rotated then
    vim.api.nvim_buf_set_lines(buf, unrotated + first, -1, true, {})
  end
  append(buf, block)
  vim.api.nvim_buf_set_lines(buf, 0, last - self.rotated, true, {})
  unrotated = unrotated - (last - self.rotated)
  self.rotated = vim.api.nvim_buf_line_count(buf) - unrotated
end

---Leaves the rows in their right order, even after an error.
function Rows:close()
  if not self.views then
    return
  end
  self:rotate_to(vim.api.nvim_buf_line_count(self.buf))
  for win, view in pairs(self.views) do
    vim.api.nvim_win_call(win, function()
      vim.fn.winrestview(view)
    end)
  end
end

---@private
---@param row integer
function Rows:rotate_to(row)
  while self.rotated < row do
    local lines = self:get(self.rotated, math.min(row, self.rotated + MOVED_AT_ONCE))
    vim.api.nvim_buf_set_lines(self.buf, -1, -1, true, lines)
    vim.api.nvim_buf_set_lines(self.buf, 0, #lines, true, {})
    self.rotated = self.rotated + #lines
  end
end

return Rows
