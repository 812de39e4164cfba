-- Private. Unless 'splitkeep' is `cursor`, Neovim moves the cursor of a window that a new split makes
-- too small for it. This puts those cursors back when a terminal's split closes.
local panes = require("tiny-term.terminal.window.panes")

local M = {}

---@class tinyterm.SavedCursor
---@field win integer
---@field buf integer
---@field view table the window's view before the split opened
---@field moved_to? [integer, integer] its cursor once the split was open

---Call before the split opens.
---@return tinyterm.SavedCursor[]? saved nil if no cursor will be moved
function M.save_before()
  if vim.o.splitkeep == "cursor" then
    return nil
  end
  return vim.tbl_map(function(win)
    local view = vim.api.nvim_win_call(win, vim.fn.winsaveview)
    return { win = win, buf = vim.api.nvim_win_get_buf(win), view = view }
  end, vim.api.nvim_tabpage_list_wins(0))
end

---@param other tinyterm.SavedCursor
---@return [integer, integer]? cursor nil if the window no longer shows the same file
local function cursor_now(other)
  local is_file = panes.shows(other.win, other.buf) and vim.bo[other.buf].buftype ~= "terminal"
  return is_file and vim.api.nvim_win_get_cursor(other.win) or nil
end

---Call once the split is open, and has been entered if it is going to be.
---@param saved tinyterm.SavedCursor[]
function M.save_after(saved)
  for _, other in ipairs(saved) do
    other.moved_to = cursor_now(other)
  end
end

---Call before the cursor leaves the split that is closing, and call the result once it has closed.
---A cursor that the user has moved meanwhile stays.
---@param saved tinyterm.SavedCursor[]
---@return function restore
function M.prepare(saved)
  local untouched = vim.tbl_filter(function(other)
    return other.moved_to ~= nil and vim.deep_equal(cursor_now(other), other.moved_to)
  end, saved)
  return function()
    for _, other in ipairs(untouched) do
      if panes.shows(other.win, other.buf) then
        vim.api.nvim_win_call(other.win, function()
          vim.fn.winrestview(other.view)
        end)
      end
    end
  end
end

return M
