-- Harpoon's mark module. See `:help tiny-term-marks-api`.
local notify = require("tiny-term.util.notify")
local session = require("tiny-term.harpoon.session")
local settings = require("tiny-term.harpoon.settings")

local M = {}

---A file name, a buffer number, or nil for the current buffer.
---@alias tinyterm.marks.File string|integer|nil

---@param file any
---@return string name empty for a buffer that has none
local function name_of(file)
  if type(file) == "string" and not file:find("%z") then
    return file
  elseif file ~= nil and type(file) ~= "number" then
    notify.fail("expected a file name or a buffer number, got %s", vim.inspect(file, { depth = 0 }))
  end
  local ok, name = pcall(vim.api.nvim_buf_get_name, file --[[@as integer?]] or 0)
  return ok and name or notify.fail("there is no buffer %s", file)
end

---@param file tinyterm.marks.File
---@return integer? buf if the file is loaded
local function buffer_of(file)
  if type(file) ~= "string" then
    return (file or 0) == 0 and vim.api.nvim_get_current_buf() or file
  end
  -- `bufnr()` would take the name for a pattern.
  return vim.fn.bufloaded(file) == 1 and vim.fn.bufadd(file) or nil
end

---@param buf? integer
---@return [integer, integer] cursor the buffer's own, which for a file that is not open is its start
local function cursor_in(buf)
  if not buf then
    return { 1, 0 }
  end
  local win = buf == vim.api.nvim_get_current_buf() and 0 or vim.fn.win_findbuf(buf)[1]
  return win and vim.api.nvim_win_get_cursor(win) or vim.api.nvim_buf_get_mark(buf, '"')
end

---Raises if the file may not be marked.
---@param file tinyterm.marks.File
---@return string name
---@return integer row
---@return integer col
local function new_mark(file)
  local name, buf = name_of(file), buffer_of(file)
  local filetype = buf and vim.bo[buf].filetype or vim.filetype.match({ filename = name })
  if filetype == "harpoon" then
    notify.fail("a menu cannot be marked")
  elseif vim.list_contains(settings.get().excluded_filetypes, filetype) then
    notify.fail('filetype "%s" is in excluded_filetypes', filetype)
  elseif name == "" then
    notify.fail("there is no file name to mark")
  end
  local cursor = cursor_in(buf)
  return name, cursor[1], cursor[2]
end

---Marks a file in the first free slot, unless it is marked already.
---@param file tinyterm.marks.File
function M.add_file(file)
  session.change_marks("add", new_mark(file))
end

---@param file tinyterm.marks.File
function M.rm_file(file)
  session.change_marks("remove", name_of(file))
end

---@param file tinyterm.marks.File
function M.toggle_file(file)
  if M.get_index_of(name_of(file)) then
    M.rm_file(file)
    print("Mark removed")
  else
    M.add_file(file)
    print("Mark added")
  end
end

---@param index integer
function M.set_current_at(index)
  session.change_marks("put", index, new_mark(nil))
end

---@param list (string|tinyterm.Mark)[] an empty name leaves its slot empty
function M.set_mark_list(list)
  session.change_marks("replace", list)
end

function M.clear_all()
  M.set_mark_list({})
end

function M.remove_empty_tail()
  session.change_marks("trim")
end

---Stores the cursor in the current file's mark now.
function M.store_offset()
  session.change_marks("move_cursor", name_of(nil), unpack(vim.api.nvim_win_get_cursor(0)))
end

---@param item string|integer a file name, or an index to check against the list's length
---@return integer?
function M.get_index_of(item)
  if type(item) == "string" then
    return session.call("find", item)
  elseif type(item) ~= "number" then
    notify.fail("expected a file name or an index, got %s", type(item))
  end
  return session.call("get", item) and item
end

---@return integer?
function M.get_current_index()
  return session.glance(name_of(nil))
end

---@param item string|integer|nil
---@return tinyterm.Mark? copy an empty slot has an empty `filename`
function M.get_marked_file(item)
  return (session.call("get", type(item) == "string" and M.get_index_of(item) or item))
end

---@param index? integer
---@return string?
function M.get_marked_file_name(index)
  local mark = session.call("get", index)
  return mark and mark.filename
end

---@param index? integer
---@return boolean
function M.valid_index(index)
  return (M.get_marked_file_name(index) or "") ~= ""
end

---@return integer slots the empty ones included
function M.get_length()
  return session.call("length")
end

---@param buf? integer
---@return string status such as "M2", or "" for a buffer that is not marked
function M.status(buf)
  local index = session.glance(name_of(buf))
  return index and "M" .. index or ""
end

function M.to_quickfix_list()
  local items = {}
  for index, mark in ipairs(session.call("marks")) do
    if mark.filename ~= "" then
      local text = ("%d: %s"):format(index, mark.filename)
      table.insert(
        items,
        { filename = mark.filename, lnum = mark.row, col = mark.col + 1, text = text }
      )
    end
  end
  vim.fn.setqflist({}, " ", { title = "Marks", items = items })
  vim.cmd.copen()
end

---@param event "changed"
---@param callback function
function M.on(event, callback)
  local rules = { event = '"changed"', callback = "function" }
  require("tiny-term.util.schema").check(
    { event = event or false, callback = callback or false },
    rules
  )
  session.on_change(callback)
end

return M
