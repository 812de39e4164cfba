-- Private. Shows and types into panes of the tmux that Neovim runs in.
local notify = require("tiny-term.util.notify")
local settings = require("tiny-term.marks.settings")

local M = {}

---The number of a window that this editor creates, or a tmux target.
---@alias tinyterm.marks.TmuxTarget integer|string

---@type tinyterm.TmuxWindows?
local created

---@return tinyterm.TmuxWindows
local function windows()
  if not created then
    created = require("tiny-term.native")()._private.tmux.windows()
    vim.api.nvim_create_autocmd("VimLeave", {
      group = vim.api.nvim_create_augroup("tiny-term.marks.tmux", {}),
      callback = function()
        if settings.get().tmux_autoclose_windows then
          notify.try(M.close_all)
        end
      end,
    })
  end
  return created
end

---@param target tinyterm.marks.TmuxTarget
function M.show(target)
  windows():go(target)
end

---Types into a pane, and leaves the user where they are.
---@param target tinyterm.marks.TmuxTarget
---@param text string text, or a key such as "C-c"
---@param enter boolean whether Enter is pressed after text
function M.send(target, text, enter)
  windows():send(target, text, enter)
end

---Closes the windows that this editor made, and no others.
function M.close_all()
  windows():close_all()
end

return M
