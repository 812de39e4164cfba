-- Private. The members that Harpoon 2 has on `require("harpoon")`. See `:help tiny-term-harpoon2`.
-- They are called with a colon, and have no use for the object that they get.
local List = require("tiny-term.harpoon2.list")
local configs = require("tiny-term.harpoon2.config")
local events = require("tiny-term.harpoon2.extensions").extensions
local files = require("tiny-term.harpoon2.files")
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")
local storage = require("tiny-term.harpoon2.storage")

local M = {
  config = configs.current,
  ui = require("tiny-term.harpoon2.ui"),
  logger = require("tiny-term.harpoon2.logger"),
  data = require("tiny-term.harpoon2.data").Data:new(configs.current),
  ---The lists that have been asked for, by key and by name. Configs empty or replace this table.
  ---@type table<string, table<string, tinyterm.harpoon2.List>>
  lists = {},
}

local has_autocmds, is_emitting_read = false, false

---@return string key under which the lists are kept in `M.lists`
---@return string? custom the same, if it comes from the user's own function
local function current_key()
  local own = M.config.settings.key
  local key = own()
  if key ~= nil and type(key) ~= "string" then
    notify.fail("settings.key: expected it to return a string, got %s", type(key))
  end
  -- A function that asks git may find nothing. The working directory then names the project.
  if own == files.working_directory or (key or "") == "" then
    return files.working_directory(), nil
  end
  return assert(key), key
end

---Runs a hook of every list that has been asked for under the current key.
---@param name "BufLeave"|"VimLeavePre"
---@param event table the autocommand's argument
local function run_hooks(name, event)
  for _, list in pairs(M.lists[current_key()] or {}) do
    if list.config[name] then
      marks.in_background(list.config[name], event, list)
    end
  end
end

local function create_autocmds()
  has_autocmds = true
  vim.api.nvim_create_autocmd({ "BufLeave", "FocusLost", "VimSuspend", "VimLeavePre" }, {
    group = vim.api.nvim_create_augroup("tiny-term.harpoon2", {}),
    callback = function(event)
      -- Neovim does not leave the current buffer when it exits, so that hook is run here too.
      if event.event == "BufLeave" or event.event == "VimLeavePre" then
        marks.in_background(run_hooks, "BufLeave", event)
      end
      if event.event == "VimLeavePre" then
        marks.in_background(run_hooks, "VimLeavePre", event)
      end
      storage.write_all()
      if event.event ~= "BufLeave" then
        marks.in_background(marks.autosave)
      end
    end,
  })
end

---Adds to the configuration, also of the lists that exist already.
---@param opts table
function M.setup(opts)
  storage.write_all()
  configs.merge_config(opts, M.config)
  for _, lists in pairs(M.lists) do
    for name, list in pairs(lists) do
      local before = list.config
      list.config = configs.get_config(M.config, name)
      storage.reconfigure(list, before)
    end
  end
  events:emit("SETUP_CALLED", M.config)
end

---@param name? string
---@return tinyterm.harpoon2.List
function M.list(_, name)
  name = name or configs.DEFAULT_LIST
  if type(name) ~= "string" and type(name) ~= "number" then
    notify.fail("list: expected a name, got %s", type(name))
  end
  local key, custom_key = current_key()
  M.lists[key] = M.lists[key] or {}
  local list = M.lists[key][name]
  if list then
    storage.refresh(list)
    -- A listener may ask for the list itself.
    if not is_emitting_read then
      is_emitting_read = true
      events:emit("LIST_READ", list)
      is_emitting_read = false
    end
    return list
  end

  local created = List:new(configs.get_config(M.config, name), name)
  storage.attach(created, custom_key)
  M.lists[key][name] = created
  if not has_autocmds then
    create_autocmds()
  end
  events:emit("LIST_CREATED", created)
  return created
end

---@param listeners table<string, function> by the names of events
function M.extend(_, listeners)
  events:add_listener(listeners)
end

---Stores every list now, or shows why it cannot.
function M.sync()
  storage.write_all()
  notify.try(marks.save)
end

---@return { default_list_name: string, paths: { data_path: string } }
function M.info()
  local paths = require("tiny-term.harpoon2.data").info()
  return { default_list_name = configs.DEFAULT_LIST, paths = paths }
end

---@return table<string, table<string, table<integer, string>>> encoded items, by key and list
function M.dump()
  local dump = {}
  for key, lists in pairs(M.lists) do
    dump[key] = {}
    for name, list in pairs(lists) do
      dump[key][name] = list.config.encode and list:encode() or nil
    end
  end
  return dump
end

-- The default list is the project's marks, so its key and its `BufLeave` apply to them as well.
function marks.hooks.key()
  if M.config.settings.key ~= files.working_directory then
    return select(2, current_key()), files.root_of(configs.get_config(M.config, storage.MARKS))
  end
end

function marks.hooks.pins_cursors()
  return configs.get_config(M.config, storage.MARKS).BufLeave ~= files.remember_cursor
end

return M
