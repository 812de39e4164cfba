-- Private. Makes `require("ergoterm")` give our module, and defines ergoterm's commands.
local COMMANDS = {
  New = {},
  Select = { bang = true },
  Send = { bang = true, range = true },
  Update = { bang = true },
  Inspect = { bang = true },
  ToggleUniversalSelection = {},
}

---@param name "run"|"complete"
---@return function
local function handler(name)
  local function call(...)
    require("tiny-term.native")()
    return require("tiny-term.ergoterm.commands")[name](...)
  end
  return function(...)
    return require("tiny-term.util.notify").try(call, ...) or {}
  end
end

return function()
  require("tiny-term.ergoterm.config").standing_in = true
  for _, name in ipairs({ "ergoterm", "ergoterm.terminal" }) do
    package.loaded[name] = nil
    package.preload[name] = function()
      return require("tiny-term.ergoterm")
    end
  end
  for name, opts in pairs(COMMANDS) do
    vim.api.nvim_create_user_command("Term" .. name, handler("run"), {
      nargs = "*",
      bang = opts.bang,
      range = opts.range,
      complete = handler("complete"),
    })
  end
end
