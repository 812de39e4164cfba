-- Private. Ends a job together with everything that it has started.
local core = require("tiny-term.native")()._private.run

local M = {}

local POLL_MS = 20
---How long processes get to clean up before they are killed.
local GRACE_MS = 1000
---A process that cannot be killed, such as one of root's, is given up on after this long.
local MAX_WAIT_MS = 2000

---@param pids integer[]
---@param signal string
local function send(pids, signal)
  for _, pid in ipairs(pids) do
    vim.uv.kill(pid, signal)
  end
end

---@param pid integer of a job that is running
---@param stop_job function tells Neovim to stop it
---@param on_ended function runs later, when all its processes are gone
function M.terminate(pid, stop_job, on_ended)
  local tree = core.process_tree(pid)
  -- Children are found through their parents, so they must be known before any of those ends.
  send(tree:living(), "sigterm")
  stop_job()

  local started = vim.uv.now()
  local function check()
    local living, waited = tree:living(), vim.uv.now() - started
    if #living == 0 or waited > MAX_WAIT_MS then
      return on_ended()
    elseif waited > GRACE_MS then
      send(living, "sigkill")
    end
    vim.defer_fn(check, POLL_MS)
  end
  vim.defer_fn(check, POLL_MS)
end

return M
