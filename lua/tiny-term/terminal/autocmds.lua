-- Private. Follows what users and other plugins do to terminals' buffers and windows. The
-- autocommands are there only while a terminal is.
local focus = require("tiny-term.terminal.focus")
local hide = require("tiny-term.terminal.window.hide")
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local room = require("tiny-term.terminal.window.restore_sizes")
local split = require("tiny-term.terminal.window.split")
local window = require("tiny-term.terminal.window")

local M = {}

---@type integer?
local group
local watched = 0

---@param visit fun(win: integer, pane: tinyterm.Pane)
local function each_pane(visit)
  for win, pane in pairs(vim.tbl_extend("force", {}, panes.by_window)) do
    if panes.shows(win, pane.term.buf) then
      notify.try(visit, win, pane)
    end
  end
end

---Neovim lays out another tab page only when it is entered.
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
  TermEnter = mode.changed,
  TermLeave = mode.changed,
  WinNew = room.pull_in,
}

function EDITOR_EVENTS.TabEnter()
  room.pull_in()
  vim.schedule(refit_this_tab)
end

function EDITOR_EVENTS.VimResized()
  each_pane(function(_, pane)
    pane.stale = pane.term.opts.resize ~= false
  end)
  room.pull_in()
  refit_this_tab()
end

function EDITOR_EVENTS.WinResized()
  each_pane(function(win, pane)
    if pane.backdrop and not panes.is_float(win) then
      window.refit(win, pane)
    elseif panes.EDGES[pane.position] and not pane.stale then
      split.note_drag(win, pane)
    end
  end)
end

function EDITOR_EVENTS.BufWinEnter(ev)
  local win = vim.api.nvim_get_current_win()
  local pane = panes.by_window[win]
  if pane and pane.term.buf ~= ev.buf then
    -- Whoever opened the buffer has yet to put the cursor in it.
    vim.schedule(function()
      notify.try(require("tiny-term.terminal.window.foreign_buffer"), win)
    end)
  end
end

function EDITOR_EVENTS.WinClosed(ev)
  local win = tonumber(ev.match) --[[@as integer]]
  local pane = panes.by_window[win]
  local term = pane and pane.term or registry.of_buffer(ev.buf)
  if term then
    hide.closed(term, win)
  end
end

function EDITOR_EVENTS.ColorScheme()
  require("tiny-term.terminal.tabs").define_highlights()
end

function EDITOR_EVENTS.SessionWritePost()
  notify.try(require("tiny-term.terminal.session").save)
end

function EDITOR_EVENTS.VimLeave()
  -- Neovim would wait for ever to write what a job has not read.
  for _, term in ipairs(registry.active()) do
    term.native:_drop_queue()
  end
  pcall(require("tiny-term.terminal.session").save_if_missed)
end

function EDITOR_EVENTS.QuitPre()
  require("tiny-term.terminal.job.quit").prepare()
end

---@type table<string, fun(term: tinyterm.Terminal)>
local BUFFER_EVENTS = {}

function BUFFER_EVENTS.WinEnter(term)
  local win = vim.api.nvim_get_current_win()
  -- `:split file` passes through a second window on the terminal, which is none of its own.
  if panes.by_window[win] or not panes.shows(term.win, term.buf) then
    term.win = win
  end
  if not window.opening[term] then
    focus.gain(term, "enter")
  end
end

function BUFFER_EVENTS.BufEnter(term)
  -- With no WinEnter before it, this may be a visit by another plugin that ends unannounced.
  if not (window.opening[term] or focus.is_in(term)) then
    vim.schedule(function()
      if vim.api.nvim_get_current_buf() == term.buf then
        BUFFER_EVENTS.WinEnter(term)
      end
    end)
  end
end

BUFFER_EVENTS.BufLeave = focus.lose

function BUFFER_EVENTS.BufUnload(term)
  -- Neovim unloads every buffer as it exits, and that closes no terminal for good.
  if vim.v.exiting == vim.NIL then
    require("tiny-term.terminal").close(term, { wiped = true, detach = true })
  end
end

---Neovim wipes the buffer of a plain 'shell' that exits with 0, before anyone else has heard of
---it. What becomes of our terminals is for their options to say.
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

local function wake()
  group = vim.api.nvim_create_augroup("tiny-term.terminal", {})
  for event, callback in pairs(EDITOR_EVENTS) do
    vim.api.nvim_create_autocmd(event, { group = group, nested = true, callback = callback })
  end
  require("tiny-term.terminal.tabs").define_highlights()
  exempt_from_default_close()
end

---One of the buffers that were watched is gone. After the last, the editor is watched no more.
function M.rest()
  watched = watched - 1
  if group and watched == 0 then
    vim.api.nvim_del_augroup_by_id(group)
    group = nil
    require("tiny-term.terminal.window.new_split").rest()
  end
end

---@param term tinyterm.Terminal
---@param buf integer
function M.buffer(term, buf)
  if not group then
    wake()
  end
  watched = watched + 1
  vim.b[buf].tiny_term = term.id
  for event, callback in pairs(BUFFER_EVENTS) do
    vim.api.nvim_create_autocmd(event, {
      group = group,
      buffer = buf,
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
