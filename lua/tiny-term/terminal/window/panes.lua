-- Private. A pane is the engine's record of a window that it made for a terminal. Anyone may close
-- that window or put another buffer in it, so a pane is checked against Neovim at each use.
local M = {}

---@class tinyterm.Pane
---@field term tinyterm.Terminal
---@field position tinyterm.Position
---@field from integer the window that was current when it opened
---@field stack? "tabs"|"split"
---@field earlier_buf? integer for the position `current`, the buffer that the window showed before
---@field backdrop? integer
---@field winbar? string the 'winbar' that the engine set last
---@field size? integer a split's size when the engine last looked
---@field parent? integer the size of the editor or parent window at that time
---@field cursors? tinyterm.SavedCursor[] the cursors that the split may have moved
---@field stale? boolean the editor has been resized since it was fitted
---@field other_sizes? tinyterm.OtherSizes the other windows' sizes before and after the split opened

---@type table<integer, tinyterm.Pane>
M.by_window = {}

M.EDGES = { top = true, bottom = true, left = true, right = true }

---The pane of a window, while that shows its terminal.
---@param win integer
---@return tinyterm.Pane?
function M.get(win)
  local pane = M.by_window[win]
  return pane and M.shows(win, pane.term.buf) and pane or nil
end

---The windows of the current tab page that make up a stack.
---@param position tinyterm.Position
---@param stack "tabs"|"split"
---@return integer[]
function M.stacked(position, stack)
  local found = {}
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local pane = M.get(win)
    if pane and pane.position == position and pane.stack == stack then
      found[#found + 1] = win
    end
  end
  return found
end

---@param win integer
---@return boolean
function M.is_float(win)
  return vim.fn.win_gettype(win) == "popup"
end

---@param win integer?
---@param buf integer?
---@return boolean
function M.shows(win, buf)
  return win ~= nil and vim.api.nvim_win_is_valid(win) and vim.api.nvim_win_get_buf(win) == buf
end

---@param win integer
---@return boolean
function M.is_on_this_tab(win)
  return vim.api.nvim_win_is_valid(win)
    and vim.api.nvim_win_get_tabpage(win) == vim.api.nvim_get_current_tabpage()
end

---The window of the current tab page that shows a terminal.
---@param term tinyterm.Terminal
---@return integer?
function M.on_this_tab(term)
  if vim.api.nvim_get_current_buf() == term.buf then
    return vim.api.nvim_get_current_win()
  elseif term.win and M.shows(term.win, term.buf) and M.is_on_this_tab(term.win) then
    return term.win
  end
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if vim.api.nvim_win_get_buf(win) == term.buf then
      return win
    end
  end
end

---A window that shows a terminal, on the current tab page if there is one.
---@param term tinyterm.Terminal
---@return integer?
function M.on_any_tab(term)
  return M.on_this_tab(term) or term.buf and vim.fn.win_findbuf(term.buf)[1]
end

---The window of the tab page that was made for a terminal, if that is still open.
---@param term tinyterm.Terminal
---@return integer?
function M.on_own_tab_page(term)
  return vim.iter(vim.fn.win_findbuf(term.buf --[[@as integer]])):find(function(win)
    return M.by_window[win] and M.by_window[win].position == "tab"
  end)
end

---The window in which a terminal counts as shown: one of the current tab page or, under the
---setting `one_window`, of any.
---@param term tinyterm.Terminal
---@return integer?
function M.shown_in(term)
  return (term.settings.one_window and M.on_any_tab or M.on_this_tab)(term)
end

return M
