-- Private. Brings terminals into view. `hide.lua` takes them out again.
local events = require("tiny-term.terminal.events")
local float = require("tiny-term.terminal.window.float")
local focus = require("tiny-term.terminal.focus")
local hide = require("tiny-term.terminal.window.hide")
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local options = require("tiny-term.terminal.window.options")
local panes = require("tiny-term.terminal.window.panes")
local placement = require("tiny-term.terminal.window.placement")
local split = require("tiny-term.terminal.window.split")

local M = {}

---The terminals that are being put into a window. Meanwhile, a callback's request to show one again
---is ignored, and so are its WinEnter and BufEnter.
---@type table<tinyterm.Terminal, true>
M.opening = {}

---@param term tinyterm.Terminal
---@param enter? boolean what the caller has asked for
---@return boolean
local function enters(term, enter)
  return enter or enter == nil and term.opts.enter ~= false and term.opts.focusable ~= false
end

---Gives a terminal a window. `finish_opening` completes that, once the job runs.
---@param term tinyterm.Terminal
---@param enter? boolean as its options say by default
---@param into? integer
function M.open(term, enter, into)
  hide.forget_panes(term)
  M.opening[term] = true
  local ok, cause = pcall(placement.place, term, enters(term, enter), into)
  M.opening[term] = nil
  if not ok then
    notify.fail("%s", notify.cause(cause))
  end
end

---@param term tinyterm.Terminal
---@param entered_by tinyterm.EnteredBy
function M.finish_opening(term, entered_by)
  if not panes.shows(term.win, term.buf) then
    return
  end
  hide.scroll_to_new_output(term)
  events.emit(term, "show")
  focus.on_enter(term, entered_by)
end

---Shows a terminal that has a buffer. One that is shown already is updated, and not entered. One
---that has a tab page of its own gets no second one.
---@param term tinyterm.Terminal
---@param enter? boolean
---@param into? integer
function M.show(term, enter, into)
  if M.opening[term] then
    return
  end
  local win = not into and panes.shown_in(term)
  if win then
    term.win = win
    return M.update(term)
  end
  local own_tab_page = term.opts.position == "tab" and not into and panes.on_own_tab_page(term)
  if own_tab_page then
    return enters(term, enter) and vim.api.nvim_set_current_win(own_tab_page) or nil
  end
  M.open(term, enter, into)
  M.finish_opening(term, "show")
end

---Moves the cursor into a window that shows a terminal.
---@param term tinyterm.Terminal
---@param win integer
function M.enter(term, win)
  mode.end_visual()
  if not panes.is_float(win) then
    placement.leave_float(term)
  end
  vim.api.nvim_set_current_win(win)
end

---Shows a terminal if need be, and goes into it.
---@param term tinyterm.Terminal
---@param entered_by tinyterm.EnteredBy|"focus"
function M.focus(term, entered_by)
  local win = panes.shown_in(term)
  if win then
    M.enter(term, win)
  else
    M.show(term, true)
  end
  mode.apply(term, entered_by)
end

---Brings a pane to the size and place that its options give in the editor as it is now.
---@param win integer
---@param pane tinyterm.Pane
function M.refit(win, pane)
  if panes.is_float(win) ~= (pane.position == "float") then
    -- The user has moved it, as with `<C-w>J`.
    float.close_backdrop(pane)
  elseif pane.position == "float" then
    float.refit(win, pane)
  elseif panes.EDGES[pane.position] then
    split.remember_size(win, pane)
    split.refit(win, pane)
  end
end

---Makes the windows of a terminal follow its output, which they do while the cursor is on the last line.
---@param term tinyterm.Terminal
---@param except? integer a window to leave as it is
function M.scroll_to_end(term, except)
  for _, win in ipairs(term.buf and vim.fn.win_findbuf(term.buf) or {}) do
    if win ~= except then
      vim.api.nvim_win_set_cursor(win, { vim.fn.line("$", win), 0 })
    end
  end
end

---Applies `term.opts` again.
---@param term tinyterm.Terminal
function M.update(term)
  if not (term.buf and vim.api.nvim_buf_is_valid(term.buf)) then
    return
  end
  options.apply_to_buffer(term)
  for _, win in ipairs(vim.fn.win_findbuf(term.buf)) do
    local pane = panes.by_window[win]
    if pane or win == term.win then
      options.apply_to_window(term, win, pane)
    end
    if pane and pane.position == "float" then
      M.refit(win, pane)
    end
  end
end

return M
