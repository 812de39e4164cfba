-- Private. Makes named terminals, and gives every terminal of the engine a handle and a number.
local Named = require("tiny-term.ergoterm.named")
local config = require("tiny-term.ergoterm.config")
local engine = require("tiny-term.terminal")
local listeners = require("tiny-term.ergoterm.listeners")
local merge = require("tiny-term.util.merge")
local schema = require("tiny-term.util.schema")
local terminals = require("tiny-term.picker.terminals")
local translate = require("tiny-term.ergoterm.translate")

local native = require("tiny-term.native")()

require("tiny-term.subscriptions")

local M = {}

local DIALECT = "ergoterm"

M.last_id = 0

local inherits = { __index = Named }

---The number that a terminal had in a session, or else a new one.
---@param term tinyterm.Terminal
---@return integer
local function next_id(term)
  ---@param id integer
  local function is_taken(id)
    return vim.iter(engine.all()):find(function(other)
      local numbered = engine.handle(other, DIALECT) or other.settings.saved[DIALECT]
      return other ~= term and numbered and numbered.id == id
    end)
  end
  local wanted = (term.settings.saved[DIALECT] or {}).id
  if wanted and not is_taken(wanted) then
    return wanted
  end
  repeat
    M.last_id = M.last_id + 1
  until not is_taken(M.last_id)
  return M.last_id
end

---Makes a table of settings the handle of a terminal.
---@param named table
---@param term tinyterm.Terminal
---@param identity? tinyterm.Identity given for a terminal that this dialect configures
---@return tinyterm.Named
local function bind(named, term, identity)
  named.name, named.id = term.native:name(), named.id or next_id(term)
  local state = { identity = identity, cwd = term.settings.cwd, has_been_started = term.buf ~= nil }
  local private = setmetatable({ native = term.native, _term = term, _state = state }, inherits)
  engine.set_handle(term, DIALECT, setmetatable(named, { __index = private }))
  return named
end

---@param term tinyterm.Terminal?
---@return tinyterm.Named?
function M.handle(term)
  if not term or engine.handle(term, DIALECT) then
    return term and engine.handle(term, DIALECT)
  end
  local settings, saved = term.settings, term.settings.saved[DIALECT] or {}
  local named = merge(config.current.terminal_defaults, {
    cmd = term.cmd or settings.shell or vim.o.shell,
    dir = settings.cwd,
    layout = translate.layout(term.opts.position),
    bang_target = settings.send_target,
    tags = saved.tags,
    meta = saved.meta,
  })
  return bind(named, term)
end

---@param args? tinyterm.NamedSettings
---@return tinyterm.Named
function M.new(args)
  schema.check(args, config.SETTINGS)
  args = args or {}
  local named = merge(config.current.terminal_defaults, args, { auto_list = args.selectable })
  -- `meta` stays the very table that the user gave, since callbacks may compare it or change it.
  named.meta, named.id = args.meta or named.meta, nil
  local cmd, shell =
    named.cmd, translate.shell(named) or require("tiny-term.config").user.shell or vim.o.shell
  named.cmd = cmd or shell
  local name = named.name
    or type(named.cmd) == "table" and table.concat(named.cmd, " ")
    or named.cmd

  local cwd = translate.directory(named.dir)
  local identity = { cmd = cmd, cwd = cwd, env = named.env, variant = "ergoterm " .. name }
  local term = engine.find(native.tid(cmd, identity))
  if term and term.settings.restored then
    -- A session has brought this terminal back before the user's config came to make it.
    local earlier = engine.handle(term, DIALECT)
    local win = translate.window(named, translate.layout(term.opts.position))
    named.id = earlier and earlier.id
    engine.adopt(term, { identity = identity, saved = term.settings.saved }, win)
  else
    local unique = engine.unique_name(name)
    identity.variant = "ergoterm " .. unique
    term = engine.new({ identity = identity, name = unique }, {})
  end
  bind(named, term, identity):_sync()
  listeners.subscribe(named)
  return named
end

---@param terms tinyterm.Terminal[]
---@return tinyterm.Named[] handles by id
local function handles_of(terms)
  local handles = vim.tbl_map(M.handle, terms)
  table.sort(handles, function(a, b)
    return a.id < b.id
  end)
  return handles
end

---@return tinyterm.Named[]
function M.all()
  return handles_of(engine.all())
end

---@param any boolean whether terminals that are no bang target count too
---@return tinyterm.Named?
function M.last_focused(any)
  return M.handle(engine.last_entered(any))
end

---The terminals that a picker offers when it is given none.
---@return tinyterm.Named[]
function M.listed()
  return handles_of(terminals.offered(function(term)
    return assert(M.handle(term)).auto_list
  end))
end

return M
