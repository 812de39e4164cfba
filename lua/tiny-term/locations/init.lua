-- Private. From output to code: `gf`, and the quickfix list.
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.locations.output")

local M = {}

-- How far from the cursor the line may be that names its file or directory.
local CONTEXT_ROWS = 2000

---@param file string
---@return integer buf
local function buffer_of(file)
  return vim.fn.bufadd(vim.fn.fnamemodify(file, ":."))
end

---@param file string
---@param line? integer
---@param column? integer
local function open(file, line, column)
  local buf = buffer_of(file)
  require("tiny-term.terminal.window.file_window").enter()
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
  local around = output.read(vim.api.nvim_get_current_buf(), first, row + CONTEXT_ROWS)
  local file, line, target_column = native()._private.locations.target(around, row - first, column)
  if file then
    notify.try(open, file, line, target_column)
  else
    local directory = vim.fn.fnamemodify(around.directories[1] or ".", ":~")
    notify.warn("no file under the cursor; looked in " .. directory)
  end
end

---@class tinyterm.QuickfixOpts
---@field buf? integer a terminal or any other buffer; by default, the current one

---Makes a quickfix list of the locations in a buffer. It opens no window and moves no cursor, and
---with nothing found it leaves the present list be.
---@param opts? tinyterm.QuickfixOpts
---@return integer count
function M.quickfix(opts)
  require("tiny-term.util.schema").check(
    opts,
    { buf = "number" },
    { path = "quickfix", strict = true }
  )
  local buf = opts and opts.buf ~= 0 and opts.buf or vim.api.nvim_get_current_buf()
  if buf % 1 ~= 0 or not vim.api.nvim_buf_is_loaded(buf) then
    notify.fail("quickfix.buf: there is no loaded buffer %s", buf)
  end
  if vim.bo[buf].buftype == "terminal" then
    require("tiny-term.shell.screen").draw(buf)
  end

  local items = vim.json.decode(native()._private.locations.items(output.read(buf), buffer_of))
  if #items > 0 then
    local name = vim.fn.bufname(buf):gsub("^term://.-//%d+:", "")
    local title = "tiny-term: " .. (name ~= "" and name or "buffer " .. buf)
    vim.fn.setqflist({}, " ", { title = title, items = items })
  end
  return #items
end

return M
