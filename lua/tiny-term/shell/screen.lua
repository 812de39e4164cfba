-- Private. What Neovim knows of a terminal's screen but has no function for.
local M = {}

-- Rows are joined in batches, so that the collector need not keep track of them all at once.
local BATCH_ROWS = 1000
local MAX_SCROLLBACK = vim.fn.has("nvim-0.12") == 1 and 1000000 or 100000

---Brings the buffer up to date with the program's output, which otherwise waits for a timer.
---Neovim does that at once when 'scrollback' shrinks.
---@param buf integer
function M.draw(buf)
  local rows = vim.bo[buf].scrollback
  if rows > 0 then
    vim.bo[buf].scrollback = rows < MAX_SCROLLBACK and rows + 1 or rows - 1
    vim.bo[buf].scrollback = rows
  end
end

---The size of the terminal, which is that of its largest window. Nothing while it is hidden.
---@param buf integer
---@return integer? width
---@return integer? height
function M.size(buf)
  local width, height
  for _, win in ipairs(vim.fn.win_findbuf(buf)) do
    local info = vim.fn.getwininfo(win)[1]
    if info then
      width = math.max(width or 0, info.width - info.textoff)
      height = math.max(height or 0, info.height)
    end
  end
  return width, height
end

---The size that a terminal gets if its job is started now, from inside |nvim_buf_call()|.
---@param buf integer
---@return integer width
---@return integer height
function M.size_at_start(buf)
  local size = vim.api.nvim_buf_call(buf, function()
    return { M.size(buf) }
  end)
  return size[1] or vim.o.columns, size[2] or vim.o.lines
end

---A buffer's rows from `first` to `last`, both from 1, with a newline between them.
---@param buf integer
---@param first integer
---@param last? integer by default, and at most, the buffer's last
---@return string
function M.text(buf, first, last)
  local batches, total = {}, vim.api.nvim_buf_line_count(buf)
  last = math.min(last or total, total)
  for row = first - 1, last - 1, BATCH_ROWS do
    local rows = vim.api.nvim_buf_get_lines(buf, row, math.min(row + BATCH_ROWS, last), true)
    batches[#batches + 1] = table.concat(rows, "\n")
  end
  return table.concat(batches, "\n")
end

return M
