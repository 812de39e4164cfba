-- Private. What happens when a file, or another terminal, is opened in a terminal's window.
local file_window = require("tiny-term.terminal.window.file_window")
local hide = require("tiny-term.terminal.window.hide")
local panes = require("tiny-term.terminal.window.panes")
local placement = require("tiny-term.terminal.window.placement")
local registry = require("tiny-term.terminal.registry")

local M = {}

---Moves a file that was opened in a terminal's window to an editing window.
---@param win integer
---@param pane tinyterm.Pane
local function move_to_file_window(win, pane)
  local buf = vim.api.nvim_win_get_buf(win)
  local view = vim.api.nvim_win_call(win, vim.fn.winsaveview)
  local bufhidden = vim.bo[buf].bufhidden
  vim.bo[buf].bufhidden = "hide"
  vim.api.nvim_set_current_win(win)
  vim.api.nvim_win_set_buf(win, pane.term.buf --[[@as integer]])
  file_window.enter(nil, buf)
  if vim.api.nvim_get_current_buf() ~= buf then
    vim.api.nvim_win_set_buf(0, buf)
  end
  vim.fn.winrestview(view)
  vim.bo[buf].bufhidden = bufhidden
end

---Deals with a pane that someone has put another buffer into.
---@param win integer
function M.handle(win)
  local pane = panes.by_window[win]
  if not (pane and vim.api.nvim_win_is_valid(win)) or panes.shows(win, pane.term.buf) then
    return
  end
  local term, buf = pane.term, vim.api.nvim_win_get_buf(win)
  local other = registry.of_buffer(buf)
  local is_own_window = pane.position == "float" or panes.EDGES[pane.position]
  if other and pane.stack == "tabs" then
    hide.swap_out(win, pane, function()
      pane.term, pane.winbar = other, nil
      placement.attach_pane(win, pane)
    end)
  elseif
    term.buf
    and is_own_window
    and term.opts.fixbuf ~= false
    and vim.bo[buf].buftype ~= "terminal"
    and panes.is_on_this_tab(win)
    and file_window.find(term.buf)
  then
    move_to_file_window(win, pane)
  else
    hide.on_buffer_replaced(win, pane)
  end
end

---Deals with all panes of a terminal whose job has ended. A file manager's TermClose autocommand
---may have just opened a file in one, and no BufWinEnter tells of that unless it nests.
---@param term tinyterm.Terminal
function M.handle_all(term)
  for win, pane in pairs(vim.tbl_extend("force", {}, panes.by_window)) do
    if pane.term == term then
      M.handle(win)
    end
  end
end

return M
