-- Private. Makes terminals of stored records: those of a session, and those of persistent terminals
-- whose processes run while this editor does not show them.
local notify = require("tiny-term.util.notify")
local object = require("tiny-term.terminal.object")
local registry = require("tiny-term.terminal.registry")
local settings = require("tiny-term.terminal.settings")
local tmux = require("tiny-term.terminal.session.tmux")

local M = {}

---Makes the terminal of a record, idle. Its dialect completes it when it next asks for it.
---@param record tinyterm.Record
---@return tinyterm.Terminal
function M.from_record(record)
  local own = vim.tbl_extend("force", record.settings, { name = record.name, restored = true })
  local win = settings.window_options({ width = 0.5, height = 0.5 }, record.win)
  return object.new(own --[[@as tinyterm.OwnSettings]], win)
end

---@param term tinyterm.Terminal
---@param found tinyterm.Persistent
local function mark_detached(term, found)
  term.settings.server, term.settings.persist = found.name, true
  term.native:_detach()
  if found.failure then
    term.native:_exit(found.failure, false, false, false)
  end
end

---@param term tinyterm.Terminal
local function forget(term)
  term.settings.server = nil
  term.native:_reset()
  if not term.settings.sticky then
    registry.remove(term)
  end
end

---@param found tinyterm.Persistent
local function register(found)
  local record = found.record --[[@as tinyterm.Record]]
  local term = registry.find(record.tid --[[@as string]])
  local is_idle = term and not (term.buf or term.settings.server)
  mark_detached(is_idle and term or M.from_record(record), found)
end

---Enters the detached terminals in the registry, and drops those that have ended meanwhile.
function M.discover()
  local unknown = {}
  for _, found in ipairs(tmux.list()) do
    unknown[found.name] = found
  end
  for _, term in ipairs(registry.all()) do
    local server = term.settings.server
    if server and not term.buf and unknown[server] then
      mark_detached(term, unknown[server])
    elseif server and not term.buf then
      forget(term)
    end
    unknown[server or ""] = nil
  end
  for _, found in vim.spairs(unknown) do
    if found.record then
      notify.try(register, found)
    end
  end
end

---Whether a persistent terminal with this id runs, or has failed without anyone seeing it.
---@param tid string
---@return boolean
function M.exists(tid)
  return vim.iter(notify.try(tmux.list, tid) or {}):any(function(found)
    return found.matches
  end)
end

return M
