-- Private. Gives the other windows their sizes back when a terminal's split closes.
local geometry = require("tiny-term.terminal.window.geometry")
local panes = require("tiny-term.terminal.window.panes")

local core = require("tiny-term.native")()._private.terminal

local M = {}

---@class tinyterm.OtherSizes
---@field edge tinyterm.Edge
---@field name "width"|"height"
---@field editor integer the editor's size; once that changes, the old sizes mean nothing
---@field size integer the split's size when it opened
---@field windows { win: integer, before: integer, after: integer, start: integer, size: integer }[]

---The split windows of a tab page, except those of terminals, which keep their own sizes.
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

---Call before the split opens. Returns nil if there is only one other window, which gets all the
---space back anyway.
---@param edge tinyterm.Edge
---@param name "width"|"height"
---@return tinyterm.OtherSizes?
function M.measure_before(edge, name)
  local wins = others(0)
  if #wins < 2 then
    return nil
  end
  local measured = { edge = edge, name = name, editor = geometry.size(nil, name), windows = {} }
  for index, win in ipairs(wins) do
    measured.windows[index] = { win = win, before = geometry.size(win, name) }
  end
  return measured --[[@as tinyterm.OtherSizes]]
end

---Call once the split is open.
---@param measured tinyterm.OtherSizes
---@param split integer
function M.measure_after(measured, split)
  measured.size = geometry.size(split, measured.name)
  for _, other in ipairs(measured.windows) do
    other.after = vim.api.nvim_win_is_valid(other.win) and geometry.size(other.win, measured.name)
      or 0
  end
end

---Call just before the split closes, and call the result just after.
---@param measured tinyterm.OtherSizes
---@param split integer
---@return function? restore nil when the layout is no longer the one that was measured
function M.prepare(measured, split)
  local tab = vim.api.nvim_win_get_tabpage(split)
  local wins = others(tab)
  if #wins ~= #measured.windows or geometry.size(nil, measured.name) ~= measured.editor then
    return nil
  end
  for index, other in ipairs(measured.windows) do
    if wins[index] ~= other.win then
      return nil
    end
    other.start = geometry.start(other.win, measured.name)
    other.size = geometry.size(other.win, measured.name)
  end
  local sizes = core.restored(
    measured.edge,
    geometry.size(split, measured.name) - measured.size,
    measured.windows
  )
  return function()
    -- More windows may have closed since, as with `:only`.
    if not (vim.api.nvim_tabpage_is_valid(tab) and vim.deep_equal(others(tab), wins)) then
      return
    end
    -- Sizing one window moves its neighbours, so it takes a second pass to settle them all.
    for _ = 1, 2 do
      for index, win in ipairs(wins) do
        geometry.resize(win, measured.name, sizes[index] --[[@as integer]])
      end
    end
  end
end

return M
