-- Private. The tab bar of a stack: the functions that Neovim calls to draw it and on a click.
-- Session files name `render` by this module's path, so both must stay.
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local window = require("tiny-term.terminal.window")

local M = {}

local LINKS = {
  TinyTermTab = "TabLine",
  TinyTermTabSel = "TabLineSel",
  TinyTermTabFill = "TabLineFill",
}
local OUTCOMES =
  { Succeeded = "DiagnosticOk", Failed = "DiagnosticError", Waiting = "DiagnosticWarn" }

function M.define_highlights()
  for group, link in pairs(LINKS) do
    vim.api.nvim_set_hl(0, group, { link = link, default = true })
  end
  -- An icon takes its colour from the outcome and its background from the tab.
  for _, tab in ipairs({ "TinyTermTab", "TinyTermTabSel" }) do
    for outcome, source in pairs(OUTCOMES) do
      local look = vim.api.nvim_get_hl(0, { name = tab, link = false }) --[[@as table]]
      local colour = vim.api.nvim_get_hl(0, { name = source, link = false }) --[[@as table]]
      if not look.reverse and tab == "TinyTermTab" or not look.bg then
        look.fg, look.ctermfg = colour.fg, colour.ctermfg
      end
      look.default = nil
      vim.api.nvim_set_hl(0, tab .. outcome, look)
    end
  end
end

---@return string
function M.render()
  local win = vim.g.statusline_winid
  local term = registry.of_buffer(vim.api.nvim_win_get_buf(win))
  return term and registry.core:tab_bar(term.id, vim.api.nvim_win_get_width(win)) or ""
end

---@param id integer
---@param button string
function M.pick(id, _, button)
  local term = registry.get(id)
  if button == "m" then
    M.close(id)
  elseif term and term.buf then
    notify.try(window.focus, term, "enter")
  end
end

---@param id integer
function M.close(id)
  local term = registry.get(id)
  if term then
    notify.try(term.close, term)
  end
  -- Any click ends Terminal mode, so the terminal that is current now gets its mode back.
  local current = registry.of_buffer()
  if current then
    mode.apply(current, "enter")
  end
end

---Shows the tab `steps` to the right in the stack that has the cursor, or else in the first one
---that is in view.
---@param steps integer
function M.cycle(steps)
  local current = vim.api.nvim_get_current_win()
  for _, win in ipairs({ current, unpack(vim.api.nvim_tabpage_list_wins(0)) }) do
    local pane = panes.by_window[win]
    if pane and pane.stack == "tabs" then
      local term = registry.get(registry.core:cycle(pane.term.id, steps))
      return term and window.show(term, win == current)
    end
  end
end

return M
