-- Private. Follows what users and other plugins do to terminals' buffers and windows. The
-- autocommands exist only while a terminal has a buffer.
local compat = require("tiny-term.util.compat")
local focus = require("tiny-term.terminal.focus")
local foreign_buffer = require("tiny-term.terminal.window.foreign_buffer")
local geometry = require("tiny-term.terminal.window.geometry")
local hide = require("tiny-term.terminal.window.hide")
local mode = require("tiny-term.terminal.mode")
local new_split = require("tiny-term.terminal.window.new_split")
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local scroll = require("tiny-term.terminal.window.scroll")
local split = require("tiny-term.terminal.window.split")
local tabs = require("tiny-term.terminal.tabs")
local window = require("tiny-term.terminal.window")

local M = {}

---@type integer?
local group
local attached_buffers = 0

---@param visit fun(win: integer, pane: tinyterm.Pane)
local function each_pane(visit)
  for win, pane in pairs(vim.tbl_extend("force", {}, panes.by_window)) do
    if panes.shows(win, pane.term.buf) then
      notify.try(visit, win, pane)
    end
  end
end

---Resizes the stale panes of the current tab page. Neovim lays out another only when it is entered.
local function refit_this_tab()
  each_pane(function(win, pane)
    if pane.stale and panes.is_on_this_tab(win) then
      pane.stale = nil
      window.refit(win, pane)
    end
  end)
end

---@type table<string, fun(ev: table)>
local EDITOR_EVENTS = {
  FocusGained = focus.on_focus_gained,
  FocusLost = focus.on_focus_lost,
  TermEnter = mode.on_mode_changed,
  TermLeave = mode.on_mode_changed,
  WinNew = geometry.keep_windows_inside,
}

function EDITOR_EVENTS.TabEnter()
  geometry.keep_windows_inside()
  vim.schedule(refit_this_tab)
end

function EDITOR_EVENTS.VimResized()
  each_pane(function(_, pane)
    pane.stale = pane.term.opts.resize ~= false
  end)
  geometry.keep_windows_inside()
  refit_this_tab()
end

function EDITOR_EVENTS.WinResized()
  each_pane(function(win, pane)
    if pane.backdrop and not panes.is_float(win) then
      window.refit(win, pane)
    elseif panes.EDGES[pane.position] and not pane.stale then
      split.remember_size(win, pane)
    end
  end)
end

function EDITOR_EVENTS.BufLeave(ev)
  focus.notice_missed_leave(ev.buf)
end

function EDITOR_EVENTS.BufWinEnter(ev)
  local win = vim.api.nvim_get_current_win()
  local pane = panes.by_window[win]
  if pane and pane.term.buf ~= ev.buf then
    -- Whoever opened the buffer has yet to put the cursor in it.
    vim.schedule(function()
      notify.try(foreign_buffer.handle, win)
    end)
  end
end

function EDITOR_EVENTS.WinClosed(ev)
  local win = tonumber(ev.match) --[[@as integer]]
  local pane = panes.by_window[win]
  local term = pane and pane.term or registry.of_buffer(ev.buf)
  if term then
    hide.on_win_closed(term, win)
  end
end

function EDITOR_EVENTS.ColorScheme()
  tabs.define_highlights()
end

function EDITOR_EVENTS.SessionWritePost()
  notify.try(require("tiny-term.terminal.session.save").add_terminals)
end

function EDITOR_EVENTS.VimLeave()
  -- Neovim would wait for ever to write what a job has not read.
  for _, term in ipairs(registry.active()) do
    term.native:_drop_queue()
  end
  pcall(require("tiny-term.terminal.session.save").add_terminals_if_missed)
end

function EDITOR_EVENTS.QuitPre()
  require("tiny-term.terminal.job.quit").prepare()
end

---@type table<string, fun(term: tinyterm.Terminal)>
local BUFFER_EVENTS = {}

function BUFFER_EVENTS.WinEnter(term)
  local win = vim.api.nvim_get_current_win()
  -- `:split file` first makes a second window on the terminal, which must not become `term.win`.
  if panes.by_window[win] or not panes.shows(term.win, term.buf) then
    term.win = win
  end
  if not window.opening[term] then
    -- Terminal mode would scroll to the end.
    focus.on_enter(term, scroll.is_scrolled_back(term) and "read" or "enter")
  end
end

function BUFFER_EVENTS.BufEnter(term)
  -- Without a WinEnter, another plugin may only be passing through the buffer, and no BufLeave
  -- need follow. So the terminal counts as entered only if it is still current afterwards.
  if not (window.opening[term] or focus.is_in(term)) then
    vim.schedule(function()
      if vim.api.nvim_get_current_buf() == term.buf then
        BUFFER_EVENTS.WinEnter(term)
      end
    end)
  end
end

BUFFER_EVENTS.WinLeave = scroll.remember
BUFFER_EVENTS.BufLeave = focus.on_leave

---Neovim wipes the buffer of a plain 'shell' that exits with 0, before other autocommands run.
---This wraps that default to skip our terminals, whose own options decide whether they close.
local function exempt_from_default_close()
  local found, defaults = pcall(vim.api.nvim_get_autocmds, {
    group = "nvim.terminal",
    event = "TermClose",
  })
  local desc = "Close plain shells, but for those of tiny-term"
  for _, default in ipairs(found and defaults or {}) do
    local close = default.callback
    if type(close) == "function" and (default.desc or ""):find("^Automatically close") then
      vim.api.nvim_del_autocmd(default.id --[[@as integer]])
      vim.api.nvim_create_autocmd("TermClose", {
        group = default.group,
        nested = true,
        desc = desc,
        callback = function(ev)
          return not vim.b[ev.buf].tiny_term and close(ev)
        end,
      })
    end
  end
end

local function create_editor_autocmds()
  group = vim.api.nvim_create_augroup("tiny-term.terminal", {})
  for event, callback in pairs(EDITOR_EVENTS) do
    vim.api.nvim_create_autocmd(event, { group = group, nested = true, callback = callback })
  end
  tabs.define_highlights()
  exempt_from_default_close()
end

---Call when an attached buffer is gone. After the last one, the autocommands are deleted.
function M.detach()
  attached_buffers = attached_buffers - 1
  if group and attached_buffers == 0 then
    vim.api.nvim_del_augroup_by_id(group)
    group = nil
    new_split.delete_blank_buffer()
  end
end

---@param term tinyterm.Terminal
---@param buf integer
---@param on_unload function called when someone else unloads the buffer
function M.attach(term, buf, on_unload)
  if not group then
    create_editor_autocmds()
  end
  attached_buffers = attached_buffers + 1
  vim.b[buf].tiny_term = term.id
  local handlers = vim.tbl_extend("error", BUFFER_EVENTS, {
    BufUnload = function()
      -- Neovim unloads every buffer as it exits, and that closes no terminal for good.
      if vim.v.exiting == vim.NIL then
        on_unload()
      end
    end,
  })
  for event, callback in pairs(handlers) do
    vim.api.nvim_create_autocmd(event, {
      group = group,
      [compat.BUF] = buf,
      nested = true,
      callback = function()
        if term.buf == buf then
          callback(term)
        end
      end,
    })
  end
end

return M
