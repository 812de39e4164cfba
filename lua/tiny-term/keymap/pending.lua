-- Private. What is pending when a chain's key arrives: a count, a register, CTRL-O. Steps usually
-- run as a command, which uses all of that up. A count can be typed again afterwards. If anything
-- else is pending, the steps must run through `between_keys` instead.
local api = vim.api
local between_keys = require("tiny-term.keymap.between_keys")
local key_history = require("tiny-term.keymap.key_history")

local M = {}

local CTRL_D, CTRL_G, CTRL_O = "\4", "\7", "\15"
local ERASES = { ["\b"] = true, [vim.keycode("<BS>")] = true }

---|v:register| as it was before `between_keys` last ran. A |:normal| in those steps inherits the
---value, although it has not named that register itself.
local inherited = '"'

---@param name string
---@return boolean
local function is_default_register(name)
  local flag = name == "+" and "unnamedplus" or name == "*" and "unnamed"
  return name == '"' or flag and vim.list_contains(vim.split(vim.o.clipboard, ","), flag)
end

---@return boolean
local function may_have_register()
  inherited = api.nvim_get_vvar("register")
  -- |v:register| does not show whether the default register was named, and `""y` is not quite `y`.
  return not is_default_register(inherited)
    or key_history.previous == '"'
    or key_history.before == '"'
end

---Whether CTRL-O has left Insert, Select or Terminal mode for one command.
---@return boolean
local function is_one_command()
  local mode = api.nvim_get_mode().mode
  return #mode > 1 and mode ~= "nt"
end

---Whether `key` must directly follow the last key. See |i_CTRL-G_U|, |i_0_CTRL-D| and 'digraph'.
---@param key tinyterm.Key
---@return boolean
local function depends_on_last_key(key)
  local last = key_history.key
  return last == "U" and key_history.previous == CTRL_G
    or key.simple == CTRL_D and (last == "0" or last == "^")
    or (ERASES[key.simple] or ERASES[last]) == true and vim.o.digraph
end

---Whether a command before `key` might use up something that `prefix()` cannot type again.
---@param mode string
---@param key tinyterm.Key
---@return boolean
function M.cannot_retype(mode, key)
  if mode == "i" then
    return depends_on_last_key(key)
  elseif mode == "n" then
    return key_history.in_effect('"', may_have_register)
      or key_history.in_effect(CTRL_O, is_one_command)
  end
  -- In Visual mode, `mode()` does not show a CTRL-O from Insert mode, so its answer is not cached.
  return mode == "x" and (key_history.in_effect('"', may_have_register) or is_one_command())
end

---The keys that type the pending count again. Call this before any step has run.
---@param mode string
---@return string
function M.prefix(mode)
  if mode ~= "n" and mode ~= "x" then
    return ""
  end
  local count = api.nvim_get_vvar("count")
  local keys = count == 0 and "" or tostring(count)
  -- `between_keys` cannot be nested, so while it runs, a pending register is typed again too.
  local name = between_keys.is_running and api.nvim_get_vvar("register") or inherited
  return (name == inherited or is_default_register(name)) and keys or '"' .. name .. keys
end

return M
