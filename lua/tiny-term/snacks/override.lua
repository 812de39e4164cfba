-- Private. Makes every way of reaching Snacks.terminal lead to us.
local M = {}

local NAME = "snacks.terminal"
local FUNCTIONS = { "open", "get", "toggle", "focus", "list", "tid", "parse", "colorize" }

---Snacks' own `list`, which still knows the terminals that it opened before we stood in.
---@type (fun(): table[])?
local original_list

---@return table
local function ours()
  return require("tiny-term")
end

---Callers keep Snacks' module in locals, so its functions are replaced inside it. They forward
---only while we stand in, since a bare assignment gives no notice when it is made or undone.
---@param module any
function M.forward(module)
  if original_list or type(module) ~= "table" or module == package.loaded["tiny-term"] then
    return
  end
  original_list = module.list
  for _, name in ipairs(FUNCTIONS) do
    local original = module[name]
    module[name] = function(...)
      local is_ours = require("tiny-term.snacks").is_standing_in()
      return (is_ours and ours()[name] or original)(...)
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
  return require("tiny-term.snacks").is_standing_in() and ours() or error(module, 0)
end

---Snacks has loaded after the override, and thrown our stub away.
function M.greet()
  local snacks = package.loaded.snacks
  if type(snacks) ~= "table" or package.loaded[NAME] ~= ours() then
    return
  end
  snacks.terminal = rawget(snacks, "terminal") or ours()
  local keys = require("tiny-term.terminal.defaults").KEYS
  local style = require("tiny-term.snacks").TERMINAL_STYLE
  snacks.config.style("terminal", vim.tbl_extend("force", style, { keys = keys }))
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
    vim.api.nvim_create_autocmd("VimEnter", { group = group, callback = M.greet })
    local pattern = "*/plugin/snacks.lua"
    vim.api.nvim_create_autocmd(
      "SourcePost",
      { group = group, pattern = pattern, callback = M.greet }
    )
  end
  package.loaded[NAME] = ours()
  rawget(_G, "Snacks").terminal = ours()
end

---The terminals that Snacks opened itself and still has.
---@return table[]
function M.inherited()
  return original_list and require("tiny-term.snacks").is_standing_in() and original_list() or {}
end

return M
