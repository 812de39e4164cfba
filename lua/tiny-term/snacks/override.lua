-- Private. Makes every way of reaching Snacks.terminal lead to us.
local M = {}

local NAME = "snacks.terminal"
local FUNCTIONS = { "open", "get", "toggle", "focus", "list", "tid", "parse", "colorize" }

---Snacks' own `list`, which still knows the terminals that it opened before we stood in.
---@type (fun(): table[])?
local original_list

---The table of `require("tiny-term")`.
---@type table
local api

---Call before anything else here.
---@param tiny_term table
function M.set_api(tiny_term)
  api = tiny_term
end

---When Snacks loads after the override, it replaces our stub with its own global. This puts us
---into the new one.
local function install_in_loaded_snacks()
  local snacks = package.loaded.snacks
  if type(snacks) ~= "table" or package.loaded[NAME] ~= api then
    return
  end
  snacks.terminal = rawget(snacks, "terminal") or api
  local keys = require("tiny-term.config").DEFAULT_KEYS
  local style = require("tiny-term.snacks.styles").TERMINAL_STYLE
  snacks.config.style("terminal", vim.tbl_extend("force", style, { keys = keys }))
end

---Whether `Snacks.terminal` is tiny-term now.
---@return boolean
function M.is_standing_in()
  local snacks = rawget(_G, "Snacks")
  if type(snacks) ~= "table" or not api then
    return false
  elseif rawget(snacks, "terminal") == nil then
    install_in_loaded_snacks()
  end
  return rawget(snacks, "terminal") == api
end

---Callers keep Snacks' module in locals, so its functions are replaced inside it. They forward
---only while we stand in, since a bare assignment gives no notice when it is made or undone.
---@param module any
function M.forward(module)
  if original_list or type(module) ~= "table" or module == api then
    return
  end
  original_list = module.list
  for _, name in ipairs(FUNCTIONS) do
    local original = module[name]
    module[name] = function(...)
      local is_ours = M.is_standing_in()
      return (is_ours and api[name] or original)(...)
    end
  end
end

---Loads Snacks' module when someone first asks for it, and puts the forwarders in.
---@return table
function M.load()
  package.preload[NAME], package.loaded[NAME] = nil, nil
  ---@type boolean, any
  local ok, module = pcall(require, NAME)
  if ok then
    M.forward(module)
    return module
  end
  package.preload[NAME], package.loaded[NAME] = M.load, nil
  return M.is_standing_in() and api or error(module, 0)
end

function M.override()
  local installed = pcall(require, "snacks")
  if installed then
    -- Loading it also registers the `terminal` style, which other plugins build on.
    M.forward(select(2, pcall(require, NAME)))
  else
    package.loaded.snacks = nil
    rawset(_G, "Snacks", rawget(_G, "Snacks") or {})
    local group = vim.api.nvim_create_augroup("tiny-term.snacks", {})
    vim.api.nvim_create_autocmd("VimEnter", { group = group, callback = install_in_loaded_snacks })
    local pattern = "*/plugin/snacks.lua"
    vim.api.nvim_create_autocmd(
      "SourcePost",
      { group = group, pattern = pattern, callback = install_in_loaded_snacks }
    )
  end
  package.loaded[NAME] = api
  rawget(_G, "Snacks").terminal = api
end

---The terminals that Snacks opened itself and still has.
---@return table[]
function M.opened_by_snacks()
  return original_list and original_list() or {}
end

return M
