-- Private. Finds and opens terminals for the functions of `tiny-term`, by command and options.
local count = require("tiny-term.util.count")
local engine = require("tiny-term.terminal")
local options = require("tiny-term.options")
local registry = require("tiny-term.terminal.registry")

local native = require("tiny-term.native")()

local M = {}

---What `override` functions have returned in place of a terminal, by tid.
---@type table<string, table>
local overridden = {}

---@param identity tinyterm.Identity
---@return string
local function tid(identity)
  return native.tid(identity.cmd, identity)
end

---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return string
function M.tid(cmd, opts)
  return tid(options.identity(cmd, opts))
end

---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal
function M.open(cmd, opts)
  local identity = options.identity(cmd, opts)
  local id, resolved = tid(identity), options.resolve(identity, opts)
  if resolved.override then
    local result = resolved.override(cmd, resolved)
    overridden[id] = type(result) == "table" and result.buf_valid and result or nil
    return result
  end
  local settings = options.settings(identity, resolved)
  local detached = registry.find(id)
  if settings.persist and detached and not detached.buf then
    registry.remove(detached)
  end
  local term = engine.spawn(settings, resolved.win --[[@as tinyterm.Win]], true)
  if settings.like_snacks then
    vim.cmd.nohlsearch()
  end
  return term
end

---A terminal with this tid that is not in the registry under it.
---@param id string
---@return table?
local function find_foreign(id)
  if overridden[id] and not overridden[id]:buf_valid() then
    overridden[id] = nil
  end
  return overridden[id]
    or vim.iter(require("tiny-term.snacks.override").inherited()):find(function(term)
      local info = vim.b[term.buf].snacks_terminal or {} ---@type table
      return M.tid(info.cmd, { cwd = info.cwd, env = info.env, count = info.id }) == id
    end)
end

---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal?
function M.find(cmd, opts)
  local identity = options.identity(cmd, opts)
  local id = tid(identity)
  local term = registry.find(id)
  if term and not term.buf then
    -- It has only been seen in a list of detached terminals.
    return nil
  elseif term and term.settings.restored then
    local resolved = options.resolve(identity, opts)
    engine.adopt(term, options.settings(identity, resolved), resolved.win --[[@as tinyterm.Win]])
  end
  return term or find_foreign(id)
end

---The shell that the cursor is in, if a call names no terminal. Its tid may be out of reach, as
---after a `:cd`.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal?
function M.current_shell(cmd, opts)
  local names_one = type(opts) == "table" and (opts.count or opts.cwd or opts.env or opts.shell)
  local term = cmd == nil and not names_one and count() == 0 and registry.of_buffer() or nil
  return term and term.cmd == nil and term or nil
end

---@return tinyterm.Terminal[]
function M.list()
  return vim.list_extend(registry.active(), require("tiny-term.snacks.override").inherited())
end

return M
