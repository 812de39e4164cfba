-- Private. Our lists in the quickfix stack. They are changed by id, so a list that someone else has
-- made is never written to.
local native = require("tiny-term.native")

local M = {}

---@class tinyterm.List
---@field id? integer nil until it has had an item
---@field key? string stands for the command whose locations it holds
---@field title? string
---@field contents? table what `contents()` gave after our last change
---@field busy? boolean a command is still adding to it

---Oldest first.
---@type tinyterm.List[]
local lists = {}

---@return integer
function M.current_id()
  return vim.fn.getqflist({ id = 0 }).id
end

---Enough of a list to tell whether someone has replaced its items. |quickfix-changedtick| would
---also count a plugin that only selects another item.
---@param id integer
---@return table
local function contents(id)
  local list = vim.fn.getqflist({ id = id, title = 1, size = 1, idx = 1, items = 1 })
  return { title = list.title, size = list.size, first = vim.tbl_get(list, "items", 1, "text") }
end

---@param list tinyterm.List
---@return boolean
local function is_intact(list)
  return list.id ~= nil and vim.deep_equal(contents(list.id), list.contents)
end

---@param id integer
local function make_current(id)
  local number = vim.fn.getqflist({ id = id, nr = 0 }).nr
  if number > 0 and id ~= M.current_id() then
    vim.cmd(("silent %dchistory"):format(number))
  end
end

---The lists that are still ours and that no command is adding to.
---@return tinyterm.List[]
local function idle_lists()
  lists = vim.tbl_filter(function(list)
    return list.busy or is_intact(list)
  end, lists)
  return vim.tbl_filter(function(list)
    return not list.busy
  end, lists)
end

---Takes a list for a command: the one that it had before, or else our latest, or else a new one.
---It stays as it is until `write`, and is the caller's until `release`.
---@param key string?
---@param title string
---@param opts? { new?: boolean }
---@return tinyterm.List
function M.acquire(key, title, opts)
  local idle = idle_lists()
  local list = vim.iter(idle):rfind(function(other)
    return other.key == key
  end) or idle[#idle]
  if not list or opts and opts.new then
    list = {}
    table.insert(lists, list)
  end
  list.key, list.busy = key, true
  list.title = "tiny-term: " .. title:gsub("%c", " ")
  return list
end

---@param list tinyterm.List
function M.release(list)
  list.busy = false
end

---Makes a list hold `items`. It does not become the current one, unless it is the only one.
---@param list tinyterm.List
---@param items vim.quickfix.entry[]
---@param kept integer how many of the first items are as they were at the last call
function M.write(list, items, kept)
  local what = { id = list.id, title = list.title, items = items }
  if not is_intact(list) then
    local current = M.current_id()
    -- Without `nr`, the lists that are newer than the current one would be freed.
    vim.fn.setqflist({}, " ", {
      nr = "$" --[[@as integer]],
      title = list.title,
      items = items,
    })
    list.id = M.current_id()
    if current > 0 then
      make_current(current)
    end
  elseif kept == 0 then
    vim.fn.setqflist({}, "r", what)
  elseif kept == vim.tbl_get(list, "contents", "size") then
    what.items = vim.list_slice(items, kept + 1)
    vim.fn.setqflist({}, "a", what)
  else
    vim.fn.setqflist({}, "u", what)
  end
  list.contents = contents(list.id --[[@as integer]])
end

---Makes a list that has been written to the current one.
---@param list tinyterm.List
function M.select(list)
  make_current(list.id --[[@as integer]])
end

---Empties the lists that hold the locations of a command.
---@param key string
function M.empty(key)
  for _, list in ipairs(idle_lists()) do
    if list.key == key and vim.tbl_get(list, "contents", "size") > 0 then
      M.write(list, {}, 0)
    end
  end
end

---Moves each `cd DIR &&` at the start of a line into the directory that the rest runs in.
---@param line string
---@param cwd string
---@return string line
---@return string cwd
local function without_cd(line, cwd)
  local word, rest = line:match("^cd%s+([^&]*)&&%s*(.*)")
  local ok, words = pcall(native().parse, word or "")
  local dir = ok
    and #words == 1
    and vim.fs.normalize(words[1] --[[@as string]], { expand_env = false })
  dir = dir and (vim.fn.isabsolutepath(dir) == 1 and dir or cwd .. "/" .. dir)
  if dir and vim.fn.isdirectory(dir) == 1 then
    return without_cd(rest --[[@as string]], dir)
  end
  return line, cwd
end

---What makes two commands the same one: their text and their directory. So `cd sub && make` is the
---`make` that is typed after it, when the shell is in `sub`.
---@param cmd tinyterm.Command
---@param cwd string
---@return string key
---@return string title
function M.describe(cmd, cwd)
  local line = vim.trim(type(cmd) == "table" and table.concat(cmd, " ") or cmd --[[@as string]])
  local rest, dir = without_cd(line, cwd)
  return (vim.uv.fs_realpath(dir) or dir) .. "\0" .. rest, line
end

return M
