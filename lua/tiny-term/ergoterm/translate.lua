-- Private. Turns the settings of a named terminal into the engine's. Users assign those settings
-- as fields, so this is done again before each start and each show.
local config = require("tiny-term.ergoterm.config")
local defaults = require("tiny-term.terminal.defaults")
local merge = require("tiny-term.util.merge")

local M = {}

---@type table<tinyterm.Layout, tinyterm.Position>
local POSITIONS = {
  below = "bottom",
  above = "top",
  left = "left",
  right = "right",
  float = "float",
  tab = "tab",
  window = "current",
}

---@param position tinyterm.Position?
---@return tinyterm.Layout
function M.layout(position)
  for layout, other in pairs(POSITIONS) do
    if other == position then
      return layout
    end
  end
  return "float"
end

---@param dir string?
---@return string
function M.directory(dir)
  if dir == "git_dir" then
    local root = vim.bo.buftype == "" and vim.fs.root(0, ".git")
      or vim.fs.root(vim.fn.getcwd(), ".git")
    return defaults.directory(root)
  elseif dir and vim.fn.isdirectory(dir) == 0 then
    -- Such as `%:p:h` or `$HOME/src`.
    local expanded = vim.fn.expand(dir) --[[@as string]]
    dir = expanded ~= "" and expanded or dir
  end
  return defaults.directory(dir)
end

---@param named tinyterm.NamedSettings
---@return (string|string[])?
function M.shell(named)
  local shell = named.shell
  if type(shell) == "function" then
    shell = shell()
  end
  return shell ~= vim.o.shell and shell --[[@as string]] or nil
end

local FLOAT = {
  width = function()
    return math.max(80, vim.o.columns - 10)
  end,
  height = function()
    return math.max(20, vim.o.lines - 5)
  end,
}

---Where a layout puts a window, and how large it makes it.
---@param named tinyterm.NamedSettings
---@param layout tinyterm.Layout
---@return tinyterm.Win
function M.place(named, layout)
  if layout == "float" then
    return merge(FLOAT, { title = named.name }, named.float_opts, { position = "float" })
  end
  local size = (named.size or {})[layout]
  return { position = POSITIONS[layout], relative = "editor", width = size, height = size }
end

---@param named tinyterm.NamedSettings
---@param layout tinyterm.Layout
---@return tinyterm.Win
function M.window(named, layout)
  local scrollback = named.scrollback or vim.o.scrollback
  local win = defaults.window(M.place(named, layout), {
    stack = vim.F.if_nil(named.stack, not config.standing_in),
    persist_size = named.persist_size,
    bo = { filetype = "ergoterm", scrollback = scrollback > 0 and scrollback or nil },
    wo = { winblend = layout == "float" and named.float_winblend or nil },
  })
  if config.standing_in then
    win.keys = { gf = defaults.KEYS.gf }
    win.wo = merge(win.wo, { winbar = not win.stack and "" or nil })
  end
  return win
end

---Writes into `settings` all that follows from `named` and may change during a terminal's life.
---@param named tinyterm.NamedSettings
---@param settings tinyterm.Settings
---@param insert boolean whether entering it leads to Terminal mode
function M.settings(named, settings, insert)
  local success, failure = named.cleanup_on_success, named.cleanup_on_failure
  local user = require("tiny-term.config").user
  settings.auto_close = success and failure and "always"
    or success and "success"
    or failure and "failure"
    or false
  settings.insert = { start = insert, show = insert, enter = insert, focus = insert }
  settings.env, settings.clear_env, settings.shell = named.env, named.clear_env, M.shell(named)
  settings.sticky, settings.bang_target = named.sticky, named.bang_target
  settings.enter_key, settings.quickfix, settings.editor =
    named.enter_key, named.quickfix, named.editor
  settings.persist = named.persist or settings.server ~= nil
  settings.notify_after = defaults.notify_after(vim.F.if_nil(named.notify_after, user.notify_after))
  settings.saved = { id = named.id, tags = named.tags, meta = named.meta }
end

return M
