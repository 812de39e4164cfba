-- Private. Adds our terminals to a session file.
--
-- Neovim's sessions know a terminal only by its buffer's name, from which they would start the
-- bare program again. Two added lines hand our records to `restore.lua` instead.
local registry = require("tiny-term.terminal.registry")
local stored = require("tiny-term.terminal.session.record")

local M = {}

---The call is under `pcall`, so that the session still opens without the plugin.
local CALL = 'lua pcall(function() require("%s").%s end)'
local MODULE = "tiny-term.terminal.session"

---Adds our terminals to the session file that has just been written.
function M.add_terminals()
  if not vim.o.sessionoptions:find("terminal") then
    return
  end
  local records = {}
  for _, term in ipairs(registry.active()) do
    -- A command that has ended is not run again, by us or by Neovim.
    local record = term.native:_is_running() and stored.describe(term) or { ended = true }
    record.pid = vim.b[term.buf].terminal_job_pid
    records[#records + 1] = record
  end
  local lines = vim.fn.readfile(vim.v.this_session)
  if #records > 0 and not (lines[1] or ""):find(MODULE, 1, true) then
    table.insert(lines, 1, CALL:format(MODULE, ("expect(%q)"):format(vim.json.encode(records))))
    -- The last line is a modeline.
    table.insert(lines, #lines, CALL:format(MODULE, "restore()"))
    vim.fn.writefile(lines, vim.v.this_session)
  end
end

---Session plugins save from VimLeavePre, where SessionWritePost does not fire.
function M.add_terminals_if_missed()
  local stat = vim.uv.fs_stat(vim.v.this_session)
  if stat and os.time() - stat.mtime.sec < 10 then
    M.add_terminals()
  end
end

return M
