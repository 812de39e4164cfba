-- Private. The sizes of toggleterm's windows. They are always cells, and never a ratio.
local config = require("tiny-term.toggleterm.config")
local notify = require("tiny-term.util.notify")

local M = {}

---One size for each direction, which all terminals share.
---@type table<tinyterm.ToggleDirection, integer?>
local remembered = {}

---@param size any a number, or a function of the terminal
---@param handle tinyterm.ToggleTerminal
---@param least integer
---@return integer? cells nil if no size is given
function M.cells(size, handle, least)
  if type(size) == "function" then
    size = size(handle)
  end
  if size ~= nil and type(size) ~= "number" then
    notify.fail("size: expected a number of cells, got %s", type(size))
  end
  return size and math.max(math.floor(size), least)
end

---The size of a split: the one that a call has asked for, the remembered one, or the option.
---@param handle tinyterm.ToggleTerminal
---@param asked? number
---@return integer
function M.of_split(handle, asked)
  return asked and asked > 0 and M.cells(asked, handle, 1)
    or config.persist_size and remembered[handle.direction]
    or M.cells(config.size, handle, 1)
    -- A function may have an answer for one direction only.
    or math.floor((handle.direction == "vertical" and vim.o.columns or vim.o.lines) / 2)
end

---Whether a split shares the dimension that its size is about with another window.
---@param direction tinyterm.ToggleDirection
---@param win integer
---@return boolean
function M.has_neighbours(direction, win)
  local is_vertical = direction == "vertical"
  return vim.fn.win_gettype(win) == ""
    and vim.api.nvim_win_call(win, function()
      return vim.fn.winnr(is_vertical and "h" or "k") ~= vim.fn.winnr(is_vertical and "l" or "j")
    end)
end

---Remembers the size of a terminal's split, unless that fills the editor.
---@param direction tinyterm.ToggleDirection
---@param win integer
function M.remember(direction, win)
  if M.has_neighbours(direction, win) then
    local size = direction == "vertical" and vim.api.nvim_win_get_width
      or vim.api.nvim_win_get_height
    remembered[direction] = size(win)
  end
end

return M
