-- Private. Terminals in splits on an edge: opening, sizing, and sharing the edge side by side.
local geometry = require("tiny-term.terminal.window.geometry")
local new_split = require("tiny-term.terminal.window.new_split")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local restore_cursors = require("tiny-term.terminal.window.restore_cursors")
local restore_sizes = require("tiny-term.terminal.window.restore_sizes")

local M = {}

local SIDES = { top = "above", bottom = "below", left = "left", right = "right" }

---The dimension that a split's size is about.
---@param edge tinyterm.Position
---@return "width"|"height"
function M.dimension(edge)
  return (edge == "left" or edge == "right") and "width" or "height"
end

---@param pane tinyterm.Pane
---@return integer
local function parent_size(pane)
  return geometry.size(geometry.parent(pane.term.opts, pane.from), M.dimension(pane.position))
end

---The size that a split should have now: the one it was dragged to, or else its option.
---@param pane tinyterm.Pane
---@param parent integer
---@return integer
local function wanted_size(pane, parent)
  local term, edge = pane.term, pane.position
  return registry.core:split_size(
    term.id,
    edge,
    geometry.size_arguments(term, M.dimension(edge), parent)
  )
end

---@param win integer
---@param pane tinyterm.Pane
function M.measure(win, pane)
  pane.size, pane.parent = geometry.size(win, M.dimension(pane.position)), parent_size(pane)
end

---@param wins integer[]
---@param name "width"|"height"
local function share_evenly(wins, name)
  local total = 0
  for _, win in ipairs(wins) do
    total = total + geometry.size(win, name)
  end
  for index = 1, #wins - 1 do
    geometry.resize(wins[index] --[[@as integer]], name, math.floor(total / #wins))
  end
end

---Opens `pane` beside the terminals that already share its edge.
---@param pane tinyterm.Pane
---@param row integer[]
---@return integer
local function join(pane, row)
  local last = row[#row] --[[@as integer]]
  local upright = M.dimension(pane.position) == "width"
  local config = { win = last, split = upright and "below" or "right" }
  pane.other_sizes = panes.by_window[last] and panes.by_window[last].other_sizes
  return new_split.open(pane.term, config, function(win)
    table.insert(row, win)
    share_evenly(row, upright and "height" or "width")
  end)
end

---@param pane tinyterm.Pane
---@return integer win
function M.open(pane)
  local edge = pane.position --[[@as tinyterm.Edge]]
  local name = M.dimension(edge)
  local row = pane.stack == "split" and panes.stacked(edge, "split")
  if row and #row > 0 then
    return join(pane, row)
  end
  pane.cursors = restore_cursors.save_before()
  local parent = geometry.parent(pane.term.opts, pane.from)
  local size = wanted_size(pane, parent_size(pane))
  local config = { win = parent or -1, split = SIDES[edge], [name] = size }
  if #vim.api.nvim_tabpage_list_wins(0) == 1 then
    return new_split.open(pane.term, config)
  end
  pane.other_sizes = not parent and restore_sizes.measure_before(edge, name) or nil
  return new_split.open(pane.term, config, function(win)
    -- Among other windows, Neovim may have given it another size than was asked for.
    geometry.resize(win, name, size)
    geometry.keep_windows_inside()
    if pane.other_sizes then
      restore_sizes.measure_after(pane.other_sizes, win)
    end
  end)
end

---Remembers a split's size if someone other than the engine changed it.
---@param win integer
---@param pane tinyterm.Pane
function M.remember_size(win, pane)
  local term, name = pane.term, M.dimension(pane.position)
  local size = geometry.size(win, name)
  if size == pane.size or term.opts.persist_size == false then
    return
  end
  local parent = geometry.parent(term.opts, pane.from)
  -- A parent window gives up what its split gains, so the size that it had at opening counts.
  if (parent or parent_size(pane) == pane.parent) and geometry.has_neighbours(win, name) then
    registry.core:remember_size(
      term.id,
      pane.position,
      size,
      geometry.size_arguments(term, name, pane.parent or 0)
    )
    pane.size = size
  end
end

---Brings a split to the size that it should have in the editor as it is now.
---@param win integer
---@param pane tinyterm.Pane
function M.refit(win, pane)
  local name = M.dimension(pane.position)
  if not geometry.parent(pane.term.opts, pane.from) and geometry.has_neighbours(win, name) then
    geometry.resize(win, name, wanted_size(pane, parent_size(pane)))
    M.measure(win, pane)
  end
end

---Whether another split still shares the edge that a pane's sizes were measured for.
---@param win integer
---@param pane tinyterm.Pane
---@return boolean
local function shares_edge(win, pane)
  return vim.iter(pairs(panes.by_window)):any(function(other, sibling)
    return other ~= win and sibling.other_sizes == pane.other_sizes
  end)
end

---Call just before a split closes, and call the result just after.
---@param win integer
---@param pane tinyterm.Pane
---@return function restore gives the other windows their sizes and cursors back
function M.before_close(win, pane)
  M.remember_size(win, pane)
  local sizes = pane.other_sizes
    and not shares_edge(win, pane)
    and restore_sizes.prepare(pane.other_sizes, win)
  local cursors = pane.cursors and restore_cursors.prepare(pane.cursors)
  return function()
    if sizes then
      sizes()
    end
    if cursors then
      cursors()
    end
  end
end

return M
