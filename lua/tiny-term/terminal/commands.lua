-- Private. Turns what a terminal's shell reports about its commands into the terminal's status and
-- events.
local events = require("tiny-term.terminal.events")
local exit = require("tiny-term.terminal.job.exit")
local panes = require("tiny-term.terminal.window.panes")
local reports = require("tiny-term.shell.reports")

local M = {}

---@param term tinyterm.Terminal
local function on_start(term)
  term.native:_begin_command()
  events.emit(term, "command_start")
end

---@param term tinyterm.Terminal
---@param code integer
local function on_end(term, code)
  local in_sight = panes.on_this_tab(term) ~= nil
  local notice = term.native:_end_command(code, in_sight, term.settings.notify_after)
  if notice then
    exit.show_notice(term, code, notice)
  end
  events.emit(term, "command_end", { code = code })
end

---Call just before a terminal's job starts.
---@param term tinyterm.Terminal
---@param launch tinyterm.Launch
function M.follow(term, launch)
  local buf = term.buf --[[@as integer]]
  reports.attach(buf, launch.cwd, function(command)
    if term.buf ~= buf or not term.native:_is_running() then
      return
    elseif command.running then
      on_start(term)
    else
      on_end(term, command.status or 0)
    end
    vim.cmd("redrawstatus!")
  end)
end

return M
