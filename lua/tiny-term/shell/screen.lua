-- Private. What Neovim knows of a terminal's screen but has no function for.
local M = {}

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

return M
