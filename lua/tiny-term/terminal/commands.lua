-- Private. Feeds each terminal's output to its stream, and turns what the stream finds into the
-- terminal's status and events.
local events = require("tiny-term.terminal.events")
local exit = require("tiny-term.terminal.job.exit")
local panes = require("tiny-term.terminal.window.panes")
local prompt_keys = require("tiny-term.terminal.prompt_keys")
local redraw_status = require("tiny-term.util.redraw_status")
local reread = require("tiny-term.shell.reread")
local screen = require("tiny-term.shell.screen")
local streams = require("tiny-term.shell.streams")

local native = require("tiny-term.native")()._private

local M = {}

---In a flood, the terminal's size is not asked for more often than this.
local SIZE_INTERVAL_MS = 10

---@class tinyterm.Tap
---@field stream tinyterm.Stream
---@field buf integer
---@field job? integer
---@field piped? boolean the stream is fed by `M.feed`, and not by the job
---@field sized_at integer

---The stream of each terminal's latest job, which outlives the job and its buffer.
---@type table<tinyterm.Terminal, tinyterm.Tap?>
local taps = setmetatable({}, { __mode = "k" })

---@param term tinyterm.Terminal
---@param command tinyterm.StreamCommand
---@param replay? boolean
local function on_command_start(term, command, replay)
  term.native:_begin_command(command.cmd)
  if not replay then
    -- The same piece of output may have brought the end too, which has an event of its own.
    command.running, command.code, command.duration, command.ended = true, nil, nil, nil
    events.emit(term, "command_start", command)
  end
end

---@param term tinyterm.Terminal
---@param command tinyterm.StreamCommand
---@param replay? boolean
local function on_command_end(term, command, replay)
  local code, in_sight = command.code or 0, panes.on_this_tab(term) ~= nil
  local notice = term.native:_end_command(code, in_sight, term.settings.notify_after)
  if code ~= 0 then
    require("tiny-term.shell.failure_marks").refresh(term.buf --[[@as integer]])
  end
  if not replay then
    if notice then
      exit.show_notice(term, code, notice)
    end
    reread()
    command.code = code
    events.emit(term, "command_end", command)
  end
end

---@param term tinyterm.Terminal
---@param tap tinyterm.Tap
---@param found tinyterm.StreamEvents
---@param replay? boolean
local function dispatch(term, tap, found, replay)
  -- Any listener may close the terminal.
  local function is_live()
    return term.buf == tap.buf and term.native:_is_running()
  end
  for _, change in ipairs(found.changes) do
    local command = is_live() and tap.stream:command(change.started or change.ended)
    if command then
      (change.started and on_command_start or on_command_end)(term, command, replay)
    end
  end
  if found.changes[1] then
    redraw_status()
  end
  if found.bell and not replay and is_live() then
    events.emit(term, "bell")
  end
  for _, notification in ipairs(replay and {} or found.notifications) do
    if is_live() then
      events.emit(term, "notification", notification)
    end
  end
end

---@param tap tinyterm.Tap
local function update_size(tap)
  if vim.uv.now() - tap.sized_at >= SIZE_INTERVAL_MS then
    tap.sized_at = vim.uv.now()
    streams.update_size(tap.buf)
  end
end

---The tap of `job`. A job that was told to end can still be heard from after the next has started.
---@param term tinyterm.Terminal
---@param job integer
---@return tinyterm.Tap?
local function tap_of(term, job)
  local tap = taps[term]
  if tap and not tap.job and term.buf == tap.buf and vim.bo[tap.buf].channel == job then
    tap.job = job
    tap.stream:set_pid(vim.b[tap.buf].terminal_job_pid)
  end
  return tap and tap.job == job and tap or nil
end

-- These listeners are added before any feature's, which therefore find the stream up to date.
events.on("start", function(term)
  if term.buf then
    tap_of(term, vim.bo[term.buf].channel)
    prompt_keys.apply(term.buf)
  end
end)

events.on("output", function(term, output)
  local tap = tap_of(term, output.job)
  if tap and not tap.piped then
    update_size(tap)
    local found = tap.stream:feed(output.bytes)
    return found and dispatch(term, tap, found)
  end
end)

events.on("exit", function(term, exited)
  local tap = tap_of(term, exited.job)
  if tap then
    tap.stream:finish(exited.code)
  end
  if not exited.stopped then
    reread()
  end
end)

---Gives a terminal a new stream. Call just before its job starts.
---@param term tinyterm.Terminal
---@param launch tinyterm.Launch
function M.follow(term, launch)
  local buf = term.buf --[[@as integer]]
  local cmd = term.settings.identity.cmd
  local line = type(cmd) == "table" and native.terminal.shell_join(vim.tbl_map(tostring, cmd))
    or cmd
  local stream = native.stream(line --[[@as string?]], term.settings.cwd, launch.secret)
  stream:resize(screen.size_at_start(buf))
  streams.bind(buf, stream)
  taps[term] = { stream = stream, buf = buf, piped = launch.piped, sized_at = 0 }
end

---Feeds the stream of a terminal whose launch is `piped`.
---@param term tinyterm.Terminal
---@param output string raw bytes, cut anywhere
---@param replay? boolean the output is old, so it changes the status but gives no event
function M.feed(term, output, replay)
  local tap = taps[term]
  if tap then
    update_size(tap)
    local found = tap.stream:feed(output, replay)
    return found and dispatch(term, tap, found, replay)
  end
end

---@param term tinyterm.Terminal
---@return tinyterm.Stream? stream nil if the terminal has never been started
function M.stream(term)
  return taps[term] and taps[term].stream
end

return M
