-- Private. Puts a terminal into a window: a new one at its position, or that of its stack.
local callbacks = require("tiny-term.terminal.callbacks")
local file_window = require("tiny-term.terminal.window.file_window")
local float = require("tiny-term.terminal.window.float")
local hide = require("tiny-term.terminal.window.hide")
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local options = require("tiny-term.terminal.window.options")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local restore_cursors = require("tiny-term.terminal.window.restore_cursors")
local split = require("tiny-term.terminal.window.split")

local M = {}

---How a terminal shares its edge with others, if it does.
---@param term tinyterm.Terminal
---@return ("tabs"|"split")?
local function stacking(term)
  local opts = term.opts
  if not (opts.stack and panes.EDGES[opts.position]) or opts.relative == "win" then
    return nil
  elseif opts.stack == true then
    return term.settings.side_by_side and "split" or "tabs"
  end
  return opts.stack --[[@as "tabs"|"split"]]
end

---Makes the terminal of a pane a tab of the stack in that pane's window, or of none.
---@param win integer
---@param pane tinyterm.Pane
local function join_stack(win, pane)
  local tab_page = pane.term.settings.scope == "tab" and vim.api.nvim_win_get_tabpage(win) or nil
  registry.core:stack(pane.term.id, pane.stack == "tabs" and pane.position or nil, tab_page)
end

---Describes the window that a terminal's options ask for, and adds the terminal to its stack.
---@param term tinyterm.Terminal
---@return tinyterm.Pane
function M.new_pane(term)
  local position = term.opts.position or "float"
  local pane = {
    term = term,
    position = position,
    stack = stacking(term),
    from = vim.api.nvim_get_current_win(),
  }
  join_stack(pane.from, pane)
  return pane
end

---Makes a window the pane of the terminal that it shows.
---@param win integer
---@param pane tinyterm.Pane
function M.attach_pane(win, pane)
  local term = pane.term
  panes.by_window[win] = pane
  term.win, term.closed = win, false
  join_stack(win, pane)
  options.apply_to_window(term, win, pane)
  if panes.EDGES[pane.position] and not pane.size then
    split.measure(win, pane)
  end
end

---Puts a terminal's new buffer into the pane that showed its old one.
---@param term tinyterm.Terminal
---@param win integer
function M.reuse(term, win)
  local pane = panes.by_window[win] --[[@as tinyterm.Pane]]
  pane.winbar = nil
  vim.api.nvim_win_set_buf(win, term.buf --[[@as integer]])
  M.attach_pane(win, pane)
end

---Puts a terminal into the window of its stack, in place of the tab that is there.
---@param term tinyterm.Terminal
---@param win integer
---@return boolean done false if a callback has closed the window
local function replace_tab(term, win)
  local pane = panes.by_window[win] --[[@as tinyterm.Pane]]
  local winbar = options.foreign_winbar(win, pane)
  split.remember_size(win, pane)
  local swapped = hide.swap_out(win, pane, function()
    pane.term, pane.winbar = term, nil
    vim.api.nvim_win_set_buf(win, term.buf --[[@as integer]])
  end)
  if not (swapped and panes.shows(win, term.buf)) then
    return false
  end
  M.attach_pane(win, pane)
  if winbar and vim.api.nvim_win_get_height(win) > 1 then
    vim.wo[win][0].winbar = winbar
  end
  return true
end

---@type table<string, fun(pane: tinyterm.Pane, enter: boolean): integer>
local OPENERS = { float = float.open }

for edge in pairs(panes.EDGES) do
  OPENERS[edge] = split.open
end

function OPENERS.current(pane)
  local win, previous = pane.from, panes.get(pane.from)
  if previous and previous.position ~= "current" then
    -- The split or float of another terminal stays that terminal's, so a file window is used.
    file_window.enter()
    win = vim.api.nvim_get_current_win()
    previous = panes.get(win)
  end
  local function swap()
    vim.api.nvim_win_set_buf(win, pane.term.buf --[[@as integer]])
  end
  pane.earlier_buf = previous and previous.earlier_buf or vim.api.nvim_win_get_buf(win)
  if not (previous and hide.swap_out(win, previous, swap)) then
    win = vim.api.nvim_get_current_win()
    swap()
  end
  return win
end

function OPENERS.tab(pane, enter)
  vim.cmd("tab sbuffer " .. pane.term.buf)
  local win = vim.api.nvim_get_current_win()
  if not enter then
    vim.api.nvim_set_current_win(pane.from)
  end
  return win
end

---Hides the floating terminal that has the cursor, which would cover the window that is entered next.
---@param next_term tinyterm.Terminal
function M.leave_float(next_term)
  local pane = panes.get(vim.api.nvim_get_current_win())
  if pane and pane.term ~= next_term and panes.is_float(0) then
    pane.term:hide()
  end
end

---Gives a terminal the window that its options ask for, between its `on_buf` and `on_win`.
---@param term tinyterm.Terminal
---@param enter boolean
---@param into? integer the window of its stack
function M.place(term, enter, into)
  local buf = term.buf
  options.apply_to_buffer(term)
  callbacks.run(term, "on_buf")
  if enter and (term.opts.position or "float") ~= "float" then
    M.leave_float(term)
  end
  if term.buf ~= buf then
    return
  elseif enter then
    mode.end_visual()
  end
  local pane = M.new_pane(term)
  local position = pane.position --[[@as string]]
  local opener = OPENERS[position]
    or notify.fail("win.position: there is no position %s", vim.inspect(position))
  into = into or pane.stack == "tabs" and panes.stacked(pane.position, "tabs")[1] or nil
  if not (into and replace_tab(term, into)) and term.buf == buf then
    local win = opener(pane, enter)
    if term.buf == buf and panes.shows(win, buf) then
      M.attach_pane(win, pane)
    end
  end
  if term.buf ~= buf or not panes.shows(term.win, buf) then
    return
  end
  -- The window is entered only now that its size is fixed, or 'winwidth' and 'winheight' would
  -- enlarge it.
  if enter and vim.api.nvim_get_current_win() ~= term.win then
    panes.by_window[term.win].from = vim.api.nvim_get_current_win()
    vim.api.nvim_set_current_win(term.win --[[@as integer]])
  end
  if pane.cursors then
    restore_cursors.save_after(pane.cursors)
  end
  callbacks.run(term, "on_win")
end

return M
