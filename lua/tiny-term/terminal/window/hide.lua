-- Private. Takes terminals out of view, and restores the layout and the cursor's window.
local callbacks = require("tiny-term.terminal.callbacks")
local events = require("tiny-term.terminal.events")
local float = require("tiny-term.terminal.window.float")
local focus = require("tiny-term.terminal.focus")
local options = require("tiny-term.terminal.window.options")
local panes = require("tiny-term.terminal.window.panes")
local split = require("tiny-term.terminal.window.split")
local streams = require("tiny-term.shell.streams")
local when_unlocked = require("tiny-term.util.when_unlocked")

local M = {}

---The windows whose terminal is being hidden. A callback may try to hide it again.
---@type table<integer, true>
local leaving = {}

---For each hidden terminal, its line count when it was hidden, or false if it was scrolled back.
---@type table<tinyterm.Terminal, integer|false>
local lines_seen = setmetatable({}, { __mode = "k" })

---Scrolls a terminal that has just been shown to what it printed while hidden, unless its user
---was reading further up.
---@param term tinyterm.Terminal
function M.scroll_to_new_output(term)
  local lines = vim.api.nvim_buf_line_count(term.buf --[[@as integer]])
  if lines_seen[term] ~= false and lines_seen[term] ~= lines then
    vim.api.nvim_win_set_cursor(term.win --[[@as integer]], { lines, 0 })
  end
end

---Runs `change`, which takes a terminal out of a window, between `on_close` and the `hide` event.
---@param term tinyterm.Terminal
---@param win integer
---@param change function not called if `on_close` has taken the window away
---@return boolean changed
local function with_callbacks(term, win, change)
  if leaving[win] then
    return false
  end
  leaving[win], term.win = true, win
  if term.buf and panes.shows(win, term.buf) then
    local lines = vim.api.nvim_buf_line_count(term.buf)
    lines_seen[term] = vim.fn.line("w$", win) == lines and lines
    streams.update_size(term.buf)
  end
  callbacks.run(term, "on_close")
  local changed, ok, cause = vim.api.nvim_win_is_valid(win), true, nil
  if changed then
    ok, cause = pcall(change)
  end
  leaving[win] = nil
  if not ok then
    error(cause, 0)
  end
  term.win = nil
  for _, other in ipairs(term.buf and vim.fn.win_findbuf(term.buf) or {}) do
    if other ~= win and (not term.win or panes.is_on_this_tab(other)) then
      term.win = other
    end
  end
  term.closed = not term.win
  if vim.api.nvim_get_current_buf() ~= term.buf then
    -- Inside an autocommand that does not nest, BufLeave has not fired.
    focus.on_leave(term)
  end
  events.emit(term, "hide")
  return changed
end

---Takes a pane's terminal out of its window, by a `swap` that puts another buffer there.
---@param win integer
---@param pane tinyterm.Pane
---@param swap function
---@return boolean swapped
function M.swap_out(win, pane, swap)
  return with_callbacks(pane.term, win, swap)
end

---@param win integer
---@return boolean
local function is_last_window(win)
  for _, other in ipairs(vim.api.nvim_list_wins()) do
    if other ~= win and not panes.is_float(other) then
      return false
    end
  end
  return true
end

---Shows something else in a window that must stay: what it showed before, or an empty buffer.
---@param win integer
---@param pane? tinyterm.Pane
local function show_other_buffer(win, pane)
  vim.api.nvim_win_call(win, function()
    local buf = pane and pane.earlier_buf or vim.fn.bufnr("#")
    if vim.fn.buflisted(buf) == 1 and vim.bo[buf].buftype ~= "terminal" then
      vim.api.nvim_win_set_buf(win, buf)
    else
      vim.cmd("hide enew")
    end
  end)
  if pane then
    options.reset_window(win, pane)
  end
end

---Moves the cursor from a window that is about to close to the one that it came from. Neovim would
---move it to whichever window gets the space.
---@param win integer
---@param pane? tinyterm.Pane
local function return_focus(win, pane)
  local previous = vim.fn.win_getid(vim.fn.winnr("#"))
  if previous == 0 or previous == win or panes.is_float(previous) then
    previous = pane and pane.from or win
  end
  local reachable = pane and pane.position == "tab" or panes.is_on_this_tab(previous)
  if previous ~= win and reachable and vim.api.nvim_win_is_valid(previous) then
    vim.api.nvim_set_current_win(previous)
  end
end

---Neovim 0.11 can crash when a window of another tab page closes: if it is a float with that
---page's cursor in it, or the last split beneath floats.
---@param win integer about to close
local function avoid_crash_on_other_tab(win)
  if not vim.api.nvim_win_is_valid(win) or panes.is_on_this_tab(win) then
    return
  end
  local tab = vim.api.nvim_win_get_tabpage(win)
  local wins = vim.api.nvim_tabpage_list_wins(tab)
  local floats = vim.tbl_filter(panes.is_float, wins)
  local is_last_split = #floats == #wins - 1 and not panes.is_float(win)
  -- `nvim_tabpage_get_win` would abort if `:tabonly` has taken that window already.
  local number = vim.api.nvim_tabpage_get_number(tab)
  local cursor = vim.fn.win_getid(vim.fn.tabpagewinnr(number), number)
  if vim.list_contains(floats, cursor) and (cursor == win or is_last_split) then
    local previous = vim.fn.tabpagewinnr(number, "#")
    local split_win = previous <= #wins - #floats and wins[previous] or wins[1]
    vim.api.nvim_tabpage_set_win(tab, split_win --[[@as integer]])
  end
  for _, float_win in ipairs(is_last_split and floats or {}) do
    local pane = panes.get(float_win)
    if pane then
      -- WinClosed does not fire inside another WinClosed, so the terminal is told directly.
      M.close_window(pane.term, float_win)
    end
    pcall(vim.api.nvim_win_close, float_win, true)
  end
end

---@param win integer
---@param buf integer
local function remove(win, buf)
  if not panes.shows(win, buf) then
    return
  end
  local pane = panes.by_window[win]
  if pane and pane.position == "current" or is_last_window(win) then
    show_other_buffer(win, pane)
  else
    local restore = pane and panes.EDGES[pane.position] and split.before_close(win, pane)
    if win == vim.api.nvim_get_current_win() then
      return_focus(win, pane)
    end
    avoid_crash_on_other_tab(win)
    if vim.api.nvim_win_is_valid(win) then
      vim.api.nvim_win_close(win, true)
    end
    if restore then
      restore()
    end
  end
  panes.by_window[win] = nil
  if pane then
    float.close_backdrop(pane)
  end
end

---Closes one window of a terminal.
---@param term tinyterm.Terminal
---@param win integer
function M.close_window(term, win)
  local buf = term.buf --[[@as integer]]
  with_callbacks(term, win, function()
    when_unlocked(function()
      local outer = leaving[win]
      leaving[win] = true
      local ok, cause = pcall(remove, win, buf)
      leaving[win] = outer
      assert(ok, cause)
    end)
  end)
end

---Hides a terminal on the current tab page, or else on the one where it is shown.
---@param term tinyterm.Terminal
function M.terminal(term)
  local win = panes.on_any_tab(term)
  if win then
    M.close_window(term, win)
  end
end

---Call when someone else is closing a terminal's window.
---@param term tinyterm.Terminal
---@param win integer
function M.on_win_closed(term, win)
  avoid_crash_on_other_tab(win)
  local pane = panes.by_window[win]
  if leaving[win] or not (pane or win == term.win) then
    return
  end
  local restore = pane and panes.EDGES[pane.position] and split.before_close(win, pane)
  panes.by_window[win] = nil
  with_callbacks(term, win, function() end)
  -- The users' WinClosed handlers run after this one, and compare the window with `term.win`.
  term.win = term.win or term.buf and win
  vim.schedule(function()
    if pane then
      float.close_backdrop(pane)
    end
    if restore then
      restore()
    end
  end)
end

---Forgets the panes that no longer show a terminal: its buffer is gone, or someone has closed their
---windows with autocommands switched off.
---@param term tinyterm.Terminal
function M.forget_panes(term)
  for win, pane in pairs(panes.by_window) do
    if pane.term == term and not panes.shows(win, term.buf) then
      panes.by_window[win] = nil
      float.close_backdrop(pane)
      if vim.api.nvim_win_is_valid(win) then
        options.reset_window(win, pane)
      end
      events.emit(term, "hide")
    end
  end
end

---Call when someone else has put another buffer into a pane's window, which stays open.
---@param win integer
---@param pane tinyterm.Pane
function M.on_buffer_replaced(win, pane)
  with_callbacks(pane.term, win, function()
    panes.by_window[win] = nil
    options.reset_window(win, pane)
  end)
end

return M
