-- Private. A terminal as plain data, for session files and for the records of persistent terminals.
-- Users keep both, so every later release must read this format.
local config = require("tiny-term.config")

local M = {}

local VERSION = 1

local SETTINGS = {
  "identity",
  "cwd",
  "env",
  "clear_env",
  "shell",
  "info",
  "insert",
  "auto_close",
  "notify_after",
  "enter_key",
  "side_by_side",
  "focus_needs_window",
  "one_window",
  "send_target",
  "quickfix",
  "editor",
  "persist",
  "saved",
}

---@class tinyterm.Record
---@field version integer
---@field name string
---@field settings table
---@field win table
---@field server? tinyterm.Server
---@field socket? string of a persistent terminal
---@field pid? integer # in a session, the number in the buffer's name
---@field ended? boolean # in a session, in place of all but `pid`

---What JSON can hold of a value.
---@param value any
---@param depth integer
---@return any
local function plain(value, depth)
  if type(value) ~= "table" then
    local is_scalar = type(value) == "string" or type(value) == "boolean" or type(value) == "number"
    return ({ [true] = value })[is_scalar]
  elseif depth == 0 then
    return nil
  end
  local copy, is_list = {}, vim.islist(value)
  for key, item in pairs(value) do
    if is_list then
      copy[#copy + 1] = plain(item, depth - 1)
    elseif type(key) == "string" then
      copy[key] = plain(item, depth - 1)
    end
  end
  return copy
end

---@param term tinyterm.Terminal
---@return tinyterm.Record
function M.describe(term)
  local settings, win = {}, plain(term.opts, 4)
  for _, key in ipairs(SETTINGS) do
    settings[key] = plain(term.settings[key], 6)
  end
  -- Keys need their functions, and a window's number means nothing in another editor.
  win.keys, win.actions, win.win = {}, nil, nil
  for name in pairs(config.DEFAULT_KEYS) do
    win.keys[name] = ({ [true] = false })[not (term.opts.keys or {})[name]]
  end
  return { version = VERSION, name = term.native:name(), settings = settings, win = win }
end

---@param record any
---@return boolean
function M.is_readable(record)
  return type(record) == "table"
    and record.version == VERSION
    and type(record.win) == "table"
    and type(vim.tbl_get(record, "settings", "identity")) == "table"
end

---@param record tinyterm.Record
---@return string
function M.tid(record)
  local identity = record.settings.identity
  return require("tiny-term.native")().tid(identity.cmd, identity)
end

return M
