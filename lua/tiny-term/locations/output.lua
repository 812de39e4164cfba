-- Private. Reads a buffer for the scanner: its rows, how they were wrapped, and where the names in
-- them are looked for.
local native = require("tiny-term.native")
local reports = require("tiny-term.shell.reports")
local screen = require("tiny-term.shell.screen")

local M = {}

-- Rows are joined in batches, so that the collector need not keep track of them all at once.
local BATCH_ROWS = 1000

---@param buf integer
---@param first integer
---@param last integer
---@return string
local function text_of(buf, first, last)
  local batches = {}
  for row = first - 1, last - 1, BATCH_ROWS do
    local rows = vim.api.nvim_buf_get_lines(buf, row, math.min(row + BATCH_ROWS, last), true)
    batches[#batches + 1] = table.concat(rows, "\n")
  end
  return table.concat(batches, "\n")
end

---@param buf integer
---@param shell tinyterm.ShellState?
---@return string[]
local function terminal_directories(buf, shell)
  local directories = { shell and shell.directory }
  -- This fails once the job has ended, when its process id may be another's.
  local running, pid = pcall(vim.fn.jobpid, vim.bo[buf].channel)
  if running and pid > 0 then
    vim.list_extend(directories, native()._private.locations.process_directories(pid))
  end
  local named = vim.api.nvim_buf_get_name(buf):match("^term://(.-)//%d+:")
  table.insert(directories, shell and shell.start_dir or vim.fs.abspath(named or "."))
  return directories
end

---@param buf integer
---@return string[]
local function file_directories(buf)
  local name = vim.api.nvim_buf_get_name(buf)
  return { vim.fn.getcwd(), name ~= "" and vim.fs.dirname(name) or nil }
end

---@param buf integer
---@param first? integer a row, from 1; by default, the first of the last command's output
---@param last? integer by default, the buffer's last
---@return tinyterm.Output
function M.read(buf, first, last)
  local shell = reports.state(buf)
  first = first or shell and shell.first_row or 1
  local total = vim.api.nvim_buf_line_count(buf)
  local is_terminal = vim.bo[buf].buftype == "terminal"
  return {
    text = text_of(buf, first, math.min(last or total, total)),
    directories = is_terminal and terminal_directories(buf, shell) or file_directories(buf),
    widths = is_terminal and vim.list_extend({ (screen.size(buf)) }, shell and shell.widths or {})
      or nil,
    strwidth = vim.api.nvim_strwidth,
  }
end

return M
