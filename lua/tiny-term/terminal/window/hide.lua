-- Private. Takes terminals out of view, and leaves the editor as it was before they came.
local events = require("tiny-term.terminal.events")
local float = require("tiny-term.terminal.window.float")
local focus = require("tiny-term.terminal.focus")
local options = require("tiny-term.terminal.window.options")
local panes = require("tiny-term.terminal.window.panes")
local reports = require("tiny-term.shell.reports")
local split = require("tiny-term.terminal.window.split")
local when_unlocked = require("tiny-term.util.when_unlocked")

local M = {}

---The windows whose terminal is on its way out. Its callbacks may ask for that again.
---@type table<integer, true>
local leaving = {}

---For a hidden terminal whose end was in view, the number of lines that it had; else false.
---@type table<tinyterm.Terminal, integer|false>
local lines_seen = setmetatable({}, { __mode = "k" })

---Scrolls a terminal that has just been shown to what it printed while hidden, unless its user
---was reading further up.
---@param term tinyterm.Terminal
function M.catch_up(term)
  local lines = vim.api.nvim_buf_line_count(term.buf --[[@as integer]])
  if lines_seen[term] ~= false and lines_seen[term] ~= lines then
    vim.api.nvim_win_set_cursor(term.win --[[@as integer]], { lines, 0 })
  end
end

---Runs `change`, which ends a terminal's stay in a window, with the callbacks around it.
---@param term tinyterm.Terminal
---@param win integer
---@param change function not called if `on_close` has taken the window away
---@return boolean changed
local function depart(term, win, change)
  if leaving[win] then
    return false
  end
  leaving[win], term.win = true, win
  if term.buf and panes.shows(win, term.buf) then
    local lines = vim.api.nvim_buf_line_count(term.buf)
    lines_seen[term] = vim.fn.line("w$", win) == lines and lines
    reports.leaving(term.buf, win)
  end
  events.call(term, "on_close")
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
    -- Inside an autocommand that does not nest, no BufLeave has said so.
    focus.lose(term)
  end
  events.emit(term, "hide")
  return changed
end

---Takes a pane's terminal out of its window, by a `swap` that puts another buffer there.
---@param win integer
---@param pane tinyterm.Pane
---@param swap function
---@return boolean swapped
function M.hand_over(win, pane, swap)
  return depart(pane.term, win, swap)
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
local function vacate(win, pane)
  vim.api.nvim_win_call(win, function()
    local buf = pane and pane.displaced or vim.fn.bufnr("#")
    if vim.fn.buflisted(buf) == 1 and vim.bo[buf].buftype ~= "terminal" then
      vim.api.nvim_win_set_buf(win, buf)
    else
      vim.cmd("hide enew")
    end
  end)
  if pane then
    options.strip(win, pane)
  end
end

---Neovim would go on to whichever window gets the room.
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
local function prepare_its_tab(win)
  if not vim.api.nvim_win_is_valid(win) or panes.is_on_this_tab(win) then
    return
  end
  local tab = vim.api.nvim_win_get_tabpage(win)
  local wins = vim.api.nvim_tabpage_list_wins(tab)
  local floats = vim.tbl_filter(panes.is_float, wins)
  local is_last_split = #floats == #wins - 1 and not panes.is_float(win)
  -- Not `nvim_tabpage_get_win`, which aborts if `:tabonly` has taken that window already.
  local number = vim.api.nvim_tabpage_get_number(tab)
  local cursor = vim.fn.win_getid(vim.fn.tabpagewinnr(number), number)
  if vim.list_contains(floats, cursor) and (cursor == win or is_last_split) then
    local previous = vim.fn.tabpagewinnr(number, "#")
    local refuge = previous <= #wins - #floats and wins[previous] or wins[1]
    vim.api.nvim_tabpage_set_win(tab, refuge --[[@as integer]])
  end
  for _, stranded in ipairs(is_last_split and floats or {}) do
    local pane = panes.get(stranded)
    if pane then
      -- Inside one WinClosed there is no second to tell the terminal.
      M.window(pane.term, stranded)
    end
    pcall(vim.api.nvim_win_close, stranded, true)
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
    vacate(win, pane)
  else
    local restore = pane and panes.EDGES[pane.position] and split.closing(win, pane)
    if win == vim.api.nvim_get_current_win() then
      return_focus(win, pane)
    end
    prepare_its_tab(win)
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
function M.window(term, win)
  local buf = term.buf --[[@as integer]]
  depart(term, win, function()
    when_unlocked(function()
      local outer = leaving[win]
      leaving[win] = true
      local ok, cause = pcall(remove, win, buf)
      leaving[win] = outer
      assert(ok, cause)
    end)
  end)
end

---Hides a terminal on the current tab page, or else where it is.
---@param term tinyterm.Terminal
function M.hide(term)
  local win = panes.anywhere(term)
  if win then
    M.window(term, win)
  end
end

---A terminal's window is being closed by someone else.
---@param term tinyterm.Terminal
---@param win integer
function M.closed(term, win)
  prepare_its_tab(win)
  local pane = panes.by_window[win]
  if leaving[win] or not (pane or win == term.win) then
    return
  end
  local restore = pane and panes.EDGES[pane.position] and split.closing(win, pane)
  panes.by_window[win] = nil
  depart(term, win, function() end)
  -- The handlers that come after this one tell by `term.win` whose window is closing.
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

---Forgets the panes of a terminal whose buffer someone else has wiped.
---@param term tinyterm.Terminal
function M.sweep(term)
  for win, pane in pairs(panes.by_window) do
    if pane.term == term and not panes.shows(win, term.buf) then
      panes.by_window[win] = nil
      float.close_backdrop(pane)
      if vim.api.nvim_win_is_valid(win) then
        options.strip(win, pane)
      end
      events.emit(term, "hide")
    end
  end
end

---A pane's window stays, with another buffer that someone else has put there.
---@param win integer
---@param pane tinyterm.Pane
function M.displaced(win, pane)
  depart(pane.term, win, function()
    panes.by_window[win] = nil
    options.strip(win, pane)
  end)
end

return M
