-- Private. Which terminal the user is in. Neovim announces one move with several events, and the
-- engine's own moves add more; each becomes one `enter` and one `leave`.
local events = require("tiny-term.terminal.events")
local mode = require("tiny-term.terminal.mode")
local registry = require("tiny-term.terminal.registry")

local M = {}

---@type tinyterm.Terminal?
local current

---The ids of the terminal that was entered last, and of the last one that is a `send_target`.
---@type { any?: integer, target?: integer }
local last = {}

---For each terminal, the value that `entries` had when it was last entered.
---@type table<tinyterm.Terminal, integer>
local entered_at = setmetatable({}, { __mode = "k" })
local entries = 0

---False from |FocusLost| until |FocusGained|.
local editor_has_focus = true

---The terminals that have a buffer and have been entered, starting with the latest.
---@return tinyterm.Terminal[]
function M.by_last_entry()
  local entered = vim.tbl_filter(function(term)
    return entered_at[term] ~= nil
  end, registry.active())
  table.sort(entered, function(a, b)
    return entered_at[a] > entered_at[b]
  end)
  return entered
end

---The terminal that was entered last, if it still has its buffer.
---@param any? boolean also counts terminals whose `send_target` is false
---@return tinyterm.Terminal?
function M.last_entered(any)
  local term = registry.get(any and last.any or last.target)
  return term and term.buf and term or nil
end

---@param term tinyterm.Terminal
---@return boolean
function M.is_in(term)
  return current == term
end

---Whether the cursor is in a terminal, and the user has not switched to another application.
---@param term tinyterm.Terminal
---@return boolean
function M.is_watched(term)
  return editor_has_focus and vim.api.nvim_get_current_buf() == term.buf
end

function M.on_focus_lost()
  editor_has_focus = false
end

function M.on_focus_gained()
  editor_has_focus = true
  if current then
    events.emit(current, "focus_gained")
  end
end

---@param term tinyterm.Terminal
---@param entered_by tinyterm.EnteredBy
function M.on_enter(term, entered_by)
  if current ~= term and vim.api.nvim_get_current_buf() == term.buf then
    entries = entries + 1
    current, last.any, entered_at[term] = term, term.id, entries
    -- A FocusGained is missed while there is no terminal, and so no autocommand.
    editor_has_focus = true
    last.target = term.settings.send_target and term.id or last.target
    mode.apply(term, entered_by)
    events.emit(term, "enter")
  end
end

---@param term tinyterm.Terminal
function M.on_leave(term)
  if current == term then
    current = nil
    events.emit(term, "leave")
    mode.on_buf_leave()
  end
end

---Call when any buffer is left. If that is not the buffer of the terminal that the user seemed to be
---in, a plugin has moved the cursor out of that terminal with autocommands switched off.
---@param buf integer
function M.notice_missed_leave(buf)
  if current and current.buf ~= buf then
    M.on_leave(current)
  end
end

return M
