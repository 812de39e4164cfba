-- Private. Moves between the errors in a terminal or a log, for `]e` and `[e`.
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.locations.output")

local M = {}

---The result of the latest scan, which holds until its buffer changes.
---@type { buf: integer, tick: integer, cwd: string, rows: integer[] }?
local latest

---The rows of `buf` that have an error, in ascending order.
---@param buf integer
---@return integer[]
local function scan(buf)
  local rows = {}
  for _, row in ipairs(native()._private.locations.error_rows(output.read(buf, 1))) do
    if rows[#rows] ~= row + 1 then
      rows[#rows + 1] = row + 1
    end
  end
  return rows
end

---@param buf integer
---@return integer[]
local function error_rows(buf)
  local tick, cwd = vim.b[buf].changedtick, vim.fn.getcwd()
  if not (latest and latest.buf == buf and latest.tick == tick and latest.cwd == cwd) then
    latest = { buf = buf, tick = tick, cwd = cwd, rows = scan(buf) }
  end
  return latest.rows
end

---Moves the cursor over `count` errors, or as many as there are. A negative count goes upwards.
---@param count integer
function M.next_error(count)
  local cursor = vim.fn.line(".")
  local ahead = vim.tbl_filter(function(row)
    return (row - cursor) * count > 0
  end, error_rows(vim.api.nvim_get_current_buf()))
  local steps = math.min(math.abs(count), #ahead)
  if steps == 0 then
    return notify.warn(count > 0 and "no error below the cursor" or "no error above the cursor")
  end
  local row = ahead[count > 0 and steps or #ahead + 1 - steps]
  vim.cmd(("normal! %dG^zv"):format(row))
end

return M
