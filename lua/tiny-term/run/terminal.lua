-- Private. Each project's run terminal: its settings, its window, and one job in it at a time.
local config = require("tiny-term.config")
local engine = require("tiny-term.terminal")
local lists = require("tiny-term.locations.list")
local live = require("tiny-term.run.live")
local notify = require("tiny-term.util.notify")
local processes = require("tiny-term.run.processes")
local save = require("tiny-term.run.save")
local when_unlocked = require("tiny-term.util.when_unlocked")

require("tiny-term.subscriptions")

local M = {}

local SIZES = {
  top = { height = 0.3 },
  bottom = { height = 0.3 },
  left = { width = 0.4 },
  right = { width = 0.4 },
}

---@class tinyterm.RunRequest
---@field run tinyterm.Run
---@field cause tinyterm.Cause
---@field win? tinyterm.Win

---@class tinyterm.Runner
---@field root string
---@field term tinyterm.Terminal
---@field run tinyterm.Run the one that its job is, or was
---@field cause? tinyterm.Cause of the job that is being started
---@field live? tinyterm.Live follows that job
---@field win? tinyterm.Win what the last call of `run()` asked for
---@field is_ending? boolean the old job's processes are not all gone yet
---@field waiting? tinyterm.RunRequest starts when they are

---By root. A runner lives as long as its terminal, whose listeners hold it.
---@type table<string, tinyterm.Runner?>
local runners = setmetatable({}, { __mode = "v" })

---@param root string
---@param run tinyterm.Run
---@return tinyterm.OwnSettings
local function settings(root, run)
  return {
    identity = { cmd = run.cmd, cwd = root, variant = "run" },
    cwd = run.cwd,
    env = run.env,
    insert = { focus = true },
    auto_close = false,
    persist = false,
    restart_with_session = false,
    send_target = false,
    -- `live.lua` does these three for a run.
    quickfix = false,
    diagnostics = false,
    notify_after = false,
  }
end

---The window options of `setup()` count, but not its position or size unless they are a split's.
---@param call? tinyterm.Win
---@return tinyterm.Win
local function window_options(call)
  local user = vim.tbl_extend("force", {}, config.user.win or {}) --[[@as tinyterm.Win]]
  if not SIZES[user.position] then
    user.position, user.width, user.height = "bottom", nil, nil
  end
  local position = (call or {}).position or user.position
  if position ~= user.position then
    user.width, user.height = nil, nil
  end
  local size = SIZES[position] or { width = 0.8, height = 0.8 }
  local split_size = SIZES[position] and ((call or {}).split_size or user.split_size)
  local sized = split_size and { [next(size)] = split_size } or nil
  return engine.window_options(size, user, sized, call)
end

---Starts the job, in the window that the terminal has or else in a new one.
---@param term tinyterm.Terminal
---@param show boolean
local function start_job(term, show)
  if term:on_current_tab() or not show then
    return engine.restart(term)
  end
  -- As a tab, it would take the window from under a user who is in another terminal.
  local stack = term.opts.stack
  local current = engine.of_buffer()
  if current and current.opts.position == term.opts.position then
    engine.set_window_options(term, vim.tbl_extend("force", term.opts, { stack = false }))
  end
  local ok, cause = pcall(engine.start, term, true, false)
  engine.set_window_options(term, vim.tbl_extend("force", term.opts, { stack = stack }))
  if not ok then
    error(cause, 0)
  end
end

---@param runner tinyterm.Runner
---@param request tinyterm.RunRequest
local function start(runner, request)
  local term, run = runner.term, request.run
  if request.cause == "run" and not vim.deep_equal(request.win, runner.win) then
    runner.win = request.win
    term:hide()
    engine.set_window_options(term, window_options(request.win))
  end
  engine.configure(term, settings(runner.root, run))
  engine.rename(term, (select(2, lists.describe(run.cmd, run.cwd))))
  runner.run, runner.cause = run, request.cause
  -- A watch does not bring back a window that the user has closed.
  start_job(term, request.cause ~= "watch")
  engine.scroll_to_end(term)
end

---@param root string
---@param request tinyterm.RunRequest
---@return tinyterm.Runner
local function create(root, request)
  local term = engine.new(settings(root, request.run), window_options(request.win))
  ---@type tinyterm.Runner
  local runner = { root = root, term = term, run = request.run, win = request.win }
  -- The user can also start the job, with `r` or `term:show()`. It then has no `cause`.
  engine.on("launch", function()
    if not runner.cause and runner.run.save ~= false then
      save.modified_files()
    end
  end, term)
  engine.on("start", function()
    if runner.live then
      runner.live.cancel()
    end
    runner.live, runner.cause = live.follow(term, 0, runner.run, runner.cause or "rerun"), nil
  end, term)
  engine.on("stop", function()
    if runner.live then
      runner.live.cancel()
    end
  end, term)
  engine.on("exit", function(_, ended)
    if runner.live and not ended.stopped then
      runner.live.finish(ended.code)
    end
  end, term)
  return runner
end

---Ends the job and its children, and then starts the request that is waiting, if there is one.
---@param runner tinyterm.Runner
local function end_job(runner)
  local term = runner.term
  runner.is_ending = true
  processes.terminate(vim.b[term.buf].terminal_job_pid, function()
    engine.stop(term)
  end, function()
    when_unlocked(function()
      local request = runner.waiting
      runner.is_ending, runner.waiting = false, nil
      if request then
        notify.try(start, runner, request)
      end
    end)
  end)
end

---Raises an error if a run could not start, as when its directory or program is missing.
---@param root string
---@param run tinyterm.Run
function M.check(root, run)
  engine.check_launch(settings(root, run))
end

---Starts a run: at once, or as soon as the one before it has ended.
---@param root string
---@param request tinyterm.RunRequest
---@return tinyterm.Terminal
function M.start(root, request)
  local runner = runners[root] or create(root, request)
  runners[root] = runner
  if engine.is_running(runner.term) then
    runner.waiting = request
    end_job(runner)
  elseif runner.is_ending then
    runner.waiting = request
  else
    start(runner, request)
  end
  return runner.term
end

---@param root string
---@return boolean stopped false if nothing was running or about to
function M.stop(root)
  local runner = runners[root]
  if not runner then
    return false
  end
  local was_waiting, is_running = runner.waiting ~= nil, engine.is_running(runner.term)
  runner.waiting = nil
  if is_running then
    end_job(runner)
  end
  return is_running or was_waiting
end

---The project whose run terminal the cursor is in, if it is in one.
---@return string?
function M.current_root()
  local term = engine.of_buffer()
  for root, runner in pairs(runners) do
    if runner.term == term then
      return root
    end
  end
end

return M
