-- Private. Reads and changes the marked files of the current project.
local notify = require("tiny-term.util.notify")
local settings = require("tiny-term.marks.settings")
local store = require("tiny-term.marks.store")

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
---@return [integer, integer] cursor the start of the file if it has no buffer
local function cursor_in(buf)
  if not buf then
    return { 1, 0 }
  end
  local win = buf == vim.api.nvim_get_current_buf() and 0 or vim.fn.win_findbuf(buf)[1]
  return win and vim.api.nvim_win_get_cursor(win) or vim.api.nvim_buf_get_mark(buf, '"')
end

---Whether a plugin makes a buffer of this name on demand, as for `oil:///tmp/` or `man://ls`.
---@param name string
---@return boolean
local function has_reader(name)
  return vim.iter(vim.api.nvim_get_autocmds({ event = "BufReadCmd" })):any(function(autocmd)
    local pattern = not autocmd.buflocal and vim.fn.glob2regpat(autocmd.pattern)
    return pattern and vim.fn.match(name, pattern) >= 0
  end)
end

---Whether opening the name again would not bring back this buffer, as for a file tree.
---@param buf integer
---@param name string
---@return boolean
local function is_transient(buf, name)
  local buftype = vim.bo[buf].buftype
  return buftype ~= ""
    and buftype ~= "acwrite"
    and not vim.uv.fs_stat(name)
    and not has_reader(name)
end

---Raises if the file may not be marked.
---@param file tinyterm.marks.File
function M.check(file)
  local name, buf = name_of(file), buffer_of(file)
  local filetype = buf and vim.bo[buf].filetype or vim.filetype.match({ filename = name })
  if filetype == "harpoon" then
    notify.fail("a menu cannot be marked")
  elseif vim.list_contains(settings.get().excluded_filetypes, filetype) then
    notify.fail('filetype "%s" is in excluded_filetypes', filetype)
  elseif name == "" then
    notify.fail("there is no file name to mark")
  elseif vim.startswith(name, "term://") or buf and vim.bo[buf].buftype == "terminal" then
    notify.fail("a terminal cannot be marked")
  elseif buf and is_transient(buf, name) then
    notify.fail('"%s" is not a file, so it cannot be marked', vim.fs.basename(name))
  end
end

---@param file tinyterm.marks.File
---@return string name
---@return integer row
---@return integer col
local function new_mark(file)
  M.check(file)
  local cursor = cursor_in(buffer_of(file))
  return name_of(file), cursor[1], cursor[2]
end

---Marks a file in the first free slot, unless it is marked already.
---@param file tinyterm.marks.File
function M.add(file)
  store.change_marks("add", new_mark(file))
end

---@param file tinyterm.marks.File
function M.remove(file)
  store.change_marks("remove", name_of(file))
end

---@param file tinyterm.marks.File
function M.toggle(file)
  if M.index_of(name_of(file)) then
    M.remove(file)
    print("Mark removed")
  else
    M.add(file)
    print("Mark added")
  end
end

---Puts the current file in a slot, replacing what is there.
---@param index integer
function M.set(index)
  store.change_marks("put", index, new_mark(nil))
end

---@param list (string|tinyterm.Mark)[] an empty name leaves its slot empty
function M.replace(list)
  store.change_marks("replace", list)
end

function M.clear()
  M.replace({})
end

---Drops the empty slots at the end.
function M.trim()
  store.change_marks("trim")
end

---Stores the cursor in the current file's mark now.
function M.save_cursor()
  store.change_marks("move_cursor", name_of(nil), unpack(vim.api.nvim_win_get_cursor(0)))
end

---@param name string
---@return integer?
function M.index_of(name)
  return store.call("find", name)
end

---Like `index_of`, but fast enough for every redraw, and it never raises for a broken store.
---@param file tinyterm.marks.File
---@return integer?
function M.cached_index(file)
  return store.find_cached(name_of(file))
end

---The marks before and after the current file's, skipping empty slots and wrapping around.
---@return integer? previous
---@return integer? next
function M.neighbours()
  return store.call("neighbours", name_of(nil))
end

---@param index? integer
---@return tinyterm.Mark? copy an empty slot has an empty `filename`
function M.get(index)
  return (store.call("get", index))
end

---@return tinyterm.Mark[] copies one for each slot
function M.list()
  return store.call("marks")
end

---The marks with their full names, without the empty slots.
---@return { index: integer, path: string, row: integer, col: integer }[]
function M.locations()
  local found = {}
  for index = 1, M.count() do
    local mark, path = store.call("get", index)
    found[#found + 1] = path and { index = index, path = path, row = mark.row, col = mark.col }
  end
  return found
end

---@return integer slots the empty ones included
function M.count()
  return store.call("length")
end

---Puts the marks in a new quickfix list and opens it.
function M.to_quickfix()
  local items = {}
  for index, mark in ipairs(M.list()) do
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

return M
