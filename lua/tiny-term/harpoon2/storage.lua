-- Private. Connects Harpoon 2's lists to the store. Callers edit `list.items` directly, so every
-- exchange first writes what has changed there, and then reads what has changed in the store.
local events = require("tiny-term.harpoon2.extensions").extensions
local files = require("tiny-term.harpoon2.files")
local marks = require("tiny-term.marks")

local M = {
  ---The name of the list that is the project's marks.
  MARKS = "__harpoon_files",
}

---@class tinyterm.harpoon2.Connection
---@field stored tinyterm.marks.ItemList
---@field cwd? string the working directory when the names of the list's files were last read
---@field is_held? boolean while a menu shows the list, changes in the store are not read into it

---A list that a config has dropped is collected together with its connection.
---@type table<tinyterm.harpoon2.List, tinyterm.harpoon2.Connection>
local connections = setmetatable({}, { __mode = "k" })

---@param config tinyterm.harpoon2.ListConfig
---@return tinyterm.marks.Codec
local function codec_for(config)
  return {
    encode = config.encode --[[@as function]],
    unique_names = config.equals == files.have_same_value,
    name_of = function(item)
      local value = files.value_of(item)
      if type(value) == "string" then
        return value
      end
      local ok, line = pcall(config.display, item)
      return ok and type(line) == "string" and line or vim.inspect(value, { newline = "" })
    end,
    decode = function(shown)
      local ok, item = pcall(config.decode, shown.data)
      -- An item that cannot be decoded is shown by its name, and stays stored as it is.
      if not (shown.data and ok and item) then
        return { value = shown.name, context = { row = shown.row, col = shown.col } }
      elseif shown.old_name and type(item) == "table" and item.value == shown.old_name then
        item.value = shown.name
      end
      return item
    end,
  }
end

---@param list tinyterm.harpoon2.List
---@return tinyterm.harpoon2.Connection? connection nil for a list that is not stored
local function connection_of(list)
  return list.config.encode and connections[list] or nil
end

---@param list tinyterm.harpoon2.List
---@return boolean
function M.is_marks(list)
  return list.name == M.MARKS and connection_of(list) ~= nil
end

---Whether the list is the marks, and its file names were read in another working directory.
---@param list tinyterm.harpoon2.List
---@param connection tinyterm.harpoon2.Connection
---@return boolean
local function has_changed_directory(list, connection)
  return list.name == M.MARKS and connection.cwd ~= vim.uv.cwd()
end

---Stores the edits of a list, and reads what others have changed. Raises if the edits are refused.
---@param list tinyterm.harpoon2.List
---@param is_automatic? boolean whether the edits are likely to be cursors that a hook has noted
---@return boolean changed whether anything was read
function M.sync(list, is_automatic)
  local connection = connection_of(list)
  if not connection then
    return false
  end
  local codec = codec_for(list.config)
  connection.stored:write(list.items, codec, is_automatic)
  if connection.is_held then
    return false
  elseif has_changed_directory(list, connection) then
    connection.cwd = vim.uv.cwd()
    connection.stored:unload(list.items, files.root_of(list.config))
  end
  return connection.stored:read(list.items, codec)
end

---Like `sync`, but does nothing unless the store has changed, and shows errors instead of raising.
---@param list tinyterm.harpoon2.List
function M.refresh(list)
  local connection = connection_of(list)
  if
    connection and (has_changed_directory(list, connection) or not connection.stored:is_current())
  then
    marks.in_background(M.sync, list, true)
  end
end

---Stores the edits of every list. Errors are shown.
function M.write_all()
  for _, list in ipairs(vim.tbl_keys(connections)) do
    local connection = connection_of(list)
    if connection then
      local stored = connection.stored
      marks.in_background(stored.write, stored, list.items, codec_for(list.config), true)
    end
  end
end

---Fills a new list from the store.
---@param list tinyterm.harpoon2.List
---@param key? string the user's own key; nil for the project of the working directory
function M.attach(list, key)
  local name = list.name ~= M.MARKS and tostring(list.name) or nil
  local stored = marks.open_items({ name = name, key = key, dir = files.root_of(list.config) })
  connections[list] = { stored = stored, cwd = vim.uv.cwd() }
  M.sync(list)
end

---Reads a list again if `setup` has changed how its items are decoded or named.
---@param list tinyterm.harpoon2.List
---@param before tinyterm.harpoon2.ListConfig
function M.reconfigure(list, before)
  local connection, config = connection_of(list), list.config
  local is_same = config.encode == before.encode
    and config.decode == before.decode
    and config.get_root_dir == before.get_root_dir
  if connection and not is_same then
    connection.stored:unload(list.items, files.root_of(config))
    M.refresh(list)
  end
end

---While a list is held, its edits are stored but nothing is read into it. Its menu then cannot drop
---an item that another editor has added since the menu opened.
---@param list tinyterm.harpoon2.List
---@param is_held boolean
function M.hold(list, is_held)
  if connections[list] then
    connections[list].is_held = is_held
    M.refresh(list)
  end
end

-- A change through :TinyTermMark or Harpoon 1 shows at once in the lists that callers hold.
marks.on_change(function()
  for _, list in ipairs(vim.tbl_keys(connections)) do
    local connection = M.is_marks(list) and connections[list]
    if connection and not connection.stored:is_current() and M.sync(list) then
      events:emit("LIST_CHANGE")
    end
  end
end)

return M
