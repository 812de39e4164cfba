-- Harpoon's tmux module. See `:help tiny-term-marks-tmux`.
local cmds = require("tiny-term.marks").cmds
local tmux = require("tiny-term.marks.tmux")

local M = {
  add_cmd = cmds.add,
  rm_cmd = cmds.remove,
  get_length = cmds.count,
  gotoTerminal = tmux.show,
  clear_all = tmux.close_all,
}

---@param index? integer
---@return boolean
function M.valid_index(index)
  return index ~= nil and cmds.list()[index] ~= nil
end

---Types into a pane, and leaves the user where they are.
---@param target tinyterm.marks.TmuxTarget
---@param cmd string|integer text, a key such as "C-c", or the index of a saved command
---@param ... any for `string.format`
function M.sendCommand(target, cmd, ...)
  tmux.send(target, cmds.text(cmd, ...))
end

return M
