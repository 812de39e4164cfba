-- Private. Finds the window in which a file should open, when the request comes from a terminal.
local mode = require("tiny-term.terminal.mode")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")

local M = {}

---How well a window suits a file: 2 if it holds one, 1 if it holds something like a dashboard.
---@param win integer
---@param source integer the buffer that must stay in view
---@return integer
local function fitness(win, source)
  local buf, wo = vim.api.nvim_win_get_buf(win), vim.wo[win]
  local buftype = vim.bo[buf].buftype
  if buf == source or panes.by_window[win] or panes.is_float(win) then
    return 0
  elseif wo.winfixbuf or wo.previewwindow then
    return 0
  elseif buftype == "" then
    return 2
  end
  local is_panel = wo.winfixwidth or wo.winfixheight
  return (buftype == "nofile" or buftype == "acwrite") and not is_panel and 1 or 0
end

---@param win integer
---@param file integer
---@return boolean
local function shows_file(win, file)
  return panes.is_on_this_tab(win) and panes.shows(win, file) and not panes.is_float(win)
end

---The best window of the current tab page for a file; the most recent one among equals.
---@param source integer
---@param file? integer a buffer; a window that shows it already is the best
---@return integer?
function M.find(source, file)
  local wins = vim.api.nvim_tabpage_list_wins(0)
  local pane = panes.by_window[vim.api.nvim_get_current_win()]
  table.insert(wins, 1, pane and pane.from or 0)
  table.insert(wins, 1, vim.fn.win_getid(vim.fn.winnr("#")))
  table.insert(wins, 1, vim.api.nvim_get_current_win())
  local best, best_fitness = nil, 0
  for _, win in ipairs(wins) do
    local score = win ~= 0 and panes.is_on_this_tab(win) and fitness(win, source) or 0
    if file and win ~= 0 and shows_file(win, file) then
      return win
    elseif score > best_fitness then
      best, best_fitness = win, score
    end
  end
  return best
end

---Goes from the buffer of a terminal, or any other output, to a window for editing. A float that
---would cover that window is hidden.
---@param buf? integer the current buffer by default
---@param file? integer the buffer that is to be edited
---@return integer origin the window that showed the buffer, or -1
function M.enter(buf, file)
  buf = buf and buf ~= 0 and buf or vim.api.nvim_get_current_buf()
  local term = registry.of_buffer(buf)
  local origin = term and panes.on_this_tab(term) or vim.fn.bufwinid(buf)
  if mode.is_typing() then
    mode.stop()
  end
  if term and origin ~= -1 and panes.is_float(origin) then
    term:hide()
  end

  local win, here = M.find(buf, file), panes.by_window[vim.api.nvim_get_current_win()]
  if win then
    vim.api.nvim_set_current_win(win)
  elseif here and here.position ~= "current" or vim.wo.winfixbuf or panes.is_float(0) then
    vim.cmd("topleft new")
    vim.bo.bufhidden = "wipe"
  end
  return origin
end

return M
