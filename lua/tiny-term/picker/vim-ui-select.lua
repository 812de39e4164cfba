-- Private.
local entry = require("tiny-term.picker.entry")

---@type tinyterm.Picker
return {
  select = function(terminals, prompt, actions)
    local opts = { prompt = prompt, format_item = entry.label, kind = "tiny-term" }
    vim.ui.select(terminals, opts, function(named)
      if named and actions.default then
        require("tiny-term.util.notify").try(actions.default.fn, named)
      end
    end)
  end,
}
