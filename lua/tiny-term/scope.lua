-- Private. The option `scope`: where a call that gives no `cwd` looks for its terminal.
local config = require("tiny-term.config")
local engine = require("tiny-term.terminal")

local run = require("tiny-term.native")()._private.run

local M = {}

---@alias tinyterm.Scope "cwd"|"root"|"tab"

---The key of each tab page that has asked for one. Identities hold keys and not tab page handles,
---because a session file keeps identities, and a tab page gets a new handle when it is restored.
---@type table<integer, string?>
local keys = {}
---@type table<string, true?>
local taken = {}

---The key that a terminal in view has brought along from a session, if no tab page has it yet.
---@return string?
local function restored_key()
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local term = engine.of_buffer(vim.api.nvim_win_get_buf(win))
    local key = term and (term.settings.identity.variant or ""):match("^tab %d+")
    if key and not taken[key] then
      return key
    end
  end
end

---@return string key the first free one from the tab page's number on
local function new_key()
  local number = vim.fn.tabpagenr()
  while taken["tab " .. number] do
    number = number + 1
  end
  return "tab " .. number
end

---@param opts tinyterm.Opts
---@return tinyterm.Scope
local function scope_of(opts)
  return opts.scope or config.user.scope or "cwd"
end

---What sets the terminals of the current tab page apart from those of others, if anything does.
---@param opts tinyterm.Opts
---@return string?
function M.tab_key(opts)
  if scope_of(opts) ~= "tab" then
    return nil
  end
  local tab = vim.api.nvim_get_current_tabpage()
  local key = keys[tab] or restored_key() or new_key()
  keys[tab], taken[key] = key, true
  return key
end

---The directory of a call's terminal.
---@param opts tinyterm.Opts
---@return string
function M.directory(opts)
  if opts.cwd or scope_of(opts) ~= "root" then
    return engine.directory(opts.cwd)
  end
  local here, global = vim.fn.getcwd(), vim.fn.getcwd(-1, -1)
  local root = run.root(here)
  -- Outside any repository, the global directory is the root of all that lies below it.
  local is_repository = vim.uv.fs_stat(root .. "/.git") ~= nil
  return not is_repository and vim.fs.relpath(global, here) and global or root
end

return M
