-- Private. What follows from a command that we did not start, in a shell or as a terminal's own
-- job: if it fails, its locations are listed and it can be rerun. If it passes, they go.
local buffer = require("tiny-term.locations.buffer")
local engine = require("tiny-term.terminal")
local history = require("tiny-term.run.history")
local lists = require("tiny-term.locations.list")
local reports = require("tiny-term.run.report")
local retype = require("tiny-term.run.retype")

local M = {}

---The statuses after CTRL-C and CTRL-Z. The last is that of macOS and the BSDs.
local INTERRUPTED = { [130] = true, [148] = true, [146] = true }

---The report that was started last. It may still be copying when the next command ends.
---@type tinyterm.Report?
local latest

---Brings the list and the diagnostics up to date with a command that has ended.
---@param term tinyterm.Terminal
---@param number integer its number in the stream
---@param cmd? tinyterm.Command
---@param cwd string
---@param code integer
local function publish(term, number, cmd, cwd, code)
  local wanted = { quickfix = term.settings.quickfix, diagnostics = term.settings.diagnostics }
  if not (wanted.quickfix or wanted.diagnostics) then
    return
  end
  local key, title = nil, engine.label(term)
  if cmd then
    key, title = lists.describe(cmd, cwd)
  end
  if latest and key and latest.key == key then
    latest:close()
  end
  if code == 0 then
    return reports.clear(key, wanted)
  end
  local stream = engine.stream(term)
  local opts = { stream = stream, number = number, key = key, title = title }
  latest = reports.new(vim.tbl_extend("error", opts, wanted) --[[@as tinyterm.ReportOpts]])
  latest:finish(function(counts)
    if counts.total == 0 then
      reports.clear(key, wanted)
    end
  end)
end

---Makes a failed command the one to rerun, if it has printed any location.
---@param term tinyterm.Terminal
---@param command tinyterm.StreamCommand
---@param root string
local function remember_if_located(term, command, root)
  local stream = engine.stream(term) --[[@as tinyterm.Stream]]
  reports.when_scanned(stream, command.number, function()
    if select(2, stream:locations(command.number, 0, buffer.of, 0)).total > 0 then
      history.remember(root, { cmd = assert(command.cmd), cwd = command.cwd, shell = term.id })
    end
  end)
end

---The editor's working directory when each shell's command started. By the end of a long build the
---user may have moved on to another project.
---@type table<tinyterm.Terminal, string?>
local started_in = setmetatable({}, { __mode = "k" })

---@param term tinyterm.Terminal
function M.on_command_start(term)
  started_in[term] = vim.fn.getcwd()
end

---@param term tinyterm.Terminal
---@param command tinyterm.StreamCommand
function M.on_command_end(term, command)
  if not command.code or retype.is_rerun(term, command.number) then
    return
  end
  publish(term, command.number, command.cmd, command.cwd, command.code)
  local has_failed = command.code ~= 0 and not INTERRUPTED[command.code]
  if has_failed and command.cmd then
    remember_if_located(term, command, history.root(started_in[term]))
  end
end

---@param term tinyterm.Terminal
---@param ended { code: integer, stopped: boolean }
function M.on_exit(term, ended)
  local stream = not ended.stopped and engine.stream(term)
  local last = stream and stream:command()
  -- A shell exits with the status of its last command, which has been dealt with.
  if last and (term.cmd or last.number == 0) then
    publish(term, last.number, term.cmd, term.settings.cwd, ended.code)
  end
end

return M
