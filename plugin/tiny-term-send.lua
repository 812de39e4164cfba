-- The commands and <Plug> maps for working beside a REPL or an agent. Nothing is required until one
-- of them is used.

---Makes a callback that loads the library and then runs `action`, and shows any error of either.
---@param action fun(...: any): any
---@return function
local function guarded(action)
  local function run(...)
    require("tiny-term.native")()
    require("tiny-term.subscriptions")
    return action(...)
  end
  return function(...)
    return require("tiny-term.util.notify").try(run, ...)
  end
end

---@param name string a function of `tiny-term.send.commands`
---@param argument? any takes the place of the callback's first argument
---@return function
local function handler(name, argument)
  return guarded(function(first, ...)
    local handle = require("tiny-term.send.commands")[name] --[[@as function]]
    return handle(argument or first, ...)
  end)
end

vim.api.nvim_create_user_command("TinyTermTarget", handler("target"), {
  desc = "Tie this buffer's sending to a terminal",
  nargs = "?",
  bang = true,
  complete = handler("complete_target"),
})
vim.api.nvim_create_user_command("TinyTermSendContext", handler("context"), {
  desc = "Fill in a template and send it to a terminal",
  nargs = "*",
  bang = true,
  range = true,
  complete = handler("complete_context"),
})

---@param mode string
---@param name string
---@param desc string
---@param callback function
local function plug(mode, name, desc, callback)
  local opts = { desc = desc, callback = callback }
  vim.api.nvim_set_keymap(mode, "<Plug>(tiny-term-" .. name .. ")", "", opts)
end

plug("n", "send-cell", "Send this cell to a terminal", handler("cell"))
plug("n", "send-cell-next", "Send this cell and go to the next", handler("cell", true))
plug("n", "interrupt", "Send CTRL-C to this buffer's terminal", handler("interrupt"))

local go = guarded(function()
  require("tiny-term.attention").go()
end)
plug("n", "attention", "Go to the terminal that has waited longest", go)
plug("t", "attention", "Go to the terminal that has waited longest", go)
