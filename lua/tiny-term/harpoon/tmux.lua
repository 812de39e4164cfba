-- Harpoon's tmux module. See `:help tiny-term-marks-tmux`.
local cmds = require("tiny-term.harpoon.cmds")

local M = {
  add_cmd = cmds.add_cmd,
  rm_cmd = cmds.rm_cmd,
  get_length = cmds.get_length,
  valid_index = cmds.valid_index,
}

---The number of one of our windows, or a tmux target.
---@alias tinyterm.marks.TmuxTarget integer|string

---@type tinyterm.TmuxWindows?
local made

---@return tinyterm.TmuxWindows
local function windows()
  if not made then
    made = require("tiny-term.native")()._private.tmux.windows()
    vim.api.nvim_create_autocmd("VimLeave", {
      group = vim.api.nvim_create_augroup("tiny-term.marks.tmux", {}),
      callback = function()
        if require("tiny-term.harpoon.settings").get().tmux_autoclose_windows then
          require("tiny-term.util.notify").try(M.clear_all)
        end
      end,
    })
  end
  return made
end

---@param target tinyterm.marks.TmuxTarget
function M.gotoTerminal(target)
  windows():go(target)
end

---Types into a pane, and leaves the user where they are.
---@param target tinyterm.marks.TmuxTarget
---@param cmd string|integer text, a key such as "C-c", or the index of a saved command
---@param ... any for `string.format`
function M.sendCommand(target, cmd, ...)
  windows():send(target, cmds.text(cmd, ...))
end

---Closes the windows that this editor made, and no others.
function M.clear_all()
  windows():close_all()
end

return M
