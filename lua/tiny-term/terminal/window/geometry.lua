-- Private. One dimension of a window: what it measures, and what a terminal's options say of it.
local panes = require("tiny-term.terminal.window.panes")

local M = {}

---The window that a terminal is sized and placed against, or nil for the editor.
---@param opts tinyterm.Win
---@param from integer the window that stands in when the options name none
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
function M.measure(win, name)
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

---Whether a split has others before or after it. One that has not got its size from nobody's hand.
---@param win integer
---@param name "width"|"height"
---@return boolean
function M.has_neighbours(win, name)
  local first = M.start(win, name)
  local last = first + M.measure(win, name)
  for _, other in ipairs(vim.api.nvim_tabpage_list_wins(vim.api.nvim_win_get_tabpage(win))) do
    local start = M.start(other, name)
    local is_apart = start >= last or start + M.measure(other, name) <= first
    if is_apart and not panes.is_float(other) then
      return true
    end
  end
  return false
end

---Leaves a window without neighbours as it is: its rows would go to the command line.
---@param win integer
---@param name "width"|"height"
---@param cells integer
function M.resize(win, name, cells)
  if M.measure(win, name) ~= cells and M.has_neighbours(win, name) then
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

---@param term tinyterm.Terminal
---@param name "width"|"height"
---@param parent integer cells
---@return string name
---@return integer parent
---@return any size
---@return number? min
---@return number? max
function M.read(term, name, parent)
  local opts = term.opts
  if name == "width" then
    return name, parent, M.option(term, name), opts.min_width, opts.max_width
  end
  return name, parent, M.option(term, name), opts.min_height, opts.max_height
end

return M
