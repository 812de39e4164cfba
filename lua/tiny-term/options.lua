-- Private. Turns a call of `tiny-term`'s functions into the engine's settings.
local config = require("tiny-term.config")
local count = require("tiny-term.util.count")
local engine = require("tiny-term.terminal")
local merge = require("tiny-term.util.merge")
local profiles = require("tiny-term.profiles")
local schema = require("tiny-term.util.schema")
local scope = require("tiny-term.scope")

local M = {}

---The dimension that the size of a split on each edge is about.
local DIMENSIONS = { top = "height", bottom = "height", left = "width", right = "width" }

---The count of a call that gives none. In Terminal mode, a call with the command of the current
---terminal means that terminal.
---@param cmd? tinyterm.Command
---@return integer
local function implied_count(cmd)
  local term = vim.api.nvim_get_mode().mode == "t" and engine.of_buffer()
  return term and vim.deep_equal(term.cmd, cmd) and term.settings.identity.count
    or math.max(count(), 1)
end

---Says which terminal a call means. This runs at every toggle, so it checks no more than it reads.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Identity
function M.identity(cmd, opts)
  opts = opts or {}
  if type(opts) ~= "table" or opts.cwd ~= nil and type(opts.cwd) ~= "string" then
    schema.check(opts, config.CALL)
  end
  local shell = profiles.active().shell_is_identity and opts.shell
  local tab, variant = scope.tab_key(opts), shell and "shell " .. vim.inspect(shell) or nil
  return {
    cmd = cmd ~= "" and cmd or nil,
    cwd = scope.directory(opts),
    env = opts.env,
    count = opts.count or implied_count(cmd),
    variant = tab and vim.trim(tab .. " " .. (variant or "")) or variant,
  }
end

---`width` and `height` in `setup` are a float's, unless `position` there says otherwise.
---@param position tinyterm.Position
---@return tinyterm.Win
local function from_setup(position)
  local win = merge(config.user.win)
  local dimension = DIMENSIONS[position]
  if dimension and win.position ~= position then
    win.width, win.height = nil, nil
  elseif dimension and win.split_size then
    win[dimension] = nil
  end
  return win
end

---@param layer? tinyterm.Win
---@param position tinyterm.Position
---@return tinyterm.Win?
local function with_split_size(layer, position)
  local dimension = DIMENSIONS[position]
  if dimension and layer and layer.split_size and not layer[dimension] then
    return merge(layer, { [dimension] = layer.split_size })
  end
  return layer
end

---@param identity tinyterm.Identity
---@param call? tinyterm.Win
---@param profile tinyterm.Profile
---@return tinyterm.Win
local function window(identity, call, profile)
  local style = (call or {}).style or (config.user.win or {}).style
  local below = profile.window(identity.cmd and "float" or "bottom", style)
  local position = (call or {}).position or (config.user.win or {}).position or below.position
  ---@cast position -?
  local win = engine.window_options(
    profile.base_window(position),
    below,
    with_split_size(from_setup(position), position),
    with_split_size(call, position)
  )
  win.style = nil
  if profile.finish_window then
    profile.finish_window(win, identity)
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
  local profile = profiles.active()
  local inherited, resolved = profile.options(), vim.tbl_extend("force", {}, opts)
  for key in pairs(config.CALL) do
    local function only(layer)
      return { [key] = layer[key] }
    end
    resolved[key] = merge(only(inherited), only(config.user), only(opts))[key]
  end
  resolved.win = window(identity, opts.win, profile)
  return resolved
end

---@param identity tinyterm.Identity
---@param opts tinyterm.Opts from `resolve`
---@return tinyterm.OwnSettings
function M.settings(identity, opts)
  ---@param value any
  ---@return any
  local function or_interactive(value)
    return value == nil and opts.interactive ~= false or value or false
  end
  local start, auto = or_interactive(opts.start_insert), or_interactive(opts.auto_insert)
  ---@type tinyterm.OwnSettings
  local settings = {
    identity = merge(identity),
    cwd = scope.directory(opts),
    name = opts.name,
    info = { cmd = identity.cmd, id = identity.count, cwd = opts.cwd, env = identity.env },
    insert = { start = start, show = auto, enter = auto, focus = true },
    auto_close = or_interactive(opts.auto_close),
  }
  for name in pairs(config.SHARED) do
    settings[name] = opts[name]
  end
  local finish = profiles.active().finish_settings
  if finish then
    finish(settings)
  end
  return settings
end

return M
