-- Harpoon's cmd-ui module: the menu of saved commands. See `:help tiny-term-marks-menu`.
local menu = require("tiny-term.harpoon.menu")
local notify = require("tiny-term.util.notify")
local session = require("tiny-term.harpoon.session")

local M = {}

---@type tinyterm.marks.MenuKind
local kind = {
  name = "harpoon-cmd-menu",
  title = "Commands",
  load = function()
    return session.call("open_cmds")
  end,
  save = function(...)
    session.change_cmds("edit_cmds", ...)
  end,
  keys = {
    ["<CR>"] = function()
      M.select_menu_item()
    end,
  },
}

function M.toggle_quick_menu()
  menu.toggle(kind)
end

---Saves and closes the menu, asks for a terminal, and sends it the command on the cursor's line.
function M.select_menu_item()
  local cmd = session.call("cmd_on", (menu.choose(kind)))
  if not cmd then
    return
  end
  vim.ui.input({ prompt = "Send to terminal (1): " }, function(answer)
    if not answer then
      return
    end
    local number = vim.trim(answer) == "" and 1 or tonumber(answer:match("^%s*(%d+)%s*$"))
    if number then
      notify.try(require("tiny-term.harpoon.term").sendCommand, number, cmd)
    else
      notify.error(("expected the number of a terminal, got %q"):format(answer))
    end
  end)
end

return M
