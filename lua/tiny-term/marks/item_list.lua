-- Private. Keeps a Lua table of items in step with a stored list: the marks, or a named list.
--
-- The table maps slots to items and may have holes. Its owner can edit it in any way. `write` finds
-- the edits by comparing it with what it last held, and the core merges them into the stored list.
local notify = require("tiny-term.util.notify")
local store = require("tiny-term.marks.store")

---@class tinyterm.marks.ItemListOpts
---@field name? string nil for the marks
---@field key? string names the project; nil for that of the working directory
---@field dir string the folder that the names of marked files are relative to

---How the owner's items are stored.
---@class tinyterm.marks.Codec
---@field encode fun(item: any): string
---@field decode fun(shown: tinyterm.ShownItem): any must not fail
---@field name_of fun(item: any): string # for the marks, the name of the item's file
---@field unique_names boolean whether two items of one name count as the same

---@class tinyterm.marks.ItemList
---@field private view tinyterm.ItemView
---@field private is_marks boolean
---@field private last table<integer, { item: any, data: string|false }> as last read or written
local ItemList = {}
ItemList.__index = ItemList

---@param opts tinyterm.marks.ItemListOpts
---@return tinyterm.marks.ItemList
function ItemList.open(opts)
  local view = store.call_without_key("open_items", opts.name, opts.key, opts.dir)
  -- Opening a named list may have imported it.
  store.in_background(store.autosave)
  return setmetatable({ view = view, is_marks = opts.name == nil, last = {} }, ItemList)
end

---Whether `read` is sure to find nothing new. This is fast enough for every redraw.
---@return boolean
function ItemList:is_current()
  return store.call_without_key("are_items_current", self.view)
end

---@param items table
---@param codec tinyterm.marks.Codec
---@return table<integer, tinyterm.ItemEdit>? edits nil if the items are as they were
---@return table last what `self.last` becomes once the edits are accepted
---@private
function ItemList:find_edits(items, codec)
  local slots_before, edits, now = {}, {}, {}
  for slot, before in pairs(self.last) do
    slots_before[before.item] = slot
  end
  local is_edited = false
  for slot, item in pairs(items) do
    if type(slot) == "number" and item then
      local ok, data = pcall(codec.encode, item)
      local before = self.last[
        slot --[[@as integer]]
      ]
      local origin = before and before.item == item and slot or slots_before[item]
      -- An item that could not be encoded when it was read stays stored as it is.
      if origin and self.last[origin].data == (ok and data) then
        edits[slot] = origin
      elseif ok then
        edits[slot] = { name = codec.name_of(item), data = data }
      else
        notify.fail("item %s cannot be stored: %s", slot, notify.cause(data))
      end
      now[slot] = { item = item, data = ok and data }
      is_edited = is_edited or edits[slot] ~= slot
    end
  end
  return (is_edited or vim.tbl_count(now) ~= vim.tbl_count(self.last)) and edits or nil, now
end

---Applies the owner's edits to the stored list, and saves it. Raises if they cannot be applied.
---@param items table
---@param codec tinyterm.marks.Codec
---@param is_automatic? boolean if so, edits within items, such as cursors, are saved later
function ItemList:write(items, codec, is_automatic)
  local edits, now = self:find_edits(items, codec)
  if not edits then
    return
  end
  local is_moved = vim.tbl_count(now) ~= vim.tbl_count(self.last)
    or vim.iter(pairs(now)):any(function(slot, held)
      return not self.last[slot] or self.last[slot].item ~= held.item
    end)
  local changed = store.call_without_key("write_items", self.view, edits, codec.unique_names)
  self.last = now
  if is_automatic and not is_moved then
    return store.autosave_later()
  end
  notify.try(store.autosave)
  if changed and self.is_marks then
    store.emit_change()
  end
end

---Gives the table `old` the content of `new`, so that callers who hold `old` see the change.
---@param old any
---@param new any
---@return any item
local function update_in_place(old, new)
  if type(old) ~= "table" or type(new) ~= "table" then
    return new
  end
  for key in pairs(old) do
    old[key] = nil
  end
  for key, value in pairs(new) do
    old[key] = value
  end
  return old
end

---Brings the stored list into `items`. Call `write` first, or the owner's edits are lost.
---@param items table
---@param codec tinyterm.marks.Codec
---@return boolean changed
function ItemList:read(items, codec)
  ---@type table<integer, tinyterm.ShownItem>?
  local latest = store.call_without_key("read_items", self.view)
  if not latest then
    return false
  end
  local now = {}
  for slot, shown in pairs(latest) do
    local held = shown.origin and self.last[shown.origin]
    if shown.is_changed or not held then
      local item = update_in_place(held and held.item, codec.decode(shown))
      local ok, data = pcall(codec.encode, item)
      held = { item = item, data = ok and data }
    end
    now[slot] = held
  end
  for slot in pairs(self.last) do
    items[slot] = nil
  end
  for slot, held in pairs(now) do
    items[slot] = held.item
  end
  self.last = now
  return true
end

---Empties `items` without changing the stored list. The next `read` decodes every item anew.
---@param items table
---@param dir string the folder that the names of marked files are relative to from now on
function ItemList:unload(items, dir)
  for slot in pairs(self.last) do
    items[slot] = nil
  end
  self.last = {}
  self.view:set_dir(dir)
end

return ItemList
