-- Private.
local entry = require("tiny-term.picker.entry")

---@type tinyterm.Picker
return {
  select = function(terminals, prompt, actions)
    local items, handlers, keys = {}, {}, {}
    for index, named in ipairs(terminals) do
      items[index] = { text = entry.label(named), position = index }
    end
    for key, action in pairs(actions) do
      local name = key == "default" and "confirm" or "terminal " .. key
      handlers[name] = function(picker, item)
        picker:close()
        entry.choose(action, item and terminals[item.position])
      end
      keys[key] = key ~= "default" and { name, mode = { "i", "n" }, desc = action.desc } or nil
    end
    rawget(_G, "Snacks").picker.pick({
      title = prompt,
      items = items,
      -- Or else Snacks goes back to a window with a file, and not to the one that the user was in.
      main = { current = true },
      format = "text",
      actions = handlers,
      win = { input = { keys = keys } },
      preview = function(context)
        local named = terminals[context.item.position] --[[@as tinyterm.Named]]
        context.preview:reset()
        context.preview:minimal()
        context.preview:set_lines(entry.preview(named, vim.api.nvim_win_get_height(context.win)))
      end,
    })
  end,
}
