-- Private. What Telescope's `load_extension("harpoon")` finds under the override.
local harpoon = require("tiny-term.harpoon")
local mark = require("tiny-term.harpoon.mark")

---@param name string
---@return any
local function telescope(name)
  return require("telescope" .. name)
end

---@return table finder
local function finder()
  local entries = {}
  for index, slot in ipairs(harpoon.get_mark_config().marks) do
    local label = ("%d %s:%d"):format(index, slot.filename, slot.row)
    entries[#entries + 1] = slot.filename ~= ""
        and {
          value = slot,
          display = label,
          ordinal = label,
          filename = slot.filename,
          lnum = slot.row,
          col = slot.col + 1,
        }
      or nil
  end
  return telescope(".finders").new_table({
    results = entries,
    entry_maker = function(entry)
      return entry
    end,
  })
end

---Makes the action of a key that changes the list, and shows the result.
---@param change fun(selected: table, picker: any)
---@return fun(prompt: integer)
local function editing(change)
  return function(prompt)
    local picker = telescope(".actions.state").get_current_picker(prompt)
    local selected = picker:get_selection()
    if selected then
      require("tiny-term.util.notify").try(change, selected, picker)
      picker:refresh(finder(), { reset_prompt = true })
    end
  end
end

local remove = editing(function(selected, picker)
  local chosen = picker:get_multi_selection()
  if vim.fn.input("Remove from the marks? [y/n] "):find("^[yY]") then
    for _, entry in ipairs(#chosen > 0 and chosen or { selected }) do
      mark.rm_file(entry.filename)
    end
  end
end)

---@param step 1|-1
---@return fun(prompt: integer)
local function moving(step)
  return editing(function(selected)
    local marks, index = harpoon.get_mark_config().marks, mark.get_index_of(selected.filename)
    if index and marks[index + step] then
      marks[index], marks[index + step] = marks[index + step], marks[index]
      mark.set_mark_list(marks)
    end
  end)
end

---@param opts? table as for any of Telescope's pickers
local function marks(opts)
  opts = opts or {}
  local config = telescope(".config").values
  local picker = telescope(".pickers").new(opts, {
    prompt_title = "Marks",
    finder = finder(),
    sorter = config.generic_sorter(opts),
    previewer = config.grep_previewer(opts),
    attach_mappings = function(_, map)
      map({ "i", "n" }, "<C-d>", remove, { desc = "Remove the mark" })
      -- Telescope lists from the bottom, so a later slot is further up.
      map({ "i", "n" }, "<C-p>", moving(1), { desc = "Move the mark to the next slot" })
      map({ "i", "n" }, "<C-n>", moving(-1), { desc = "Move the mark to the previous slot" })
      return true
    end,
  })
  picker:find()
end

return telescope("").register_extension({ exports = { marks = marks } })
