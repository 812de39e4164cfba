-- Private. Measures and resizes windows in one dimension, and reads a terminal's size options.
local panes = require("tiny-term.terminal.window.panes")

local M = {}

---The window that a terminal is sized and placed against, or nil for the editor.
---@param opts tinyterm.Win
---@param from integer the window to use when the options name none
---@return integer?
function M.parent(opts, from)
  if opts.relative ~= "win" then
    return nil
  end
  local win = opts.win and vim.api.nvim_win_is_valid(opts.win) and opts.win or from
  return vim.api.nvim_win_is_valid(win) and win or nil
end

---@param win integer? nil for the editor
---@param name "width"|"height"
---@return integer
function M.size(win, name)
  if name == "width" then
    return win and vim.api.nvim_win_get_width(win) or vim.o.columns
  end
  return win and vim.api.nvim_win_get_height(win) or vim.o.lines
end

---The first column or row of a window, from 0.
---@param win integer
---@param name "width"|"height"
---@return integer
function M.start(win, name)
  return vim.api.nvim_win_get_position(win)[name == "width" and 2 or 1] --[[@as integer]]
end

---Whether a split has other splits before or after it. Without any, it fills the editor in that
---dimension, so its size is not one that the user has chosen.
---@param win integer
---@param name "width"|"height"
---@return boolean
function M.has_neighbours(win, name)
  local first = M.start(win, name)
  local last = first + M.size(win, name)
  for _, other in ipairs(vim.api.nvim_tabpage_list_wins(vim.api.nvim_win_get_tabpage(win))) do
    local start = M.start(other, name)
    local is_apart = start >= last or start + M.size(other, name) <= first
    if is_apart and not panes.is_float(other) then
      return true
    end
  end
  return false
end

---Resizes a window, unless it has no neighbours: the rows that it gave up would go to the command line.
---@param win integer
---@param name "width"|"height"
---@param cells integer
function M.resize(win, name, cells)
  if M.size(win, name) ~= cells and M.has_neighbours(win, name) then
    local set = name == "width" and vim.api.nvim_win_set_width or vim.api.nvim_win_set_height
    set(win, cells)
  end
end

---An option that may be given as a function of the terminal.
---@param term tinyterm.Terminal
---@param name "width"|"height"|"row"|"col"
---@return any
function M.option(term, name)
  local value = term.opts[name]
  if type(value) == "function" then
    return value(term)
  end
  return value
end

---The arguments from which the core works out one dimension of a terminal's window.
---@param term tinyterm.Terminal
---@param name "width"|"height"
---@param parent integer cells
---@return string name
---@return integer parent
---@return any size
---@return number? min
---@return number? max
function M.size_arguments(term, name, parent)
  local opts = term.opts
  if name == "width" then
    return name, parent, M.option(term, name), opts.min_width, opts.max_width
  end
  return name, parent, M.option(term, name), opts.min_height, opts.max_height
end

---@param name "width"|"height"
---@return boolean
local function sticks_out(name)
  local limit = name == "width" and vim.o.columns or vim.o.lines - vim.o.cmdheight
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if M.start(win, name) + M.size(win, name) > limit and not panes.is_float(win) then
      return true
    end
  end
  return false
end

---When a split opens or the editor shrinks, Neovim 0.11 may leave windows of a fixed size sticking
---out of it. No resizing of one window mends that, and a build with assertions aborts at the next
---redraw.
function M.keep_windows_inside()
  -- With two windows, one has the rest of the editor.
  if #vim.api.nvim_tabpage_list_wins(0) < 3 then
    return
  end
  if sticks_out("width") then
    vim.cmd("horizontal wincmd =")
  end
  if sticks_out("height") then
    vim.cmd("vertical wincmd =")
  end
end

return M
