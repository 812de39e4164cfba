-- Private. Takes the options of ergoterm's `setup`, and hands on those that are for tiny-term's features.
local config = require("tiny-term.config")
local named_config = require("tiny-term.ergoterm.config")

---@param opts? table
---@param strict? boolean refuses unknown keys
return function(opts, strict)
  named_config.set(opts, strict)
  local picker = named_config.current.picker.picker
  config.decorators = named_config.current.text_decorators
  config.picker = type(picker) == "string" and picker or nil
  config.terminal_picker = nil
  if type(picker) == "table" then
    config.terminal_picker = function(request)
      require("tiny-term.ergoterm.select").with_handles(picker, request)
    end
  end
end
