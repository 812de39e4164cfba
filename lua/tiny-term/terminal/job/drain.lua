-- Private. Keeps Neovim 0.11 on Linux from dropping the last output of a job.
--
-- On SIGCHLD, Neovim queues an event that closes the job's pty, however much is still in it. Until
-- that event runs, each turn of libuv's loop moves another piece into the terminal and on to
-- `on_stdout`. So the loop is turned here, straight after the signal, until the pty is empty.
-- Nothing stands between Neovim and the program, whose pid, signals and status are thus its own.
local core = require("tiny-term.native")()._private.job

local M = {}

---It is missing where Neovim drops nothing: from 0.12 on, and on other systems.
local hold_pty = vim.fn.has("nvim-0.12") == 0 and core.hold_pty

---A turn reads 4 kB, and a pty holds less than 128 kB. What comes beyond that is from a process
---that the job has left behind, which may never stop writing.
local MAX_TURNS = 64

---The ptys that are held, each with the turns that it has had since its job ended.
---@type table<tinyterm.HeldPty, integer>
local held = {}

---The libuv handles, which exist while a pty is held.
---@type any, any
local signal, check

local is_draining = false

---Releases the ptys of ended jobs once they are empty. One more turn after that gives `on_stdout`
---the end of the file.
---@return boolean needs_turn
local function release_empty_ptys()
  local needs_turn = false
  for pty, turns in pairs(held) do
    if pty:job_has_ended() then
      needs_turn = true
      if turns < MAX_TURNS and pty:has_unread_output() then
        held[pty] = turns + 1
      else
        held[pty] = nil
        pty:release()
      end
    end
  end
  return needs_turn
end

---libuv's loop is not meant to be turned from a callback. It is safe from that of a check handle,
---which runs when libuv has finished with the events of its last poll.
local function drain_ended_jobs()
  check:stop()
  -- A job that ends during one of the turns below is found by the next look.
  if is_draining then
    return
  end
  is_draining = true
  while release_empty_ptys() do
    vim.uv.run("nowait")
  end
  is_draining = false
  if not next(held) then
    signal:close()
    check:close()
    signal, check = nil, nil
  end
end

local function check_after_this_poll()
  check:start(drain_ended_jobs)
end

---Call as soon as a job with a pty has started, before Neovim can have read from it.
---@param id integer
---@param pid integer
function M.watch(id, pid)
  local pty = hold_pty and hold_pty(pid, vim.api.nvim_get_chan_info(id).pty or "")
  if not pty then
    return
  end
  held[pty] = 0
  if not signal then
    signal, check = vim.uv.new_signal(), vim.uv.new_check()
    signal:start("sigchld", check_after_this_poll)
  end
  -- The signal of a quick job may have come already.
  check_after_this_poll()
end

return M
