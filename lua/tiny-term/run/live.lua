-- Private. Follows a command that the user has asked us to run: lists its locations as they come,
-- and tells how it ended.
local config = require("tiny-term.config")
local engine = require("tiny-term.terminal")
local lists = require("tiny-term.locations.list")
local notify = require("tiny-term.util.notify")
local reports = require("tiny-term.run.report")

local core = require("tiny-term.native")()._private.run

local M = {}

---Why a command runs: it is new, the user has asked for it again, or a watched file was written.
---@alias tinyterm.Cause "run"|"rerun"|"watch"

---The keys of the commands that failed when they last ran.
---@type table<string, true?>
local failing = {}

---The key of the run that ended last in each terminal.
---@type table<tinyterm.Terminal, string?>
local previous = setmetatable({}, { __mode = "k" })

---@param term tinyterm.Terminal
---@param code integer
---@param text string
local function tell(term, code, text)
  local function show()
    -- An error message would discard the keys that the user has typed ahead.
    notify[code == 0 and "info" or "warn"](text)
  end
  local is_typing = term.buf == vim.api.nvim_get_current_buf() and vim.fn.mode() == "t"
  if is_typing and not engine.is_running(term) then
    -- Terminal mode is about to end with the job, which clears the command line.
    engine.after_terminal_mode(show)
  else
    show()
  end
end

---@class tinyterm.Live
---@field finish fun(code: integer) call when the command has ended
---@field cancel fun() call instead if it was stopped, which leaves the list as it is

---@param term tinyterm.Terminal
---@param number integer of the command in the terminal's stream
---@param run tinyterm.Run
---@param cause tinyterm.Cause
---@return tinyterm.Live
function M.follow(term, number, run, cause)
  local stream = engine.stream(term) --[[@as tinyterm.Stream]]
  local key, title = lists.describe(run.cmd, run.cwd)
  local diagnostics = vim.F.if_nil(run.diagnostics, config.user.diagnostics)
  local report = reports.new({
    stream = stream,
    number = number,
    key = key,
    title = title,
    quickfix = true,
    diagnostics = diagnostics,
    unattended = cause == "watch",
  })
  local stop_listening = engine.on("output", function()
    report:on_output()
  end, term)
  report:on_output()

  local function finish(code)
    stop_listening()
    local seconds = (stream:command(number) or {}).duration or 0
    local is_repeat = cause ~= "run" or failing[key]
    failing[key] = code ~= 0 or nil
    report:finish(function(counts)
      -- A first run that passes keeps its list, which is the whole point of running `grep -n`.
      reports.clear(key, {
        quickfix = counts.total == 0 or code == 0 and is_repeat,
        diagnostics = diagnostics and (counts.total == 0 or code == 0),
      })
      -- A new run has replaced the output that the list of the one before it came from.
      reports.clear(previous[term], { quickfix = cause == "run" and previous[term] ~= key })
      previous[term] = key
      tell(term, code, core.outcome(title, code, seconds, counts, notify.room()))
    end)
  end

  local function cancel()
    stop_listening()
    report:close()
  end
  return { finish = finish, cancel = cancel }
end

return M
