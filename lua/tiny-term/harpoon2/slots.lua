-- Private. Finds and arranges slots in a list's `items`, a table that may have holes.
local M = {}

---@param items table<integer, any>
---@param matches fun(item: any): any
---@return integer? slot the first that matches
function M.find(items, matches)
  for slot = 1, table.maxn(items) do
    if items[slot] ~= nil and matches(items[slot]) then
      return slot
    end
  end
end

---The slot of an item that the list's `equals` takes for the same.
---@param list tinyterm.harpoon2.List
---@param item any
---@param items? table<integer, any> the list's own by default
---@return integer? slot
function M.of_item(list, item, items)
  return M.find(items or list.items, function(other)
    return list.config.equals(item, other)
  end)
end

---@param items table<integer, any>
---@return integer
function M.first_hole(items)
  local slot = 1
  while items[slot] ~= nil do
    slot = slot + 1
  end
  return slot
end

---The items that the lines of a menu stand for. A blank line and a repeated one leave a hole.
---@param list tinyterm.harpoon2.List
---@param lines string[]
---@return table<integer, any> items
function M.from_lines(list, lines)
  -- Two items may be displayed alike. Each such line then takes the next of them.
  local by_line, items, new_slots = {}, {}, {}
  for slot, line in ipairs(list:display()) do
    by_line[line] = by_line[line] or {}
    table.insert(by_line[line], list.items[slot])
  end
  for slot, line in ipairs(lines) do
    if by_line[line] then
      items[slot] = table.remove(by_line[line], 1)
    elseif line:find("%S") then
      by_line[line] = {}
      table.insert(new_slots, slot)
    end
  end
  -- New items come last, so that one which equals an old item never takes that item's place.
  for _, slot in ipairs(new_slots) do
    local item = list.config.create_list_item(list.config, lines[slot])
    if item ~= nil and not M.of_item(list, item, items) then
      items[slot] = item
    end
  end
  return items
end

return M
