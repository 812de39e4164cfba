-- Private. Shows a request in Telescope.
local actions = require("tiny-term.picker.actions")

---@param name string
---@return any
local function telescope(name)
  return require("telescope." .. name)
end

---@param request tinyterm.PickerRequest
---@return function
local function mappings(request)
  return function(prompt_buf, map)
    for key, action in pairs(request.actions) do
      local function choose()
        local selected = telescope("actions.state").get_selected_entry()
        telescope("actions").close(prompt_buf)
        actions.run_later(action, selected and selected.value)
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

---@param request tinyterm.PickerRequest
return function(request)
  local finder = telescope("finders").new_table({
    results = request.items,
    entry_maker = function(item)
      return { value = item, display = request.format(item), ordinal = request.format(item) }
    end,
  })
  local previewer = telescope("previewers").new_buffer_previewer({
    title = "Preview",
    define_preview = function(self, selected, status)
      local rows = vim.api.nvim_win_get_height(status.layout.preview.winid)
      vim.api.nvim_buf_set_lines(
        self.state.bufnr,
        0,
        -1,
        true,
        request.preview(selected.value, rows)
      )
    end,
  })
  local legend = actions.legend(request.actions)
  local picker = telescope("pickers").new({}, {
    prompt_title = request.prompt,
    results_title = legend,
    finder = finder,
    previewer = previewer,
    sorter = telescope("config").values.generic_sorter({}),
    attach_mappings = mappings(request),
  })
  picker:find()
end
