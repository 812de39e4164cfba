-- Harpoon's numbered terminals, and its saved commands. See `:help tiny-term-marks-terminals`.
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")
local terminals = require("tiny-term.marks.terminals")

local M = {
  add_cmd = marks.cmds.add,
  rm_cmd = marks.cmds.remove,
  set_cmd_list = marks.cmds.replace,
  get_length = marks.cmds.count,
  clear_all = terminals.close_all,
}

---@alias tinyterm.Numbered integer|{ idx: integer, create_with?: string }

---The command in one of the Ex commands that Harpoon would run to make a terminal.
---@param create_with string
---@return string?
local function command_of(create_with)
  local cmd = create_with:match("^:?%s*term?i?n?a?l?%f[%W]%s*(.*)")
    or create_with:match("term://(.*)")
  if not cmd then
    notify.fail("create_with: expected a :terminal command, got %q", create_with)
  end
  return cmd ~= "" and cmd or nil
end

---@param which tinyterm.Numbered
---@return integer number
---@return string? cmd what the terminal runs if it has to be started
local function number_and_command(which)
  which = type(which) == "table" and which or { idx = which }
  schema.check({ idx = which.idx or false, create_with = which.create_with }, {
    idx = "number",
    create_with = "string",
  })
  return which.idx, command_of(which.create_with or ":terminal")
end

---Shows a terminal in the current window.
---@param which tinyterm.Numbered
function M.gotoTerminal(which)
  marks.close_menu()
  terminals.show(number_and_command(which))
end

---Types into a terminal without going there.
---@param which tinyterm.Numbered
---@param cmd string|integer text, or the index of a saved command
---@param ... any for `string.format`
function M.sendCommand(which, cmd, ...)
  local text, enter = marks.cmds.text(cmd, ...)
  local number, program = number_and_command(which)
  terminals.send(number, program, text, enter)
end

---Writes what is not stored yet, if `save_on_change` is on.
function M.emit_changed()
  notify.try(marks.autosave)
end

return M
