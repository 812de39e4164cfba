-- Private. Moves between the errors in a terminal or a log, for `]e` and `[e`.
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.locations.output")
local streams = require("tiny-term.shell.streams")

local M = {}

---Rows that are scanned together, because their names are looked for in the same directories.
---@class tinyterm.Section
---@field first integer
---@field last integer
---@field error_rows? integer[] sorted, and set once the section has been scanned

---The sections of the buffer that was last moved in. They hold until it changes.
---@type { state: any[], sections: tinyterm.Section[] }?
local latest

---Whether a command of a terminal has locations. Its stream knows without reading any rows.
---@param buf integer
---@param number integer
---@return boolean
local function has_locations(buf, number)
  local function no_buffer()
    return 0
  end
  return assert(streams.of(buf)):locations(number, 0, no_buffer, 1) ~= "[]"
end

---In a shell, the output of each command that has locations. Otherwise the whole buffer.
---@param buf integer
---@return tinyterm.Section[]
local function divide(buf)
  local regions, sections = streams.regions(buf, 1, true), {}
  for _, region in ipairs(regions) do
    if region.number and region.first <= region.last and has_locations(buf, region.number) then
      sections[#sections + 1] = { first = region.first, last = region.last }
    end
  end
  return #regions > 0 and sections or { { first = 1, last = vim.api.nvim_buf_line_count(buf) } }
end

---@param buf integer
---@return tinyterm.Section[]
local function sections_of(buf)
  local state = { buf, vim.b[buf].changedtick, vim.fn.getcwd() }
  if not (latest and vim.deep_equal(latest.state, state)) then
    latest = { state = state, sections = divide(buf) }
  end
  return latest.sections
end

---@param buf integer
---@param section tinyterm.Section
---@return integer[]
local function error_rows(buf, section)
  local rows = section.error_rows
  if not rows then
    local text = output.read(buf, section.first, section.last, section.first)
    rows = vim.tbl_map(function(offset)
      return section.first + offset
    end, native()._private.locations.error_rows(text))
    section.error_rows = rows
  end
  return rows --[[@as integer[] ]]
end

---The row of the nearest error below `row`, or above it if `direction` is -1.
---@param buf integer
---@param row integer
---@param direction 1|-1
---@return integer?
local function nearest(buf, row, direction)
  local function in_order(list)
    return direction > 0 and vim.iter(list) or vim.iter(list):rev()
  end
  local function is_ahead(other)
    return (other - row) * direction > 0
  end
  for section in in_order(sections_of(buf)) do
    local found = (is_ahead(section.first) or is_ahead(section.last))
      and in_order(error_rows(buf, section)):find(is_ahead)
    if found then
      return found
    end
  end
end

---Moves the cursor over `count` errors, or as many as there are. A negative count goes upwards.
---@param count integer
function M.next_error(count)
  local buf, start = vim.api.nvim_get_current_buf(), vim.fn.line(".")
  local row = start
  for _ = 1, math.abs(count) do
    local found = nearest(buf, row, count > 0 and 1 or -1)
    if not found then
      break
    end
    row = found
  end
  if row == start then
    return notify.warn(count > 0 and "no error below the cursor" or "no error above the cursor")
  end
  vim.cmd(("normal! %dG^zv"):format(row))
end

return M
