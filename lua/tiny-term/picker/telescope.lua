-- Private.
local entry = require("tiny-term.picker.entry")

---@param name string
---@return any
local function telescope(name)
  return require("telescope." .. name)
end

---@param actions tinyterm.PickerActions
---@return function
local function mappings(actions)
  return function(prompt_buf, map)
    for key, action in pairs(actions) do
      local function choose()
        local selected = telescope("actions.state").get_selected_entry()
        telescope("actions").close(prompt_buf)
        entry.choose(action, selected and selected.value)
      end
      if key == "default" then
        telescope("actions").select_default:replace(choose)
      else
        map({ "i", "n" }, key, choose, { desc = action.desc })
      end
    end
    return true
  end
end

---@type tinyterm.Picker
return {
  select = function(terminals, prompt, actions)
    local finder = telescope("finders").new_table({
      results = terminals,
      entry_maker = function(named)
        return { value = named, display = entry.label(named), ordinal = entry.label(named) }
      end,
    })
    local previewer = telescope("previewers").new_buffer_previewer({
      title = "Output",
      define_preview = function(self, selected, status)
        local rows = vim.api.nvim_win_get_height(status.layout.preview.winid)
        vim.api.nvim_buf_set_lines(
          self.state.bufnr,
          0,
          -1,
          true,
          entry.preview(selected.value, rows)
        )
      end,
    })
    local legend = entry.legend(actions)
    local picker = telescope("pickers").new({}, {
      prompt_title = prompt,
      results_title = legend ~= "" and legend or nil,
      finder = finder,
      previewer = previewer,
      sorter = telescope("config").values.generic_sorter({}),
      attach_mappings = mappings(actions),
    })
    picker:find()
  end,
}
