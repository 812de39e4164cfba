-- Private. The Neovim job of each terminal, from `jobstart` to the wiping of its buffer.
local buffer_name = require("tiny-term.terminal.job.buffer_name")
local compat = require("tiny-term.util.compat")
local drain = require("tiny-term.terminal.job.drain")
local events = require("tiny-term.terminal.events")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.terminal.job.output")
local when_unlocked = require("tiny-term.util.when_unlocked")
local without_autocmds = require("tiny-term.util.without_autocmds")

local M = {}

---How long closing waits for a job to end, so that its buffer is gone when the caller looks.
local GRACE_MS = 100
---What Neovim gives a terminal unless the user has set 'scrollback'.
local DEFAULT_SCROLLBACK = 10000

---@class tinyterm.Job
---@field id integer
---@field pid integer
---@field term tinyterm.Terminal
---@field on_exit function
---@field secret_file? string
---@field held_events? [integer|string|string[], "stdout"|"exit"][] those from before its full start
---@field ended? boolean
---@field after_end? function

---@type table<tinyterm.Terminal, tinyterm.Job>
local jobs = {}

---The job in a terminal's buffer, running or ended.
---@param term tinyterm.Terminal
---@return tinyterm.Job?
function M.of(term)
  return jobs[term]
end

---The jobs that have not ended, by id.
---@type table<integer, tinyterm.Job>
local alive = {}

---Neovim 0.11 never frees a Lua function that `jobstart` was given, so it gets this one's name.
local CALLBACK = "v:lua.require'tiny-term.terminal.job'.on_event"

---@param id integer
---@param data integer|string|string[]
---@param event "stdout"|"exit"
function M.on_event(id, data, event)
  local job = alive[id]
  if not job then
    return
  elseif job.held_events then
    return table.insert(job.held_events, { data, event })
  elseif event == "stdout" then
    return events.emit(job.term, "output", output.piece(id, data --[[@as string|string[] ]]))
  end
  alive[id], job.ended = nil, true
  if job.secret_file then
    os.remove(job.secret_file)
  end
  notify.try(job.on_exit, job, data)
  if job.after_end then
    job.after_end()
  end
end

---An autocommand that waits for something lets the job's events in. Those are held back until the
---engine has announced the start.
---@param job tinyterm.Job
---@param buf integer
local function fire_start_autocmds(job, buf)
  local held = {}
  job.held_events = held
  for _, event in ipairs({ "BufFilePost", "TermOpen" }) do
    if job.term.buf == buf then
      notify.try(vim.api.nvim_buf_call, buf, function()
        vim.api.nvim_exec_autocmds(event, { [compat.BUF] = buf, modeline = false })
      end)
    end
  end
  local function handle_held_events()
    job.held_events = nil
    for _, call in ipairs(held) do
      M.on_event(job.id, call[1], call[2])
    end
  end
  if #held == 0 then
    job.held_events = nil
  else
    vim.schedule(handle_held_events)
  end
end

---@param term tinyterm.Terminal
---@param launch tinyterm.Launch
---@param on_exit fun(job: tinyterm.Job, code: integer)
function M.start(term, launch, on_exit)
  local function spawn()
    buffer_name.append_at_start(term.settings.buffer_name_suffix)
    vim.fn.jobstart(launch.command, {
      term = true,
      cwd = launch.cwd,
      env = next(launch.env) and launch.env or nil,
      clear_env = launch.clear_env,
      on_stdout = not launch.piped and output.CALLBACK or nil,
      on_exit = CALLBACK,
    })
  end

  -- Any autocommand may make Neovim read from the job. During these it has no terminal or no
  -- scrollback yet, and would drop the first output. So they are fired afterwards.
  local too_early = { "BufFilePre", "BufFilePost", "TermOpen" }
  local buf = term.buf --[[@as integer]]
  if vim.bo[buf].scrollback < 1 then
    -- Without its own TermOpen autocommand, Neovim would keep the most rows that it can. Each line of
    -- output moves all of those, which makes a flood more than twice as slow.
    vim.bo[buf].scrollback = vim.go.scrollback < 0 and DEFAULT_SCROLLBACK or 1
  end
  -- `nvim_buf_call` enters the terminal's window, if there is one, and the job takes that size.
  local ok, cause = without_autocmds(too_early, vim.api.nvim_buf_call, buf, spawn)
  -- An error in someone's OptionSet autocommand is raised too, although the job has started.
  local channel = term.buf and vim.bo[buf].channel or 0
  if channel == 0 then
    notify.fail("cannot start %s: %s", term.native:_label(), cause or "it was closed at once")
  elseif not ok then
    notify.error(cause)
  end
  -- `jobpid()` would fail for a quick job that has ended already.
  local pid = vim.b[buf].terminal_job_pid
  drain.watch(channel, pid)
  local job =
    { id = channel, pid = pid, term = term, on_exit = on_exit, secret_file = launch.secret_file }
  jobs[term], alive[channel] = job, job
  term.native:_start(job.pid)
  fire_start_autocmds(job, buf)
end

---Tells a terminal's job to end, and keeps its buffer.
---@param term tinyterm.Terminal
---@return tinyterm.Job? stopped nil if it was not running
function M.stop(term)
  local job = jobs[term]
  if not (job and term.native:_stop()) then
    return nil
  end
  vim.fn.jobstop(job.id)
  return job
end

---Makes a terminal idle, and returns its job, which has been told to end.
---@param term tinyterm.Terminal
---@return tinyterm.Job?
function M.release(term)
  local job = jobs[term]
  jobs[term] = nil
  term.native:_reset()
  return job
end

---Wipes the buffer of a released job once that has ended: output that arrives after the wipe can
---crash Neovim 0.11.
---@param job tinyterm.Job?
---@param buf integer
---@param group integer? the autocommands that callers added
---@param done function
function M.wipe_when_ended(job, buf, group, done)
  local function wipe()
    when_unlocked(function()
      if vim.api.nvim_buf_is_valid(buf) then
        vim.api.nvim_buf_delete(buf, { force = true })
      end
      if group then
        pcall(vim.api.nvim_del_augroup_by_id, group)
      end
      done()
    end)
  end
  if not job or job.ended or vim.fn.jobwait({ job.id }, GRACE_MS)[1] ~= -1 then
    return wipe()
  end
  -- Callers get their BufWipeout now. Later, they could take it to be about a terminal that they
  -- have opened in the meantime.
  if group then
    local opts = { group = group, [compat.BUF] = buf, modeline = false }
    notify.try(vim.api.nvim_exec_autocmds, "BufWipeout", opts)
    pcall(vim.api.nvim_del_augroup_by_id, group)
  end
  job.after_end = wipe
end

return M
