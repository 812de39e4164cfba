-- Private. Turns a call of `tiny-term`'s functions into the engine's settings.
local config = require("tiny-term.config")
local count = require("tiny-term.util.count")
local defaults = require("tiny-term.terminal.defaults")
local merge = require("tiny-term.util.merge")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")
local snacks = require("tiny-term.snacks")

local M = {}

local FLOAT_SIZE = 0.8
---Fifteen rows suit a shell, but fifteen columns suit nothing.
local SPLIT_SIZE = { height = 15, width = 0.4 }

local ACROSS = { top = "height", bottom = "height", left = "width", right = "width" }

---A key that is pressed in a terminal with the same command means that one.
---@param cmd? tinyterm.Command
---@return integer
local function implied_count(cmd)
  local term = vim.api.nvim_get_mode().mode == "t"
    and require("tiny-term.terminal.registry").of_buffer()
  return term and vim.deep_equal(term.cmd, cmd) and term.settings.identity.count
    or math.max(count(), 1)
end

---Runs at every toggle, so it reads no more than it needs.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Identity
function M.identity(cmd, opts)
  opts = opts or {}
  if type(opts) ~= "table" or opts.cwd ~= nil and type(opts.cwd) ~= "string" then
    schema.check(opts, config.CALL)
  end
  local shell = not snacks.is_standing_in() and opts.shell
  return {
    cmd = cmd ~= "" and cmd or nil,
    cwd = defaults.directory(opts.cwd),
    env = opts.env,
    count = opts.count or implied_count(cmd),
    variant = shell and "shell " .. vim.inspect(shell) or nil,
  }
end

---`width` and `height` in `setup` are a float's, unless `position` there says otherwise.
---@param position tinyterm.Position
---@return tinyterm.Win
local function from_setup(position)
  local win = merge(config.user.win)
  local across = ACROSS[position]
  if across and win.position ~= position then
    win.width, win.height = nil, nil
  elseif across and win.split_size then
    win[across] = nil
  end
  return win
end

---@param layer? tinyterm.Win
---@param position tinyterm.Position
---@return tinyterm.Win?
local function with_split_size(layer, position)
  local across = ACROSS[position]
  if across and layer and layer.split_size and not layer[across] then
    return merge(layer, { [across] = layer.split_size })
  end
  return layer
end

---@param identity tinyterm.Identity
---@param call? tinyterm.Win
---@param inherited? table Snacks' configuration of terminals, while we stand in for it
---@return tinyterm.Win
local function window(identity, call, inherited)
  local usual = identity.cmd and "float" or "bottom"
  local style = (call or {}).style or (config.user.win or {}).style
  local below = inherited and snacks.window(usual, inherited.win, style)
    or merge({ position = usual }, snacks.style(style))
  local position = (call or {}).position or (config.user.win or {}).position or below.position
  local base = { width = FLOAT_SIZE, height = FLOAT_SIZE }
  if inherited then
    base = snacks.base(position)
  elseif ACROSS[position] then
    base[ACROSS[position]] = SPLIT_SIZE[ACROSS[position]]
  end
  local setup = with_split_size(from_setup(position), position)
  local win = defaults.window(base, below, setup, with_split_size(call, position))
  win.style = nil
  if inherited then
    snacks.finish(win, identity.count or 1)
  end
  return win
end

---The options of a call with all configuration under them, as `override` receives them.
---@param identity tinyterm.Identity
---@param opts? tinyterm.Opts
---@return tinyterm.Opts
function M.resolve(identity, opts)
  schema.check(opts, config.CALL)
  opts = opts or {}
  local inherited = snacks.is_standing_in() and snacks.terminal_config() or nil
  local resolved = vim.tbl_extend("force", {}, opts)
  for key in pairs(config.CALL) do
    local function only(layer)
      return { [key] = (layer or {})[key] }
    end
    resolved[key] = merge(only(inherited), only(config.user), only(opts))[key]
  end
  resolved.win = window(identity, opts.win, inherited)
  if type(resolved.shell) == "table" and #resolved.shell == 0 or resolved.shell == "" then
    notify.fail("shell: expected a program, got nothing")
  end
  return resolved
end

---@param identity tinyterm.Identity
---@param opts tinyterm.Opts from `resolve`
---@return tinyterm.Settings
function M.settings(identity, opts)
  ---@param value any
  ---@return any
  local function or_interactive(value)
    return value == nil and opts.interactive ~= false or value or false
  end
  local like_snacks = snacks.is_standing_in()
  local start, auto = or_interactive(opts.start_insert), or_interactive(opts.auto_insert)
  -- Snacks runs a command line with 'shell', whatever its own option says.
  local own_shell = not (like_snacks and identity.cmd) and opts.shell ~= vim.o.shell
  return {
    identity = merge(identity),
    cwd = defaults.directory(opts.cwd),
    env = opts.env,
    shell = own_shell and opts.shell or nil,
    name = opts.name,
    info = { cmd = identity.cmd, id = identity.count, cwd = opts.cwd, env = identity.env },
    insert = like_snacks and { start = start, show = start, enter = auto, focus = auto }
      or { start = start, show = auto, enter = auto, focus = true },
    auto_close = or_interactive(opts.auto_close),
    notify_after = defaults.notify_after(opts.notify_after),
    enter_key = opts.enter_key,
    like_snacks = like_snacks,
    one_window = like_snacks,
    -- A plugin's lazygit or chat is not where its user's code should go.
    bang_target = not (like_snacks and identity.cmd),
    quickfix = opts.quickfix,
    editor = opts.editor,
    persist = opts.persist,
  }
end

return M
