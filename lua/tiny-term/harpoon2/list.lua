-- Private. A list of Harpoon 2: `items` maps slots to items, and may have holes.
-- See `:help tiny-term-harpoon2-list`.
local events = require("tiny-term.harpoon2.extensions").extensions
local files = require("tiny-term.harpoon2.files")
local marks = require("tiny-term.marks")
local navigation = require("tiny-term.harpoon2.navigation")
local notify = require("tiny-term.util.notify")
local slots = require("tiny-term.harpoon2.slots")
local storage = require("tiny-term.harpoon2.storage")

---@class tinyterm.harpoon2.List
---@field name string
---@field config tinyterm.harpoon2.ListConfig
---@field items table<integer, any>
---@field _length integer the last slot; it is worked out from `items` whenever it is read
---@field _index integer the slot of the last `next` or `prev`
---@field _position tinyterm.harpoon2.Position
local List = {}

local MAX_SLOT = 1000

---`_length` and `_index` are not real fields, because `_length` must follow direct edits of
---`items`, and `next` must know whether a config has assigned `_index`.
local METATABLE = {
  __index = function(list, key)
    if key == "_length" then
      return table.maxn(list.items)
    end
    return key == "_index" and list._position.index or List[key]
  end,
  __newindex = function(list, key, value)
    if key == "_index" then
      list._position.index, list._position.is_assigned = value, true
    elseif key ~= "_length" then
      rawset(list, key, value)
    end
  end,
}

---Makes a list that is not stored.
---@param config tinyterm.harpoon2.ListConfig
---@param name string
---@param items? table<integer, any>
---@return tinyterm.harpoon2.List
function List.new(_, config, name, items)
  local list = { config = config, name = name, items = items or {}, _position = { index = 1 } }
  return setmetatable(list, METATABLE) --[[@as tinyterm.harpoon2.List]]
end

---Makes a list that is not stored, from what `encode` returned.
---@param config tinyterm.harpoon2.ListConfig
---@param name string
---@param encoded table<integer, string>
---@return tinyterm.harpoon2.List
function List.decode(config, name, encoded)
  local list = List:new(config, name)
  for slot, text in pairs(encoded) do
    list.items[slot] = text ~= vim.NIL and config.decode(text) or nil
  end
  return list
end

---Edits the items, stores them, and emits the event that `edit` returns. If the store refuses the
---result, the edit is undone and this raises.
---@param list tinyterm.harpoon2.List
---@param edit fun(items: table<integer, any>): string?, integer?, any event, slot and item
---@return tinyterm.harpoon2.List list
local function change(list, edit)
  -- If a direct edit has made the list invalid, this edit may be the one that mends it.
  local was_valid = pcall(storage.sync, list)
  local items = list.items
  local before = vim.tbl_extend("force", {}, items)
  local event, slot, item = edit(items)
  local ok, failure = pcall(storage.sync, list)
  if not ok then
    list.items = was_valid and before or items
    error(failure, 0)
  elseif event then
    events:emit(event, slot and { list = list, item = item, idx = slot })
  end
  return list
end

---The given item, or else a new one. For a buffer that cannot be listed, this warns and returns
---nil.
---@param list tinyterm.harpoon2.List
---@param item any
---@return any
local function given_or_new(list, item)
  if item ~= nil then
    return item
  end
  item = list.config.create_list_item(list.config)
  local value, name = files.value_of(item), vim.api.nvim_buf_get_name(0)
  if value == "" or storage.is_marks(list) and value == files.value_for(name, list.config) then
    local ok, failure = pcall(marks.files.check)
    if not ok or value == "" then
      return notify.warn(failure or "there is no file name to mark")
    end
  end
  return item
end

---Puts an item in the first hole, unless an equal one is in the list.
---@param item? any
function List:add(item)
  item = given_or_new(self, item)
  return change(self, function(items)
    if item ~= nil and not slots.of_item(self, item) then
      local slot = slots.first_hole(items)
      items[slot] = item
      return "ADD", slot, item
    end
  end)
end

---@param item? any
function List:append(item)
  vim.notify_once(
    "tiny-term: Harpoon's list:append() is deprecated; use list:add()",
    vim.log.levels.WARN
  )
  return self:add(item)
end

---Puts an item in the first slot, and moves the items before the first hole up by one.
---@param item? any
function List:prepend(item)
  item = given_or_new(self, item)
  return change(self, function(items)
    if item ~= nil and not slots.of_item(self, item) then
      for slot = slots.first_hole(items), 2, -1 do
        items[slot] = items[slot - 1]
      end
      items[1] = item
      return "ADD", 1, item
    end
  end)
end

---Puts an item in a slot, and empties the slot that an equal item had.
---@param slot integer
---@param item? any
function List:replace_at(slot, item)
  if type(slot) ~= "number" or slot % 1 ~= 0 or slot < 1 or slot > MAX_SLOT then
    notify.fail("index: expected a whole number from 1 to %d, got %s", MAX_SLOT, vim.inspect(slot))
  end
  item = given_or_new(self, item)
  return change(self, function(items)
    if item ~= nil then
      items[slots.of_item(self, item) or slot] = nil
      items[slot] = item
      return "REPLACE", slot, item
    end
  end)
end

---@param items table<integer, any>
---@param slot? integer
---@return string? event
---@return integer? slot
---@return any item
local function empty_slot(items, slot)
  local item = slot and items[slot]
  if slot and item ~= nil then
    items[slot] = nil
    return "REMOVE", slot, item
  end
end

---@param item? any
function List:remove(item)
  item = item or self.config.create_list_item(self.config)
  return change(self, function(items)
    return empty_slot(items, slots.of_item(self, item))
  end)
end

---@param slot integer
function List:remove_at(slot)
  return change(self, function(items)
    return empty_slot(items, slot)
  end)
end

List.removeAt = List.remove_at

function List:clear()
  return change(self, function()
    self.items = {}
  end)
end

---Replaces the items with those that the lines of a menu stand for.
---@param lines string[]
---@param count? integer how many of the lines to take
function List:resolve_displayed(lines, count)
  return change(self, function()
    self.items = slots.from_lines(self, vim.list_slice(lines, 1, count))
    return "LIST_CHANGE"
  end)
end

---@param slot integer
---@return any
function List:get(slot)
  storage.refresh(self)
  return self.items[slot]
end

---@param value any
---@return any item
---@return integer? slot
function List:get_by_value(value)
  storage.refresh(self)
  local slot = slots.find(self.items, function(item)
    return files.value_of(item) == value
  end)
  return slot and self.items[slot], slot
end

---@return integer last the last slot that holds an item
function List:length()
  storage.refresh(self)
  return self._length
end

---@return string[] lines one for each slot, which is empty for a hole
function List:display()
  local lines = {}
  for slot = 1, self:length() do
    local item = self.items[slot]
    lines[slot] = item == nil and "" or tostring(self.config.display(item))
  end
  return lines
end

---@return table<integer, string>
function List:encode()
  storage.refresh(self)
  return vim.tbl_map(self.config.encode or notify.fail("this list has encode = false"), self.items)
end

---@param slot integer
---@param options? any passed on to the list's `select`
function List:select(slot, options)
  navigation.select(self, slot, options)
end

---@param opts? { ui_nav_wrap?: boolean }
function List:next(opts)
  navigation.step(self, 1, opts)
end

---@param opts? { ui_nav_wrap?: boolean }
function List:prev(opts)
  navigation.step(self, -1, opts)
end

return List
