-- Private. Shows a request in Snacks' picker.
local actions = require("tiny-term.picker.actions")

---@param request tinyterm.PickerRequest
return function(request)
  local items, handlers, keys = {}, {}, {}
  for index, chosen in ipairs(request.items) do
    items[index] = { text = request.format(chosen), position = index }
  end
  for key, action in pairs(request.actions) do
    local name = key == "default" and "confirm" or "terminal " .. key
    handlers[name] = function(picker, item)
      picker:close()
      actions.run_later(action, item and request.items[item.position])
    end
    keys[key] = key ~= "default" and { name, mode = { "i", "n" }, desc = action.desc } or nil
  end
  rawget(_G, "Snacks").picker.pick({
    title = request.prompt,
    items = items,
    -- Without this, Snacks goes back to a window with a file, not to the one that the user was in.
    main = { current = true },
    format = "text",
    actions = handlers,
    win = { input = { keys = keys } },
    preview = function(context)
      local chosen = request.items[context.item.position]
      context.preview:reset()
      context.preview:minimal()
      context.preview:set_lines(request.preview(chosen, vim.api.nvim_win_get_height(context.win)))
    end,
  })
end
