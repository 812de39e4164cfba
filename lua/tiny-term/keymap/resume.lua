-- Private. Steps run as a command, and any command uses up what was typed to prepare for it. A count
-- and a register can be typed again. The other preparations cannot, so no command may come between.
local api = vim.api
local cue = require("tiny-term.keymap.cue")
local witness = require("tiny-term.keymap.witness")

local M = {}

local CTRL_D, CTRL_G = "\4", "\7"
local ERASES = { ["\b"] = true, [vim.keycode("<BS>")] = true }
---Enter, <Cmd>, and the key that Neovim has for a Lua callback.
local RUNS_COMMANDS = { ["\r"] = true, [vim.keycode("<Cmd>")] = true, ["\128\253g"] = true }

---|v:register| before the latest cue. A |:normal| in the steps that run on it shows the same.
local inherited = '"'

---@param key string
---@return boolean
local function is_digit(key)
  return key:find("^%d$") ~= nil
end

---@param name string
---@return boolean
local function is_default_register(name)
  local flag = name == "+" and "unnamedplus" or name == "*" and "unnamed"
  return name == '"' or flag and vim.list_contains(vim.split(vim.o.clipboard, ","), flag)
end

---@param key tinyterm.Key
---@return boolean
local function insert_minds_last_key(key)
  local last = witness.key
  return last == "U" and witness.previous == CTRL_G
    or key.simple == CTRL_D and (last == "0" or last == "^")
    or (ERASES[key.simple] or ERASES[last]) == true and vim.o.digraph
end

---In the first command of a |:normal|, |v:register| is still that of whatever runs it.
---@param name string
---@return boolean
local function may_be_stale(name)
  return not is_default_register(name)
    and RUNS_COMMANDS[is_digit(witness.key) and witness.previous or witness.key] == true
end

---Whether a command before `key` would use up something for good: the one command of CTRL-O, the
---expression register, or the last key in |i_CTRL-G_U|, |i_0_CTRL-D| and 'digraph'.
---@param mode string
---@param key tinyterm.Key
---@return boolean
function M.is_impossible(mode, key)
  if mode == "i" then
    return insert_minds_last_key(key)
  elseif mode ~= "n" and mode ~= "x" then
    return false
  end
  local current = api.nvim_get_mode().mode
  inherited = api.nvim_get_vvar("register")
  return #current > 1 and current ~= "nt" or inherited == "=" or may_be_stale(inherited)
end

---@return string
local function register()
  local name = api.nvim_get_vvar("register")
  if cue.is_running then
    return (name == inherited or is_default_register(name)) and "" or '"' .. name
  end
  -- Naming the default register is not quite the same as naming none.
  local is_named = witness.before == '"' and witness.previous == name
  return (is_named or not is_default_register(name)) and '"' .. name or ""
end

---The keys that give the count and the register again. Must be asked before a step has run.
---@param mode string
---@return string
function M.keys(mode)
  if mode ~= "n" and mode ~= "x" then
    return ""
  end
  local count = api.nvim_get_vvar("count")
  if count == 0 then
    return register()
  end
  -- A digit to come joins a count that stands last, and multiplies one before the register.
  local stands_last = is_digit(witness.previous) and witness.before ~= '"'
  return stands_last and register() .. count or count .. register()
end

return M
