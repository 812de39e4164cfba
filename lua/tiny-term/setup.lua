-- Private. Checks the options of `setup` and hands each part to the module that it is for.
local config = require("tiny-term.config")

---@param api tinyterm
---@param opts tinyterm.Config
local function apply(api, opts)
  require("tiny-term.util.schema").check(opts, config.SETUP, { strict = true })
  config.user = require("tiny-term.util.merge")(opts)
  for _, plugin in ipairs({ "snacks", "harpoon", "ergoterm", "toggleterm" }) do
    if opts["override_" .. plugin] then
      api["override_" .. plugin]()
    end
  end
  if opts.marks then
    require("tiny-term.marks").setup(opts.marks)
  end
  if opts.terminal_defaults or opts.picker or opts.text_decorators then
    require("tiny-term.ergoterm.setup")({
      terminal_defaults = opts.terminal_defaults,
      picker = opts.picker,
      text_decorators = opts.text_decorators,
    }, true)
  end
  -- The keymap comes last, because it alone needs the library, which may not be built yet.
  if opts.keymap then
    require("tiny-term.keymap.setup")(opts.keymap)
  end
end

---@param api tinyterm
---@param opts tinyterm.Config
return function(api, opts)
  ---@type boolean, any
  local ok, failure = pcall(apply, api, opts)
  config.failure = failure
  if not ok then
    error(failure, 0)
  end
end
