-- Private. Finds the stream of a terminal's buffer, and tells which rows its commands are on.
local screen = require("tiny-term.shell.screen")

local M = {}

---Rows above the wanted ones are read too, since a row is recognised by the one above it.
local MARGIN_ROWS = 100

---The terminals keep their streams alive.
---@type table<integer, tinyterm.Stream?>
local by_buffer = setmetatable({}, { __mode = "v" })

---@param buf integer
---@param stream tinyterm.Stream
function M.bind(buf, stream)
  by_buffer[buf] = stream
end

---@param buf integer
---@return tinyterm.Stream? stream nil for a buffer that is not one of our terminals
function M.of(buf)
  return by_buffer[buf]
end

---Tells a buffer's stream the size of its terminal. Call this before a terminal leaves a window: it
---keeps that size while it is hidden, and Neovim then has no way to ask for it.
---@param buf integer
function M.update_size(buf)
  local width, height = screen.size(buf)
  local stream = by_buffer[buf]
  if stream and width and height then
    stream:resize(width, height)
  end
end

---The regions that have rows from `row` down, and perhaps a few above.
---@param buf integer
---@param row integer
---@param thorough boolean whether to search far for rows that are not where they should be
---@return tinyterm.Region[]
function M.regions(buf, row, thorough)
  local stream, first = by_buffer[buf], math.max(row - MARGIN_ROWS, 1)
  return stream and stream:regions(screen.text(buf, first), first, thorough) or {}
end

---The index of the region that `row` belongs to, or 0 if it is above them all.
---@param regions tinyterm.Region[]
---@param row integer
---@return integer
function M.index_at(regions, row)
  for index = #regions, 1, -1 do
    local region = regions[index] --[[@as tinyterm.Region]]
    if (region.prompt or region.first) <= row then
      return index
    end
  end
  return 0
end

---@param buf integer
---@param row integer
---@param column integer a byte, from 0
---@return tinyterm.RowContext? context nil for a buffer that is not one of our terminals
function M.context(buf, row, column)
  local stream, first = by_buffer[buf], math.max(row - MARGIN_ROWS, 1)
  return stream and stream:context(screen.text(buf, first), row - first, column)
end

return M
