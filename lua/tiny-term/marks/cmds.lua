-- Private. The current project's saved commands, which can be sent to a terminal or to tmux.
local notify = require("tiny-term.util.notify")
local settings = require("tiny-term.marks.settings")
local store = require("tiny-term.marks.store")

local M = {}

---Saves a command, unless it is saved already.
---@param cmd string
function M.add(cmd)
  store.change_cmds("add_cmd", cmd)
end

---The commands after it move up. Does nothing if there is no such command.
---@param index integer
function M.remove(index)
  store.change_cmds("remove_cmd", index)
end

---@param list string[]
function M.replace(list)
  store.change_cmds("set_cmds", list)
end

---@return string[] copy the presets included
function M.list()
  return store.call("cmds")
end

---@return integer
function M.count()
  return #M.list()
end

---The text that sending `cmd` types.
---@param cmd string|integer text, or the index of a saved command
---@param ... any for `string.format`; without these the text is not formatted
---@return string text
---@return boolean enter whether Enter follows
function M.text(cmd, ...)
  local text
  if type(cmd) == "number" then
    text = M.list()[cmd] or notify.fail("there is no saved command %s", cmd)
  elseif type(cmd) == "string" then
    text = cmd
  else
    notify.fail("command: expected a string or an index, got %s", type(cmd))
  end
  if select("#", ...) > 0 then
    local ok, formatted = pcall(string.format, text, ...)
    text = ok and formatted or notify.fail("cannot format %q: %s", text, formatted)
  end
  return text, settings.get().enter_on_sendcmd
end

return M
