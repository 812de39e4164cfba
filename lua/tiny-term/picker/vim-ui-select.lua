-- Private. Shows a request with |vim.ui.select()|, which has only the default action.
local notify = require("tiny-term.util.notify")

---@param request tinyterm.PickerRequest
return function(request)
  local opts = { prompt = request.prompt, format_item = request.format, kind = "tiny-term" }
  vim.ui.select(request.items, opts, function(item)
    if item and request.actions.default then
      notify.try(request.actions.default.fn, item)
    end
  end)
end
