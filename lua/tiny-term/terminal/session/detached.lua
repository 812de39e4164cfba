-- Private. Makes terminals of stored records: those of a session, and those of persistent terminals
-- whose processes run while no editor shows them.
local object = require("tiny-term.terminal.object")
local registry = require("tiny-term.terminal.registry")
local settings = require("tiny-term.terminal.settings")
local stored = require("tiny-term.terminal.session.record")
local tmux = require("tiny-term.terminal.session.tmux")

local M = {}

---Makes the terminal of a record, idle. Its dialect completes it when it next asks for it.
---@param record tinyterm.Record
---@return tinyterm.Terminal
function M.from_record(record)
  local own = vim.tbl_extend("force", record.settings, { name = record.name, restored = true })
  if own.bang_target ~= nil or own.like_snacks ~= nil or (own.saved or {}).id then
    own.side_by_side, own.focus_needs_window = own.like_snacks, own.like_snacks
    own.send_target, own.saved = own.bang_target, { ergoterm = own.saved }
  end
  local win = settings.window_options({ width = 0.5, height = 0.5 }, record.win)
  return object.new(own --[[@as tinyterm.OwnSettings]], win)
end

---Enters the detached terminals in the registry, and drops those that have ended meanwhile.
function M.discover()
  for _, term in ipairs(registry.all()) do
    local server = term.settings.server
    if server and not term.buf and tmux.is_gone(server) then
      tmux.forget(server)
      term.settings.server = nil
      term.native:_reset()
      if not term.settings.sticky then
        registry.remove(term)
      end
    elseif server and not term.buf then
      term.native:_detach()
    end
  end
  for _, record in ipairs(tmux.unclaimed()) do
    local idle = registry.find(stored.tid(record))
    local term = idle and not (idle.buf or idle.settings.server) and idle or M.from_record(record)
    term.settings.server, term.settings.persist = record.server, true
    term.native:_detach()
  end
end

return M
