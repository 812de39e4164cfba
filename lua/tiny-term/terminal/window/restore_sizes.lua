-- Private. Looks after the other windows: they get their sizes back when a split closes, and stay
-- inside the editor.
local geometry = require("tiny-term.terminal.window.geometry")
local panes = require("tiny-term.terminal.window.panes")

local core = require("tiny-term.native")()._private.terminal

local M = {}

---@class tinyterm.Room
---@field edge tinyterm.Edge
---@field name "width"|"height"
---@field editor integer the editor's size; once that changes, the old sizes mean nothing
---@field size integer the split's size when it opened
---@field windows { win: integer, before: integer, after: integer, start: integer, size: integer }[]

---The split windows of a tab page, but for terminals, which come and go and have their own sizes.
---@param tab integer
---@return integer[]
local function others(tab)
  local found = {}
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(tab)) do
    local pane = panes.by_window[win]
    if not (pane and panes.EDGES[pane.position]) and not panes.is_float(win) then
      found[#found + 1] = win
    end
  end
  return found
end

---Call before the split opens. Nil when there is only one other window, which needs no help.
---@param edge tinyterm.Edge
---@param name "width"|"height"
---@return tinyterm.Room?
function M.before(edge, name)
  local wins = others(0)
  if #wins < 2 then
    return nil
  end
  local room = { edge = edge, name = name, editor = geometry.measure(nil, name), windows = {} }
  for index, win in ipairs(wins) do
    room.windows[index] = { win = win, before = geometry.measure(win, name) }
  end
  return room --[[@as tinyterm.Room]]
end

---Call once it is open.
---@param room tinyterm.Room
---@param split integer
function M.after(room, split)
  room.size = geometry.measure(split, room.name)
  for _, other in ipairs(room.windows) do
    other.after = vim.api.nvim_win_is_valid(other.win) and geometry.measure(other.win, room.name)
      or 0
  end
end

---Call just before it closes, and call the result just after.
---@param room tinyterm.Room
---@param split integer
---@return function? restore nil when the layout is no longer the one that was measured
function M.give_back(room, split)
  local tab = vim.api.nvim_win_get_tabpage(split)
  local wins = others(tab)
  if #wins ~= #room.windows or geometry.measure(nil, room.name) ~= room.editor then
    return nil
  end
  for index, other in ipairs(room.windows) do
    if wins[index] ~= other.win then
      return nil
    end
    other.start = geometry.start(other.win, room.name)
    other.size = geometry.measure(other.win, room.name)
  end
  local sizes =
    core.restored(room.edge, geometry.measure(split, room.name) - room.size, room.windows)
  return function()
    -- More may have closed since, as with `:only`.
    if not (vim.api.nvim_tabpage_is_valid(tab) and vim.deep_equal(others(tab), wins)) then
      return
    end
    -- Sizing one window moves its neighbours, so it takes a second pass to settle them all.
    for _ = 1, 2 do
      for index, win in ipairs(wins) do
        geometry.resize(win, room.name, sizes[index] --[[@as integer]])
      end
    end
  end
end

---@param name "width"|"height"
---@return boolean
local function sticks_out(name)
  local limit = name == "width" and vim.o.columns or vim.o.lines - vim.o.cmdheight
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if
      geometry.start(win, name) + geometry.measure(win, name) > limit and not panes.is_float(win)
    then
      return true
    end
  end
  return false
end

---When a split opens or the editor shrinks, Neovim 0.11 may leave windows of a fixed size sticking
---out of it. No resizing of one window mends that, and a build with assertions aborts at the next
---redraw.
function M.pull_in()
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
