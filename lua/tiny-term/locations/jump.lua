-- Private. Goes from output to code with `gf`.
local buffer = require("tiny-term.locations.buffer")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.locations.output")

local M = {}

-- How far from the cursor the line may be that names its file or directory.
local CONTEXT_ROWS = 2000

---@param file string
---@param line? integer
---@param column? integer
local function open(file, line, column)
  local buf = buffer.of(file)
  require("tiny-term.terminal").enter_file_window()
  vim.cmd("normal! m'")
  if buf ~= vim.api.nvim_get_current_buf() then
    vim.bo[buf].buflisted = true
    -- A swap file or a failing autocommand raises an error, though the file may well be open.
    notify.try(vim.cmd.buffer, { count = buf, mods = { keepjumps = true, hide = true } })
  end
  if line and buf == vim.api.nvim_get_current_buf() then
    vim.fn.cursor(math.max(line, 1), math.max(column or 1, 1))
    vim.cmd(column and "normal! zv" or "normal! ^zv")
  end
end

---Opens the location under the cursor in an editing window.
function M.jump()
  local row, column = vim.fn.line("."), vim.fn.col(".") - 1
  local first = math.max(row - CONTEXT_ROWS, 1)
  local around = output.read(vim.api.nvim_get_current_buf(), first, row + CONTEXT_ROWS, row, column)
  row, column = around.row or row - first, around.column or column
  local file, line, target_column = native()._private.locations.target(around, row, column)
  if file then
    notify.try(open, file, line, target_column)
  else
    local directory = vim.fn.fnamemodify(around.directories[1] or ".", ":~")
    notify.warn("no file under the cursor; looked in " .. directory)
  end
end

return M
