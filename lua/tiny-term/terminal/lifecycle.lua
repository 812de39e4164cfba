-- Private. Starts, stops and closes terminals, and reacts when their jobs end.
local autocmds = require("tiny-term.terminal.autocmds")
local callbacks = require("tiny-term.terminal.callbacks")
local commands = require("tiny-term.terminal.commands")
local events = require("tiny-term.terminal.events")
local exit = require("tiny-term.terminal.job.exit")
local focus = require("tiny-term.terminal.focus")
local foreign_buffer = require("tiny-term.terminal.window.foreign_buffer")
local hide = require("tiny-term.terminal.window.hide")
local input = require("tiny-term.terminal.job.input")
local job = require("tiny-term.terminal.job")
local keys = require("tiny-term.terminal.keys")
local launch = require("tiny-term.terminal.job.launch")
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local options = require("tiny-term.terminal.window.options")
local panes = require("tiny-term.terminal.window.panes")
local placement = require("tiny-term.terminal.window.placement")
local redraw_status = require("tiny-term.util.redraw_status")
local registry = require("tiny-term.terminal.registry")
local tmux = require("tiny-term.terminal.session.tmux")
local when_unlocked = require("tiny-term.util.when_unlocked")
local window = require("tiny-term.terminal.window")

local M = {}

---The terminals that are being closed. A callback may try to close one of them again.
---@type table<tinyterm.Terminal, true>
local closing = {}

---@param term tinyterm.Terminal
---@param exited tinyterm.Job
---@param code integer
local function on_exit(term, exited, code)
  if vim.v.exiting ~= vim.NIL then
    -- Neovim ends all its jobs as it exits. That needs no notice, and persistent terminals live on.
    return
  end
  -- The job of a persistent terminal is a tmux client, which can end while the program runs on.
  local outcome = job.of(term) == exited and tmux.finish(term, code)
  if outcome == "detached" then
    M.close(term)
  end
  if job.of(term) ~= exited then
    return events.emit(term, "exit", { job = exited.id, code = code, stopped = true })
  end
  notify.try(foreign_buffer.handle_all, term)
  local settings, was_running = term.settings, term.native:_is_running()
  local in_sight = panes.on_this_tab(term) ~= nil
  local close, notice =
    term.native:_exit(code, in_sight, settings.notify_after, settings.auto_close)
  if outcome == "lost" then
    close, notice = settings.auto_close == "always", "lost its tmux server"
  end
  input.drop_queue(term)
  if was_running and notice then
    exit.show_notice(term, code, notice)
  end
  local ended = { job = exited.id, code = code, stopped = not was_running, close = close }
  events.emit(term, "exit", ended)
  if job.of(term) ~= exited then
    return
  elseif not ended.close then
    return exit.keep_buffer(term, function()
      M.start(term, true, true)
    end)
  end
  M.close(term)
  -- The command may well have changed files that are open.
  when_unlocked(vim.cmd.checktime)
end

---@param term tinyterm.Terminal
---@param show boolean
---@param enter? boolean
---@param into? integer a pane of the terminal, which gets the new buffer
local function start(term, show, enter, into)
  local plan = launch.prepare(term.settings)
  local buf = vim.api.nvim_create_buf(false, true)
  term.buf, term.closed = buf, false
  registry.bind(buf, term)
  autocmds.attach(term, buf, function()
    M.close(term, { wiped = true, detach = true })
  end)
  -- Status lines and other plugins know a terminal by this variable.
  vim.b[buf].snacks_terminal = term.settings.info
  options.apply_to_buffer(term)
  keys.apply(term)
  if into then
    placement.reuse(term, into)
  elseif show then
    window.open(term, enter)
  end
  if term.buf == buf then
    events.emit(term, "launch", plan)
  end
  if term.buf ~= buf then
    return
  end
  if term.settings.persist then
    tmux.attach(term, plan)
  end
  commands.follow(term, plan)
  job.start(term, plan, function(exited, code)
    on_exit(term, exited, code)
  end)
  mode.after_term_open(term)
  options.after_start(term)
  events.emit(term, "start")
  if show and term.buf == buf then
    window.finish_opening(term, "start")
  end
end

---Starts a terminal's job in a new buffer. If that fails, nothing of it is left behind.
---@param term tinyterm.Terminal
---@param show boolean
---@param enter? boolean as its options say by default
---@param into? integer a pane of the terminal that stays open
function M.start(term, show, enter, into)
  if closing[term] then
    notify.fail("cannot start %s while it is being closed", term.native:_label())
  end
  M.release(term, { keep = into })
  registry.add(term)
  local ok, cause = pcall(start, term, show, enter, into)
  if not ok then
    M.release(term, { detach = true })
    error(cause, 0)
  end
end

---Starts a terminal's job anew in the window that it has, or hidden if it has none. The layout and
---the current window stay as they are.
---@param term tinyterm.Terminal
function M.restart(term)
  local win = panes.on_any_tab(term)
  M.start(term, win ~= nil, false, win and panes.get(win) and win or nil)
end

---Makes sure that a terminal has a buffer, and then enters it (`focus`), shows it without entering
---(`open`) or leaves its windows as they are (`start`).
---@param term tinyterm.Terminal
---@param action "focus"|"open"|"start"
function M.present(term, action)
  events.emit(term, "prepare")
  if not term.buf then
    M.start(term, action ~= "start", action == "focus")
  elseif action == "focus" then
    window.focus(term, "enter")
  elseif action == "open" then
    window.show(term, false)
  end
end

---Shows a terminal in the current window, even if another window shows it already.
---@param term tinyterm.Terminal
function M.show_in_current_window(term)
  if term.buf == vim.api.nvim_get_current_buf() then
    return
  end
  term.opts.position = "current"
  if term.buf then
    window.open(term, true)
    window.finish_opening(term, "show")
  else
    M.start(term, true)
  end
end

---Ends a terminal's job, and keeps its output.
---@param term tinyterm.Terminal
---@param detach? boolean leaves the process of a persistent terminal running
function M.stop(term, detach)
  local stopped = job.stop(term)
  if term.settings.server then
    notify.try(tmux.stop, term, detach)
  end
  if stopped then
    input.drop_queue(term)
    events.emit(term, "stop", { job = stopped.id })
  end
end

---Takes a terminal out of all its windows. The window of a stack shows the next tab instead.
---@param term tinyterm.Terminal
---@param successor tinyterm.Terminal?
---@param keep integer? a window to leave as it is
local function leave_windows(term, successor, keep)
  local wins = vim.tbl_filter(function(win)
    return win ~= keep
  end, vim.fn.win_findbuf(term.buf --[[@as integer]]))
  for _, win in ipairs(wins) do
    local pane = panes.by_window[win]
    if successor and successor.buf and pane and pane.stack == "tabs" then
      pcall(window.show, successor, win == vim.api.nvim_get_current_win(), win)
    end
    if panes.shows(win, term.buf) then
      hide.close_window(term, win)
    end
  end
end

---@class tinyterm.Closing
---@field force? boolean removes a sticky terminal from the registry too
---@field wiped? boolean someone else is wiping the buffer
---@field detach? boolean the process of a persistent terminal lives on
---@field keep? integer a window that stays open, for the terminal's next buffer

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
  mode.on_wipe()
  M.stop(term, opts.detach)
  if not opts.wiped then
    notify.try(foreign_buffer.handle_all, term)
    notify.try(leave_windows, term, successor, opts.keep)
  end
  focus.on_leave(term)
  closing[term] = nil
  registry.core:stack(term.id, nil)
  registry.bind(buf, nil)
  term.buf, term.win, term.closed = nil, nil, true
  local released, group = job.release(term), callbacks.take_group(term)
  local function wipe()
    hide.forget_panes(term)
    job.wipe_when_ended(not opts.wiped and released or nil, buf, group, autocmds.detach)
  end
  -- Wait while someone else is wiping the buffer, or is closing a window that shows it.
  if opts.wiped or #vim.fn.win_findbuf(buf) > 0 then
    vim.schedule(wipe)
  else
    wipe()
  end
  redraw_status()
end

---Releases a terminal and removes it from the registry, unless it is sticky.
---@param term tinyterm.Terminal
---@param opts? tinyterm.Closing
function M.close(term, opts)
  M.release(term, opts, opts and opts.force or not term.settings.sticky)
end

return M
