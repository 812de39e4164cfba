-- Private. Steps run as a command, and any command uses up what was typed to prepare for it: a
-- count, a register, the one command of CTRL-O. This gives the keys that prepare it all again.
local api = vim.api
local witness = require("tiny-term.keymap.witness")

local CTRL_D, CTRL_G, CTRL_O, CTRL_BACKSLASH = "\4", "\7", "\15", "\28"
---Enter, <Cmd>, and the key that Neovim has for a Lua callback.
local RUNS_COMMANDS = { ["\r"] = true, [vim.keycode("<Cmd>")] = true, ["\128\253g"] = true }

---@return string
local function one_command()
  local mode = api.nvim_get_mode().mode
  if #mode == 1 or mode == "nt" then
    return ""
  end
  -- Only CTRL-\ CTRL-O leaves the cursor behind the end of the line.
  local is_behind = mode:sub(1, 2) == "ni" and vim.fn.col(".") == math.max(vim.fn.col("$"), 2)
  return (is_behind or mode == "ntT") and CTRL_BACKSLASH .. CTRL_O or CTRL_O
end

---@param name string
---@return boolean
local function is_default_register(name)
  local flag = name == "+" and "unnamedplus" or name == "*" and "unnamed"
  return name == '"' or flag and vim.list_contains(vim.split(vim.o.clipboard, ","), flag)
end

---Whether this is the first command of a |:normal|, where |v:register| is still that of the
---command line or mapping that runs it.
---@return boolean
local function is_nested()
  return RUNS_COMMANDS[witness.previous:find("^%d$") and witness.before or witness.previous] == true
end

---@return string
local function register()
  local name = api.nvim_get_vvar("register")
  if name ~= "=" and is_nested() then
    return ""
  end
  -- Naming the default register is not quite the same as naming none.
  if is_default_register(name) and not (witness.before == '"' and witness.previous == name) then
    return ""
  end
  -- An empty expression stands for the last one.
  return name == "=" and '"=\r' or '"' .. name
end

---@return string
local function normal()
  local count = api.nvim_get_vvar("count")
  if count == 0 then
    return one_command() .. register()
  end
  -- A digit to come joins a count that stands last, and multiplies one before the register.
  local stands_last = witness.previous:find("^%d$") and witness.before ~= '"'
  return one_command() .. (stands_last and register() .. count or count .. register())
end

---@param key tinyterm.Key
---@return string
local function insert(key)
  local previous = witness.previous
  if previous == "U" and witness.before == CTRL_G then
    return CTRL_G .. "U"
  elseif key.simple == CTRL_D and (previous == "0" or previous == "^") then
    -- See |i_0_CTRL-D|, which looks at the very last key.
    local column = vim.fn.col(".") - 1
    return api.nvim_get_current_line():sub(column, column) == previous and "\b" .. previous or ""
  end
  return ""
end

---Must be asked before a step has run.
---@param mode string
---@param key tinyterm.Key
---@return string
return function(mode, key)
  if mode == "i" then
    return insert(key)
  end
  return (mode == "n" or mode == "x") and normal() or ""
end
