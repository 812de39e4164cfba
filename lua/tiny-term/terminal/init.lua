-- Private. The life of a terminal, for every dialect: made, started, ended, closed.
local autocmds = require("tiny-term.terminal.autocmds")
local events = require("tiny-term.terminal.events")
local exit = require("tiny-term.terminal.job.exit")
local focus = require("tiny-term.terminal.focus")
local hide = require("tiny-term.terminal.window.hide")
local input = require("tiny-term.terminal.job.input")
local job = require("tiny-term.terminal.job")
local keys = require("tiny-term.terminal.keys")
local launch = require("tiny-term.terminal.job.launch")
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local options = require("tiny-term.terminal.window.options")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local when_unlocked = require("tiny-term.util.when_unlocked")
local window = require("tiny-term.terminal.window")

local native = require("tiny-term.native")()

local M = {}

---The terminals that are being closed. Their callbacks may ask for that again.
---@type table<tinyterm.Terminal, true>
local closing = {}

---Makes a terminal that has no buffer or job yet.
---@param settings tinyterm.Settings
---@param win tinyterm.Win
---@return tinyterm.Terminal
function M.new(settings, win)
  local identity = settings.identity
  local shell = native.parse(settings.shell or vim.o.shell)[1]
  local named = vim.tbl_extend("force", identity, { name = settings.name, shell = shell })
  local core = native.Terminal.new(identity.cmd, named)
  local term = require("tiny-term.terminal.object").new(core, settings, win)
  registry.add(term)
  return term
end

---Gives a terminal that came from stored data the settings that could not be stored.
---@param term tinyterm.Terminal
---@param settings tinyterm.Settings
---@param win tinyterm.Win
function M.adopt(term, settings, win)
  local stored = term.settings
  win.position, settings.persist, settings.server =
    term.opts.position, stored.persist, stored.server
  getmetatable(term).__index.settings, term.opts = settings, win
  if term.buf then
    keys.apply(term)
  end
end

---@param term tinyterm.Terminal
---@param exited tinyterm.Job
---@param code integer
local function on_exit(term, exited, code)
  if vim.v.exiting ~= vim.NIL then
    -- Neovim has hung up on all its jobs, which is no news and must end no persistent terminal.
    return
  elseif job.of(term) ~= exited then
    return events.emit(term, "exit", code, exited.id)
  end
  local settings, was_running = term.settings, term.native:_is_running()
  local in_sight = panes.here(term) ~= nil
  local close, notice =
    term.native:_exit(code, in_sight, settings.notify_after, settings.auto_close)
  input.abandon(term)
  if was_running then
    exit.tell(term, code, notice)
  end
  events.emit(term, "exit", code, exited.id)
  if job.of(term) ~= exited then
    return
  elseif not close then
    return exit.keep(term, function()
      M.start(term, true, true)
    end)
  end
  -- If a persistent terminal's process is still there, only its view of it has ended.
  M.close(
    term,
    { detach = settings.server and require("tiny-term.terminal.session.tmux").lives(term) }
  )
  -- The command may well have changed files that are open.
  when_unlocked(vim.cmd.checktime)
end

---A command in the terminal's shell has begun or ended.
---@param term tinyterm.Terminal
---@param command tinyterm.CommandReport
local function on_command(term, command)
  local code = not command.running and (command.status or 0) or nil
  if code then
    local in_sight = panes.here(term) ~= nil
    exit.tell(term, code, term.native:_end_command(code, in_sight, term.settings.notify_after))
  else
    term.native:_begin_command()
  end
  events.emit(term, "status", code)
  vim.cmd("redrawstatus!")
end

---@param term tinyterm.Terminal
---@param show boolean
---@param enter? boolean
local function start(term, show, enter)
  local plan = launch.prepare(term.settings)
  local buf = vim.api.nvim_create_buf(false, true)
  term.buf, term.closed = buf, false
  registry.bind(buf, term)
  autocmds.buffer(term, buf)
  vim.b[buf].snacks_terminal = term.settings.info
  options.buffer(term)
  keys.apply(term)
  if show then
    window.open(term, enter)
  end
  if term.buf ~= buf then
    return
  end
  if term.settings.editor then
    plan.env = vim.tbl_extend("keep", plan.env, require("tiny-term.editor").env(buf))
  end
  require("tiny-term.shell.reports").attach(buf, plan.cwd, function(command)
    if term.buf == buf and term.native:_is_running() then
      on_command(term, command)
    end
  end)
  if term.settings.persist then
    plan = require("tiny-term.terminal.session.tmux").attach(term, plan)
  end
  job.start(term, plan, function(exited, code)
    on_exit(term, exited, code)
  end)
  options.after_start(term)
  events.emit(term, "start")
  if show and term.buf == buf then
    window.arrive(term, "start")
  end
end

---Starts a terminal's job in a new buffer. If that fails, nothing of it is left behind.
---@param term tinyterm.Terminal
---@param show boolean
---@param enter? boolean as its options say by default
function M.start(term, show, enter)
  if closing[term] then
    notify.fail("cannot start %s while it is being closed", term.native:_label())
  end
  M.release(term)
  registry.add(term)
  local ok, cause = pcall(start, term, show, enter)
  if not ok then
    M.release(term, { detach = true })
    error(cause, 0)
  end
end

---Makes a terminal and starts it.
---@param settings tinyterm.Settings
---@param win tinyterm.Win
---@param show boolean
---@return tinyterm.Terminal
function M.spawn(settings, win, show)
  local term = M.new(settings, win)
  local ok, cause = pcall(M.start, term, show)
  if not ok then
    registry.remove(term)
    error(cause, 0)
  end
  return term
end

---Ends a terminal's job, and keeps its output.
---@param term tinyterm.Terminal
---@param detach? boolean leaves the process of a persistent terminal running
function M.stop(term, detach)
  local stopped = job.stop(term)
  if term.settings.server and not detach then
    notify.try(require("tiny-term.terminal.session.tmux").kill, term)
  end
  if stopped then
    input.abandon(term)
    events.emit(term, "stop")
  end
end

---Takes a terminal out of all its windows. A stack goes on to its next tab.
---@param term tinyterm.Terminal
---@param successor tinyterm.Terminal?
local function vacate_windows(term, successor)
  for _, win in
    ipairs(vim.fn.win_findbuf(term.buf --[[@as integer]]))
  do
    local pane = panes.by_window[win]
    if successor and successor.buf and pane and pane.stack == "tabs" then
      pcall(window.show, successor, win == vim.api.nvim_get_current_win(), win)
    end
    if panes.shows(win, term.buf) then
      hide.window(term, win)
    end
  end
end

---@class tinyterm.Closing
---@field force? boolean a sticky terminal goes too
---@field wiped? boolean someone else is wiping the buffer
---@field detach? boolean the process of a persistent terminal lives on

---Ends a terminal's job and drops its buffer, which leaves it idle.
---@param term tinyterm.Terminal
---@param opts? tinyterm.Closing
---@param forget? boolean also takes it out of the registry
function M.release(term, opts, forget)
  opts = opts or {}
  local buf = term.buf
  local successor = registry.get(registry.core:successor(term.id))
  registry.core:stack(term.id, nil)
  if forget then
    registry.remove(term)
  end
  if closing[term] then
    return
  elseif not buf then
    return forget and M.stop(term, opts.detach)
  end

  closing[term] = true
  mode.interrupt()
  M.stop(term, opts.detach)
  if not opts.wiped then
    notify.try(vacate_windows, term, successor)
  end
  focus.lose(term)
  closing[term] = nil
  registry.core:stack(term.id, nil)
  registry.bind(buf, nil)
  term.buf, term.win, term.closed = nil, nil, true
  local released, group = job.release(term), events.release(term)
  local function bury()
    hide.sweep(term)
    job.bury(not opts.wiped and released or nil, buf, group, autocmds.rest)
  end
  -- Someone else is in the middle of wiping the buffer, or of closing a window on it.
  if opts.wiped or #vim.fn.win_findbuf(buf) > 0 then
    vim.schedule(bury)
  else
    bury()
  end
  vim.cmd("redrawstatus!")
end

---Ends a terminal for good, unless it is sticky.
---@param term tinyterm.Terminal
---@param opts? tinyterm.Closing
function M.close(term, opts)
  M.release(term, opts, opts and opts.force or not term.settings.sticky)
end

return M
