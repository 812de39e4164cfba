-- Private. Finds and opens terminals for the functions of `tiny-term`, by command and options.
local count = require("tiny-term.util.count")
local engine = require("tiny-term.terminal")
local options = require("tiny-term.options")
local profiles = require("tiny-term.profiles")

local native = require("tiny-term.native")()

require("tiny-term.subscriptions")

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
  local detached = engine.find(id)
  if settings.persist and detached and not detached.buf then
    engine.unregister(detached)
  end
  local term = engine.spawn(settings, resolved.win --[[@as tinyterm.Win]], true)
  local after_open = profiles.active().after_open
  if after_open then
    after_open()
  end
  return term
end

---A terminal with this tid that the engine did not make: an `override` function or another plugin did.
---@param id string
---@return table?
local function find_foreign(id)
  if overridden[id] and not overridden[id]:buf_valid() then
    overridden[id] = nil
  end
  local foreign = vim.iter(profiles.active().foreign_terminals()):find(function(other)
    return M.tid(other.cmd, other.opts) == id
  end)
  return overridden[id] or foreign and foreign.term
end

---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal?
function M.find(cmd, opts)
  local identity = options.identity(cmd, opts)
  local id = tid(identity)
  local term = engine.find(id)
  if term and not term.buf then
    -- This is a detached terminal that a listing has found. `open` attaches to it.
    return nil
  elseif term and term.settings.restored then
    local resolved = options.resolve(identity, opts)
    engine.adopt(term, options.settings(identity, resolved), resolved.win --[[@as tinyterm.Win]])
  end
  return term or find_foreign(id)
end

---The options with which to open a terminal that `find` has not found. If it is running as a
---persistent one, they attach to that, so that no second copy starts.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Opts?
function M.options_to_open(cmd, opts)
  local is_persistent = engine.is_persistent(M.tid(cmd, opts))
  return is_persistent and vim.tbl_extend("force", opts or {}, { persist = true }) or opts
end

---Whether a call's `cwd` is only what the caller has made of the working directory: that one, or
---one above it. LazyVim passes the root of the current buffer, and a terminal's buffer has none.
---@param opts tinyterm.Opts
---@param shell tinyterm.Terminal
---@return boolean
local function is_fallback_directory(opts, shell)
  if type(opts.cwd) ~= "string" or M.find(nil, opts) then
    return false
  end
  local cwd = engine.directory(opts.cwd)
  return (vim.fs.relpath(cwd, vim.fn.getcwd()) and vim.fs.relpath(cwd, shell.settings.cwd)) ~= nil
end

---The shell that the cursor is in, if a call names no other terminal. The call's own tid may differ
---from that shell's, as after a `:cd`.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal?
function M.current_shell(cmd, opts)
  local term = cmd == nil and count() == 0 and engine.of_buffer()
  opts = type(opts) == "table" and opts or {}
  if not term or term.cmd ~= nil or opts.count or opts.env or opts.shell then
    return nil
  end
  return (not opts.cwd or is_fallback_directory(opts, term)) and term or nil
end

---Moves the cursor into a terminal that is shown, which may be another plugin's.
---@param term tinyterm.Terminal
function M.enter(term)
  if not term:valid() then
    return
  elseif engine.of_buffer(term.buf) then
    engine.enter_window(term, term.win --[[@as integer]])
  else
    vim.api.nvim_set_current_win(term.win --[[@as integer]])
  end
end

---@return tinyterm.Terminal[]
function M.list()
  local terms = engine.active()
  for _, foreign in ipairs(profiles.active().foreign_terminals()) do
    table.insert(terms, foreign.term)
  end
  return terms
end

return M
