-- Private. The menu of saved commands.
local cmds = require("tiny-term.marks.cmds")
local menu = require("tiny-term.marks.menu")
local notify = require("tiny-term.util.notify")
local store = require("tiny-term.marks.store")

local M = {}

---@type tinyterm.marks.MenuKind
local KIND = {
  name = "harpoon-cmd-menu",
  title = "Commands",
  load = function()
    return store.call("open_cmds")
  end,
  save = function(...)
    store.change_cmds("edit_cmds", ...)
  end,
  keys = {
    ["<CR>"] = function()
      M.choose()
    end,
  },
}

function M.toggle()
  menu.toggle(KIND)
end

---Saves and closes the menu, asks for a terminal, and sends it the command on the cursor's line.
function M.choose()
  local cmd = store.call("cmd_on", (menu.choose(KIND)))
  if not cmd then
    return
  end
  vim.ui.input({ prompt = "Send to terminal (1): " }, function(answer)
    if not answer then
      return
    end
    local number = vim.trim(answer) == "" and 1 or tonumber(answer:match("^%s*(%d+)%s*$"))
    if number then
      notify.try(require("tiny-term.marks.terminals").send, number, nil, cmds.text(cmd))
    else
      notify.error(("expected the number of a terminal, got %q"):format(answer))
    end
  end)
end

return M
