-- Private. Tells features, dialects and users what happens to a terminal.
--
-- The listeners for all terminals run first, then those for the one terminal, then the users' |User|
-- autocommands. An error in one is shown and does not stop the next. A listener may do anything,
-- even close the terminal, so the code that emits an event checks the terminal again afterwards.
local notify = require("tiny-term.util.notify")

local M = {}

---@alias tinyterm.Event
---| "prepare" # It is about to be started or shown on request. Its dialect may configure it anew.
---| "launch" # Its job is about to start. The data is the `tinyterm.Launch`, whose `env` may be added to.
---| "start" # Its job has started.
---| "output" # Its job has printed: a `tinyterm.Piece`.
---| "command_start" # A command in its shell has started: a `tinyterm.StreamCommand`.
---| "command_end" # That command has ended. Its `code` is 0 if the shell gave none.
---| "bell" # Its job has rung the bell.
---| "notification" # Its job has sent OSC 9, 99 or 777: `{ osc, payload }`.
---| "stop" # Its job has been told to end: `{ job }`.
---| "exit" # Its job has ended: `{ job, code, stopped, close }`. Listeners may change `close`.
---| "show" # It has got a window.
---| "hide" # It has lost a window.
---| "enter" # The cursor has entered it.
---| "focus_gained" # The cursor is in it, and the user has come back from another application.
---| "leave" # The cursor has left it.

---@alias tinyterm.Listener fun(term: tinyterm.Terminal, data: any)
---@alias tinyterm.Listeners table<tinyterm.Event, tinyterm.Listener[]?>

local USER_PATTERNS = {
  start = "TinyTermStart",
  exit = "TinyTermExit",
  show = "TinyTermShow",
  hide = "TinyTermHide",
  command_start = "TinyTermStatus",
  command_end = "TinyTermStatus",
}

---@type tinyterm.Listeners
local for_all = {}

---Adds a listener for an event of one terminal, or of all. A list is replaced and never changed,
---so a listener may add and remove listeners while it runs.
---@param event tinyterm.Event
---@param listener tinyterm.Listener
---@param term? tinyterm.Terminal
---@return fun() remove
function M.on(event, listener, term)
  local lists = term and term._listeners or for_all
  lists[event] = vim.list_extend(vim.list_slice(lists[event] or {}), { listener })
  return function()
    lists[event] = vim.tbl_filter(function(other)
      return other ~= listener
    end, lists[event] or {})
  end
end

---@param listeners tinyterm.Listener[]?
---@param term tinyterm.Terminal
---@param data? table
local function call_each(listeners, term, data)
  for _, listener in ipairs(listeners or {}) do
    notify.try(listener, term, data)
  end
end

---@param pattern string
---@param term tinyterm.Terminal
---@param code? integer
local function exec_user_autocmds(pattern, term, code)
  notify.try(vim.api.nvim_exec_autocmds, "User", {
    pattern = pattern,
    modeline = false,
    data = {
      id = term.id,
      buf = term.buf,
      name = term.native:name(),
      status = code and (code == 0 and "succeeded" or "failed") or term.native:status(),
      code = code,
    },
  })
end

---@param term tinyterm.Terminal
---@param event tinyterm.Event
---@param data? table
function M.emit(term, event, data)
  call_each(for_all[event], term, data)
  call_each(term._listeners[event], term, data)
  if USER_PATTERNS[event] and vim.fn.exists("#User") == 1 then
    exec_user_autocmds(USER_PATTERNS[event], term, data and data.code)
  end
end

return M
