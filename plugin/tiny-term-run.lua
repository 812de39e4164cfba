-- The commands and the <Plug> map of runs. Nothing is required until one of them is used.

---@param name string a function of `tiny-term.run.command`
---@param ... any
---@return any
local function call(name, ...)
  return require("tiny-term.util.notify").try(function(...)
    require("tiny-term.native")()
    local handler = require("tiny-term.run.command")[name] --[[@as function]]
    return handler(...)
  end, ...)
end

local function rerun()
  call("rerun")
end

vim.api.nvim_create_user_command("TinyTermRun", function(args)
  call("run", args.args)
end, {
  desc = "Run a command or a task, and list its errors",
  nargs = "*",
  complete = function(...)
    return call("complete", ...) or {}
  end,
})

vim.api.nvim_create_user_command("TinyTermStop", function()
  call("stop")
end, { desc = "End the run and its watch", bar = true })

local desc = "Repeat the last run or failed command"
vim.api.nvim_create_user_command("TinyTermRerun", rerun, { desc = desc, bar = true })
for _, mode in ipairs({ "n", "x", "i", "t" }) do
  vim.api.nvim_set_keymap(mode, "<Plug>(tiny-term-rerun)", "", { callback = rerun, desc = desc })
end
