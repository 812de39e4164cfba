-- Private. Turns the settings of a named terminal into the engine's. Users assign those settings
-- as fields, so this is done again before each start and each show.
local config = require("tiny-term.ergoterm.config")
local engine = require("tiny-term.terminal")
local expand_directory = require("tiny-term.util.expand_directory")
local merge = require("tiny-term.util.merge")
local shared = require("tiny-term.config")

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

---The names that earlier releases of ergoterm had for the actions of `send`.
local OLDER_ACTIONS = { interactive = "focus", visible = "open", silent = "start" }

---@param opts any
---@return any
function M.send_options(opts)
  local action = type(opts) == "table" and OLDER_ACTIONS[opts.action]
  return action and vim.tbl_extend("force", opts, { action = action }) or opts
end

---@param dir string?
---@return string
function M.directory(dir)
  return engine.directory(expand_directory(dir))
end

---@param named tinyterm.NamedSettings
---@return (string|string[])?
function M.shell(named)
  local shell = named.shell
  if type(shell) == "function" then
    shell = shell()
  end
  return shell --[[@as string?]]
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
  local win = engine.window_options(M.place(named, layout), {
    stack = vim.F.if_nil(named.stack, not config.standing_in),
    persist_size = named.persist_size,
    bo = { filetype = "ergoterm", scrollback = scrollback > 0 and scrollback or nil },
    wo = { winblend = layout == "float" and named.float_winblend or nil },
  })
  if config.standing_in then
    win.keys = vim.deepcopy(shared.LOCATION_KEYS)
    win.wo = merge(win.wo, { winbar = not win.stack and "" or nil })
  end
  return win
end

---@param named tinyterm.Named a handle whose terminal this dialect configures
---@return tinyterm.OwnSettings
function M.settings(named)
  local state, success, failure = named._state, named.cleanup_on_success, named.cleanup_on_failure
  local insert = vim.F.if_nil(state.insert, named.start_in_insert) == true
  ---@type tinyterm.OwnSettings
  local settings = {
    identity = assert(state.identity),
    cwd = state.cwd,
    clear_env = named.clear_env,
    insert = { start = insert, show = insert, enter = insert, focus = insert },
    auto_close = success and failure and "always" or success and "success" or failure and "failure",
    one_window = true,
    sticky = named.sticky,
    send_target = named.bang_target,
    listed = named.auto_list,
    saved = { ergoterm = { id = named.id, tags = named.tags, meta = named.meta } },
  }
  for name in pairs(shared.SHARED) do
    settings[name] = named[name]
  end
  if not (named.watch_files or config.standing_in) then
    -- This is ergoterm's default, which must not switch off the option of `setup()`.
    settings.watch_files = nil
  end
  settings.shell = M.shell(named)
  return settings
end

return M
