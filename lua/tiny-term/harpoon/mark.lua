-- Harpoon's mark module. See `:help tiny-term-marks-api`.
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")

local files = marks.files

local M = {
  add_file = files.add,
  rm_file = files.remove,
  toggle_file = files.toggle,
  set_current_at = files.set,
  set_mark_list = files.replace,
  clear_all = files.clear,
  remove_empty_tail = files.trim,
  store_offset = files.save_cursor,
  get_length = files.count,
  to_quickfix_list = files.to_quickfix,
}

---@param item string|integer a file name, or an index to check against the list's length
---@return integer?
function M.get_index_of(item)
  if type(item) == "string" then
    return files.index_of(item)
  elseif type(item) ~= "number" then
    notify.fail("expected a file name or an index, got %s", type(item))
  end
  return files.get(item) and item
end

---@return integer?
function M.get_current_index()
  return files.cached_index()
end

---@param item string|integer|nil
---@return tinyterm.Mark? copy an empty slot has an empty `filename`
function M.get_marked_file(item)
  if type(item) == "string" then
    return files.get(files.index_of(item))
  end
  return files.get(item)
end

---@param index? integer
---@return string?
function M.get_marked_file_name(index)
  local mark = files.get(index)
  return mark and mark.filename
end

---@param index? integer
---@return boolean
function M.valid_index(index)
  return (M.get_marked_file_name(index) or "") ~= ""
end

---@param buf? integer
---@return string status such as "M2", or "" for a buffer that is not marked
function M.status(buf)
  local index = files.cached_index(buf)
  return index and "M" .. index or ""
end

---@param event "changed"
---@param callback function
function M.on(event, callback)
  local rules = { event = '"changed"', callback = "function" }
  require("tiny-term.util.schema").check(
    { event = event or false, callback = callback or false },
    rules
  )
  marks.on_change(callback)
end

return M
