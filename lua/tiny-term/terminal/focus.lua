-- Private. Which terminal the user is in. Neovim announces one move with several events, and the
-- engine's own moves add more; each becomes one `enter` and one `leave`.
local events = require("tiny-term.terminal.events")
local mode = require("tiny-term.terminal.mode")

local M = {}

---@type tinyterm.Terminal?
local current

---@param term tinyterm.Terminal
---@return boolean
function M.is_in(term)
  return current == term
end

---@param term tinyterm.Terminal
---@param way tinyterm.Way
function M.gain(term, way)
  if current ~= term and vim.api.nvim_get_current_buf() == term.buf then
    current = term
    mode.apply(term, way)
    events.emit(term, "enter")
  end
end

---@param term tinyterm.Terminal
function M.lose(term)
  if current == term then
    current = nil
    events.emit(term, "leave")
    mode.leave()
  end
end

return M
