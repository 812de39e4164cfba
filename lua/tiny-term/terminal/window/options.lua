-- Private. Gives a terminal's buffer and window their options and variables.
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local split = require("tiny-term.terminal.window.split")

local M = {}

local TAB_BAR = "%!v:lua.require'tiny-term.terminal.tabs'.render()"

---What Neovim sets in the window of a terminal that has just started.
local RESET_AT_START =
  { "wrap", "list", "number", "relativenumber", "signcolumn", "foldcolumn", "winhighlight" }

local SAVED_BY_TERMINAL_MODE =
  { "cursorline", "cursorlineopt", "cursorcolumn", "scrolloff", "sidescrolloff" }

---Sets an option only if it differs. Reading one costs a fifteenth of setting it, and setting
---'filetype' reloads its plugins.
---@param name string
---@param value any
---@param where vim.api.keyset.option
local function set(name, value, where)
  if name == "winhighlight" and type(value) == "table" then
    local links = {}
    for from, to in vim.spairs(value) do
      links[#links + 1] = from .. ":" .. to
    end
    value = table.concat(links, ",")
  end
  if vim.api.nvim_get_option_value(name, where) ~= value then
    vim.api.nvim_set_option_value(name, value, where)
  end
end

---@param options table<string, any>?
---@param where vim.api.keyset.option
---@param except? string
local function set_all(options, where, except)
  local at
  local ok, cause = pcall(function()
    for name, value in pairs(options or {}) do
      if name ~= except then
        at = name
        set(name, value, where)
      end
    end
  end)
  if not ok then
    notify.fail("win.%s.%s: %s", where.buf and "bo" or "wo", at, notify.cause(cause))
  end
end

---@param term tinyterm.Terminal
function M.apply_to_buffer(term)
  local buf = term.buf --[[@as integer]]
  for name, value in pairs(term.opts.b or {}) do
    vim.api.nvim_buf_set_var(buf, name, value)
  end
  set_all(term.opts.bo, { buf = buf })
end

---The 'winbar' of a pane, if another plugin has put it in place of ours.
---@param win integer
---@param pane tinyterm.Pane
---@return string? winbar
function M.foreign_winbar(win, pane)
  local winbar = pane.winbar and vim.wo[win][0].winbar
  return winbar ~= pane.winbar and winbar or nil
end

---@param term tinyterm.Terminal
---@param win integer
---@param pane? tinyterm.Pane nil for a window that someone else made
function M.apply_to_window(term, win, pane)
  local opts, where = term.opts, { win = win, scope = "local" }
  local wo = opts.wo or {}
  set_all(wo, where, "winbar")
  for name, value in pairs(opts.w or {}) do
    vim.api.nvim_win_set_var(win, name, value)
  end
  if not pane then
    return
  end

  local is_split = panes.EDGES[pane.position]
  -- `false` leaves the option to other plugins, such as edgy.nvim, which may have set it already.
  if wo.winbar ~= false and not M.foreign_winbar(win, pane) then
    -- In a window of one row, a winbar is E36.
    local has_room = vim.api.nvim_win_get_height(win) > 1
    pane.winbar = has_room and (wo.winbar or is_split and TAB_BAR) or ""
    set("winbar", pane.winbar, where)
  end
  local fixed = "winfix" .. split.dimension(pane.position)
  if is_split and wo[fixed] == nil then
    set(fixed, true, where)
  end
  -- edgy.nvim and status lines know terminal windows by this variable.
  vim.api.nvim_win_set_var(win, "snacks_win", {
    id = term.id,
    position = pane.position,
    relative = opts.relative or "editor",
    stack = opts.stack,
  })
end

---Sets the options again that Neovim resets when a terminal's job starts.
---@param term tinyterm.Terminal
function M.after_start(term)
  local opts, again = term.opts, {}
  for _, name in ipairs(RESET_AT_START) do
    again[name] = (opts.wo or {})[name]
  end
  if panes.shows(term.win, term.buf) then
    set_all(again, { win = term.win, scope = "local" })
  end
  M.apply_to_buffer(term)
  if opts.ft and term.buf then
    vim.bo[term.buf].syntax = opts.ft
  end
end

---When Terminal mode ends, Neovim gives its window the values that these options had when it
---began, even if a file has taken the terminal's place since. This keeps the file's values.
---@param win integer
local function keep_after_terminal_mode(win)
  local where, buf, values = { win = win, scope = "local" }, vim.api.nvim_win_get_buf(win), {}
  for _, name in ipairs(SAVED_BY_TERMINAL_MODE) do
    values[name] = vim.api.nvim_get_option_value(name, where)
  end
  mode.after_leaving(function()
    if panes.shows(win, buf) then
      set_all(values, where)
    end
  end)
end

---Undoes what `apply_to_window` did, for a window that stays open with another buffer. Neovim resets
---the other options when the buffer changes.
---@param win integer
---@param pane tinyterm.Pane
function M.reset_window(win, pane)
  pcall(vim.api.nvim_win_del_var, win, "snacks_win")
  if vim.api.nvim_get_mode().mode == "t" then
    keep_after_terminal_mode(win)
  end
  if panes.EDGES[pane.position] then
    set_all({ winfixheight = false, winfixwidth = false }, { win = win, scope = "local" })
  end
end

return M
