-- Private. The saved commands, which `.term` and `.tmux` share.
local notify = require("tiny-term.util.notify")
local session = require("tiny-term.harpoon.session")
local settings = require("tiny-term.harpoon.settings")

local M = {}

---Saves a command, unless it is saved already.
---@param cmd string
function M.add_cmd(cmd)
  session.change_cmds("add_cmd", cmd)
end

---The commands after it move up. Does nothing if there is no such command.
---@param index integer
function M.rm_cmd(index)
  session.change_cmds("remove_cmd", index)
end

---@param list string[]
function M.set_cmd_list(list)
  session.change_cmds("set_cmds", list)
end

---@return integer
function M.get_length()
  return #session.call("cmds")
end

---@param index? integer
---@return boolean
function M.valid_index(index)
  return session.call("cmds")[index] ~= nil
end

---Writes what is not stored yet, if `save_on_change` is on.
function M.emit_changed()
  notify.try(session.autosave)
end

---What `sendCommand(_, cmd, ...)` is to type.
---@param cmd string|integer text, or the index of a saved command
---@param ... any for `string.format`; with none, a `%` is only a `%`
---@return string text
---@return boolean enter whether Enter follows
function M.text(cmd, ...)
  local text
  if type(cmd) == "number" then
    text = session.call("cmds")[cmd] or notify.fail("there is no saved command %s", cmd)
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
