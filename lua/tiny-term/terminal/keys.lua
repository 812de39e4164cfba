-- Private. Maps the entries of `win.keys` in a terminal's buffer.
local compat = require("tiny-term.util.compat")
local escape = require("tiny-term.terminal.job.escape")
local notify = require("tiny-term.util.notify")

local M = {}

---The actions behind the default keys. A terminal's own `actions` and methods come first.
---@type table<string, tinyterm.Callback>
local BUILT_IN = {
  double_escape = escape.press,
}

---@alias tinyterm.ChainMapper fun(modes: string|string[], lhs: string, steps: (string|function)[], opts: table)

---@type tinyterm.ChainMapper
local map_chain

---Adds an action that the keys of every terminal can name.
---@param name string
---@param action tinyterm.Callback
function M.add_action(name, action)
  BUILT_IN[name] = action
end

---Sets the function that maps a key whose action is a list of steps.
---@param mapper tinyterm.ChainMapper
function M.set_chain_mapper(mapper)
  map_chain = mapper
end

---Looks a name up when its key is pressed, because callers replace methods after opening.
---@param term tinyterm.Terminal
---@param name string
---@return tinyterm.Callback?
local function lookup(term, name)
  local action = (term.opts.actions or {})[name]
  local method = term[name]
  if action then
    return type(action) == "table" and action.action or action --[[@as tinyterm.Callback]]
  elseif type(method) == "function" then
    return function()
      method(term)
      return true
    end
  end
  return BUILT_IN[name]
end

---@param term tinyterm.Terminal
---@param action string|function
---@return any
local function run(term, action, ...)
  local fn = type(action) == "string" and lookup(term, action) or action
  if type(fn) == "string" then
    return fn
  end
  return fn(term, ...)
end

---The steps of a key chain. Functions and the terminal's own actions get the terminal; other
---names are left to the chain.
---@param term tinyterm.Terminal
---@param actions (string|function)[]
---@return (string|function)[]
local function steps(term, actions)
  local chain = {}
  for index, action in ipairs(actions) do
    local is_own = type(action) == "function" or type(action) == "string" and lookup(term, action)
    chain[index] = not is_own and action
      or function(commands)
        return run(term, action --[[@as string|function]], commands)
      end
  end
  return chain
end

---Turns each accepted form of an entry into `{ lhs, action, mode =, … }`.
---@param name string|integer
---@param entry any
---@return table
local function normalise(name, entry)
  if type(entry) ~= "table" then
    return { name, entry }
  end
  local spec = vim.tbl_extend("force", {}, entry)
  if entry[2] == nil then
    spec[1], spec[2] = name, entry[1]
  elseif type(entry[1]) ~= "string" then
    spec[1], spec[2] = name, { unpack(entry) }
  end
  return spec
end

---@param term tinyterm.Terminal
---@param spec table
local function map(term, spec)
  local lhs, action = spec[1], spec[2]
  local modes = (spec.mode == nil or spec.mode[1] == nil and type(spec.mode) == "table") and "n"
    or spec.mode
  local desc = spec.desc or type(action) == "string" and action:gsub("_", " ") or nil
  local opts = { [compat.BUF] = term.buf, desc = desc, nowait = spec.nowait ~= false }
  if type(action) == "table" then
    return map_chain(modes, lhs, steps(term, action), opts)
  end
  opts.expr, opts.silent, opts.remap = spec.expr, spec.silent, spec.remap
  if spec.or_keys and type(action) == "string" and not lookup(term, action) then
    -- In the list form of `win.keys`, a string that names no action is the keys to type.
    opts.desc = spec.desc
    return vim.keymap.set(modes, lhs, action, opts)
  end
  vim.keymap.set(modes, lhs, function()
    local keys = notify.try(run, term, action)
    return type(keys) == "string" and keys or nil
  end, opts)
end

---@param term tinyterm.Terminal
function M.apply(term)
  local specs = {}
  for name, entry in pairs(term.opts.keys or {}) do
    local spec = entry and normalise(name, entry)
    if spec and (type(spec[1]) ~= "string" or not spec[2] or spec[2] == true) then
      notify.fail("win.keys.%s: expected a key and an action", name)
    end
    specs[#specs + 1] = spec or nil
  end
  -- `nowait` holds only for a mapping that was made after the longer ones that start with it.
  table.sort(specs, function(a, b)
    return a[1] > b[1]
  end)
  for _, spec in ipairs(specs) do
    map(term, spec)
  end
end

return M
