-- Private. Makes named terminals, and gives every terminal of the engine a handle and a number.
local Named = require("tiny-term.ergoterm.named")
local config = require("tiny-term.ergoterm.config")
local engine = require("tiny-term.terminal")
local focus = require("tiny-term.terminal.focus")
local merge = require("tiny-term.util.merge")
local registry = require("tiny-term.terminal.registry")
local schema = require("tiny-term.util.schema")
local translate = require("tiny-term.ergoterm.translate")

local native = require("tiny-term.native")()

local M = {}

M.last_id = 0
M.universal_selection = false

local inherits = { __index = Named }

---The number that a terminal had in a session, or else a new one.
---@param term tinyterm.Terminal
---@return integer
local function next_id(term)
  ---@param id integer
  local function is_taken(id)
    return vim.iter(registry.all()):find(function(other)
      local numbered = other.settings.handle or other.settings.saved
      return other ~= term and numbered and numbered.id == id
    end)
  end
  local wanted = (term.settings.saved or {}).id
  if wanted and not is_taken(wanted) then
    return wanted
  end
  repeat
    M.last_id = M.last_id + 1
  until not is_taken(M.last_id)
  return M.last_id
end

---@param named table its settings
---@param term tinyterm.Terminal
---@param own boolean
---@return tinyterm.Named
local function bind(named, term, own)
  named.name, named.id = term.native:name(), named.id or next_id(term)
  local state = { own = own, has_been_started = term.buf ~= nil, stopped = {} }
  local hidden = setmetatable({ native = term.native, _term = term, _state = state }, inherits)
  term.settings.handle = setmetatable(named, { __index = hidden })
  return named
end

---@param term tinyterm.Terminal?
---@return tinyterm.Named?
function M.handle(term)
  if not term or term.settings.handle then
    return term and term.settings.handle
  end
  local settings, saved = term.settings, term.settings.saved or {}
  local named = merge(config.current.terminal_defaults, {
    cmd = term.cmd or vim.o.shell,
    dir = settings.cwd,
    layout = translate.layout(term.opts.position),
    bang_target = settings.bang_target,
    tags = saved.tags,
    meta = saved.meta,
  })
  return bind(named, term, false)
end

---@param args? tinyterm.NamedSettings
---@return tinyterm.Named
function M.new(args)
  schema.check(args, config.SETTINGS)
  args = args or {}
  local named = merge(config.current.terminal_defaults, args, { auto_list = args.selectable })
  -- Users tell by it which terminal a callback is about, so it stays the table that they gave.
  named.meta, named.id = args.meta or named.meta, nil
  local cmd, shell = named.cmd, translate.shell(named) or vim.o.shell
  named.cmd = cmd or shell
  local name = named.name
    or type(named.cmd) == "table" and table.concat(named.cmd, " ")
    or named.cmd

  local cwd = translate.directory(named.dir)
  local identity = { cmd = cmd, cwd = cwd, env = named.env, variant = "ergoterm " .. name }
  ---@type tinyterm.Settings
  local settings = { identity = identity, cwd = cwd, insert = {}, one_window = true }
  local term = registry.find(native.tid(cmd, identity))
  if term and term.settings.restored then
    -- A session has brought it back before its user's config came to make it.
    local layout = translate.layout(term.opts.position)
    named.id = term.settings.handle and term.settings.handle.id
    settings.saved = term.settings.saved
    engine.adopt(term, settings, translate.window(named, layout))
  else
    settings.name = registry.core:unique_name(name)
    identity.variant = "ergoterm " .. settings.name
    term = engine.new(settings, {})
  end
  bind(named, term, true):_sync()
  return named
end

---@return tinyterm.Named[]
function M.all()
  local all = vim.tbl_map(M.handle, registry.all())
  table.sort(all, function(a, b)
    return a.id < b.id
  end)
  return all
end

---@param any boolean whether terminals that are no bang target count too
---@return tinyterm.Named?
function M.last_focused(any)
  local term = registry.get(any and focus.last.any or focus.last.target)
  return M.handle(term and term.buf and term or nil)
end

---The terminals that a picker offers when it is given none.
---@return tinyterm.Named[]
function M.listed()
  require("tiny-term.terminal.session.tmux").discover()
  return vim.tbl_filter(function(named)
    local is_there = named.native:status() ~= "idle" or named.sticky
    return M.universal_selection or (named.auto_list and is_there) == true
  end, M.all())
end

return M
