-- Private. Looks at the program that has a terminal's keyboard.
local attachment = require("tiny-term.terminal.session.attachment")
local events = require("tiny-term.terminal.events")
local job = require("tiny-term.terminal.job")
local streams = require("tiny-term.shell.streams")

local M = {}

---A prompt further up than this many lines is not on the screen.
local MAX_ROWS = 300

---How many pieces of output each terminal has had.
---@type table<tinyterm.Terminal, integer?>
local outputs = setmetatable({}, { __mode = "k" })

events.on("output", function(term)
  outputs[term] = (outputs[term] or 0) + 1
end)

---The last line of a buffer that is not blank.
---@param buf integer
---@return string
local function last_line(buf)
  local lines = vim.api.nvim_buf_get_lines(buf, -MAX_ROWS - 1, -1, false)
  for row = #lines, 1, -1 do
    local line = lines[row] --[[@as string]]
    if line:find("%S") then
      return line
    end
  end
  return ""
end

---The process whose terminal device the program reads. The job of a persistent terminal is only a
---tmux client.
---@param term tinyterm.Terminal
---@return integer?
local function pid_of(term)
  if term.settings.server then
    return attachment.program_pid(term)
  end
  local running = term.native:_is_running() and job.of(term)
  return running and running.pid or nil
end

---What the core needs to know to encode text for the program.
---@param term tinyterm.Terminal
---@param buf integer
---@return tinyterm.Program
function M.describe(term, buf)
  local stream = assert(streams.of(buf))
  local command = stream:command()
  command = command and command.running and command or stream:command(0)
  return {
    pid = pid_of(term),
    command = command and command.cmd,
    last_line = last_line(buf),
    cursor_line = stream:cursor_line(),
    takes_paste = stream:bracketed_paste(),
    is_idle_shell = stream:is_idle(),
    outputs = outputs[term] or 0,
  }
end

---Whether the program draws on the alternate screen.
---@param term tinyterm.Terminal
---@return boolean
function M.is_full_screen(term)
  local stream = term.buf and streams.of(term.buf)
  return stream ~= nil and stream:is_full_screen()
end

---The program's working directory. Where the system does not tell, it is the one that the shell
---has reported last, or else the one that the job started in.
---@param term tinyterm.Terminal
---@return string
function M.directory(term)
  local pid, stream = pid_of(term), term.buf and streams.of(term.buf)
  return pid and term.native:_foreground_directory(pid)
    or stream and stream:directory()
    or term.settings.cwd
end

return M
