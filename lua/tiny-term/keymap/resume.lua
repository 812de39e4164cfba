-- Private. Steps run as a command, and any command uses up what was typed to prepare for it. A count
-- can be typed again. Where more is pending, no command may come before the key.
local api = vim.api
local cue = require("tiny-term.keymap.cue")
local witness = require("tiny-term.keymap.witness")

local M = {}

local CTRL_D, CTRL_G, CTRL_O = "\4", "\7", "\15"
local ERASES = { ["\b"] = true, [vim.keycode("<BS>")] = true }

---|v:register| before the latest cue. A |:normal| in the steps that run on it shows the same.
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
  -- Naming the default register is not quite the same as naming none.
  return not is_default_register(inherited) or witness.previous == '"' or witness.before == '"'
end

---@return boolean
local function is_one_command()
  local mode = api.nvim_get_mode().mode
  return #mode > 1 and mode ~= "nt"
end

---See |i_CTRL-G_U|, |i_0_CTRL-D| and 'digraph'.
---@param key tinyterm.Key
---@return boolean
local function minds_last_key(key)
  local last = witness.key
  return last == "U" and witness.previous == CTRL_G
    or key.simple == CTRL_D and (last == "0" or last == "^")
    or (ERASES[key.simple] or ERASES[last]) == true and vim.o.digraph
end

---Whether a command before `key` might use up something that `keys()` cannot give back.
---@param mode string
---@param key tinyterm.Key
---@return boolean
function M.is_impossible(mode, key)
  if mode == "i" then
    return minds_last_key(key)
  elseif mode == "n" then
    return witness.in_effect('"', may_have_register) or witness.in_effect(CTRL_O, is_one_command)
  end
  -- Visual mode hides a CTRL-O that was typed in Insert mode, so it can rule none out.
  return mode == "x" and (witness.in_effect('"', may_have_register) or is_one_command())
end

---The keys that prepare for the key again. Must be asked before a step has run.
---@param mode string
---@return string
function M.keys(mode)
  if mode ~= "n" and mode ~= "x" then
    return ""
  end
  local count = api.nvim_get_vvar("count")
  local keys = count == 0 and "" or tostring(count)
  -- There is no cue within a cue, so there a register is typed again too.
  local name = cue.is_running and api.nvim_get_vvar("register") or inherited
  return (name == inherited or is_default_register(name)) and keys or '"' .. name .. keys
end

return M
