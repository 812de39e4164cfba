-- Private. Selecting the items of one of Harpoon 2's lists, by slot or by stepping through them.
local events = require("tiny-term.harpoon2.extensions").extensions
local files = require("tiny-term.harpoon2.files")
local marks = require("tiny-term.marks")
local storage = require("tiny-term.harpoon2.storage")
local ui = require("tiny-term.harpoon2.ui")

local M = {}

---Where the user is in a list.
---@class tinyterm.harpoon2.Position
---@field index integer what `_index` reads as
---@field is_assigned? boolean whether a config has assigned `_index` since the last selection
---@field selected? integer the slot that was selected last

---@param list tinyterm.harpoon2.List
---@param slot integer
---@param options? any passed on to the list's `select`
function M.select(list, slot, options)
  -- Otherwise a key that is pressed in the menu would open the file in the menu's window.
  ui.leave()
  if storage.is_marks(list) then
    marks.follow_moves()
  end
  local item = list:get(slot)
  if item ~= nil or list.config.select_with_nil then
    list._position.selected, list._position.is_assigned = slot, false
    events:emit("SELECT", { list = list, item = item, idx = slot })
    list.config.select(item, list, options)
  end
end

---The slot to step from: an `_index` that a config has assigned, or else the current file's slot,
---or else the slot that was selected last.
---@param list tinyterm.harpoon2.List
---@return integer
local function start_of_step(list)
  local position = list._position
  if position.is_assigned then
    return position.index
  end
  local current = files.value_for(vim.api.nvim_buf_get_name(0), list.config)
  -- A list may hold the current file several times.
  if position.selected and files.value_of(list.items[position.selected]) == current then
    return position.selected
  end
  return select(2, list:get_by_value(current)) or position.selected or position.index
end

---Selects the next item in a direction, skipping holes. At the end it stays, unless it may wrap.
---@param list tinyterm.harpoon2.List
---@param direction 1|-1
---@param opts? { ui_nav_wrap?: boolean }
function M.step(list, direction, opts)
  ui.leave()
  local slots, last = {}, list:length()
  for slot = direction == 1 and 1 or last, direction == 1 and last or 1, direction do
    slots[#slots + 1] = list.items[slot] ~= nil and slot or nil
  end
  local start = start_of_step(list)
  local ahead = vim.iter(slots):find(function(slot)
    return (slot - start) * direction > 0
  end)
  local target = ahead or slots[opts and opts.ui_nav_wrap and 1 or #slots]
  if target then
    list._position.index = target
    list:select(target)
  end
end

return M
