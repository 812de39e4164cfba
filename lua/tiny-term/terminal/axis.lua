-- Private. Reads one dimension of a terminal's window options, in the form that the core takes.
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

---@param win integer
---@param name "width"|"height"
---@param cells integer
function M.resize(win, name, cells)
  if M.measure(win, name) ~= cells then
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
