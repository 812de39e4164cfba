-- Private. Reads a buffer for the scanner: its text, how that was wrapped, and where the names in it
-- are looked for.
local native = require("tiny-term.native")
local screen = require("tiny-term.shell.screen")
local streams = require("tiny-term.shell.streams")

local M = {}

---For a terminal that is not ours, and so has no stream.
---@param buf integer
---@return string[]
local function terminal_directories(buf)
  -- This fails once the job has ended, when its process id may be another's.
  local running, pid = pcall(vim.fn.jobpid, vim.bo[buf].channel)
  local directories = running and pid > 0 and native()._private.locations.process_directories(pid)
    or {}
  local named = vim.api.nvim_buf_get_name(buf):match("^term://(.-)//%d+:")
  table.insert(directories, vim.fs.abspath(named or "."))
  return directories
end

---@param buf integer
---@return string[]
local function file_directories(buf)
  local name = vim.api.nvim_buf_get_name(buf)
  return { vim.fn.getcwd(), name ~= "" and vim.fs.dirname(name) or nil }
end

---Reads the rows from `first` to `last`. In one of our terminals, the directories are those of the
---command that `row` belongs to. If `column` is given too, the lines around that place are read as
---they were printed, where the stream has them, and the result tells where the place is in them.
---@param buf integer
---@param first? integer from 1; by default, the buffer's first row
---@param last? integer by default, its last
---@param row? integer by default, its last
---@param column? integer a byte, from 0
---@return tinyterm.Output
function M.read(buf, first, last, row, column)
  local context = streams.context(buf, row or vim.api.nvim_buf_line_count(buf), column or 0)
  if context and context.text and column then
    return {
      text = context.text,
      row = context.row,
      column = context.column,
      directories = context.directories,
      strwidth = vim.api.nvim_strwidth,
    }
  end
  local is_terminal = vim.bo[buf].buftype == "terminal"
  return {
    text = screen.text(buf, first or 1, last),
    directories = context and context.directories
      or is_terminal and terminal_directories(buf)
      or file_directories(buf),
    widths = is_terminal and { (screen.size(buf)) } or nil,
    strwidth = vim.api.nvim_strwidth,
  }
end

return M
