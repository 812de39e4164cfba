-- Private. `:checkhealth tiny-term`.
local config = require("tiny-term.config")
local notify = require("tiny-term.util.notify")

local M = {}

---@return boolean loaded
local function check_library()
  vim.health.start("Library")
  if vim.fn.has("nvim-0.11") == 0 then
    vim.health.error("Neovim 0.11 or later is needed")
  end
  if not jit then
    vim.health.error("This Neovim is built without LuaJIT, and the library needs it")
    return false
  end
  vim.health.ok(jit.version)
  local ok, native = pcall(require("tiny-term.native"))
  if ok then
    vim.health.ok(("tiny_term_native %s is loaded and up to date"):format(native.version))
  else
    vim.health.error(notify.cause(native))
  end
  return ok
end

local function check_config()
  vim.health.start("Configuration")
  if config.failure then
    vim.health.error("setup() failed: " .. notify.cause(config.failure))
  elseif next(config.user) then
    vim.health.ok("Options: " .. table.concat(vim.fn.sort(vim.tbl_keys(config.user)), ", "))
  else
    vim.health.ok("All options have their defaults")
  end
end

local function check_shell()
  local ok, launch = pcall(function()
    local options = require("tiny-term.options")
    local identity = options.identity()
    local settings = options.settings(identity, options.resolve(identity, { persist = false }))
    return require("tiny-term.terminal").check_launch(settings)
  end)
  if ok then
    vim.health.ok("Shell: " .. table.concat(launch.command --[[@as string[] ]], " "))
  else
    vim.health.error("Shell: " .. notify.cause(launch), "Mend 'shell', or the option `shell`.")
  end
end

local function check_tmux()
  local ok, version = pcall(require("tiny-term.native")()._private.tmux.run, { "-V" })
  if not (ok and version) then
    local level = config.user.persist and "error" or "info"
    vim.health[level]("tmux is missing. Only `persist` and Harpoon's tmux module need it.")
  elseif (tonumber(version:match("%d+%.%d+")) or math.huge) < 3 then
    vim.health.warn(vim.trim(version) .. " is too old for `persist`, which needs 3.0")
  else
    vim.health.ok(vim.trim(version))
  end
end

local function check_snacks()
  if require("tiny-term.snacks.override").is_standing_in() then
    vim.health.ok("Snacks.terminal is tiny-term")
    if vim.tbl_get(package.loaded, "snacks", "config", "terminal", "enabled") == false then
      vim.health.warn("Snacks' `terminal.enabled` is false, so opencode.nvim will not use it")
    end
  elseif config.user.override_snacks then
    vim.health.error("override_snacks is on, but something else has replaced Snacks.terminal")
  else
    vim.health.info("override_snacks is off: Snacks.terminal is left alone")
  end
end

---@param name string the module that the override answers for
---@param is_on any
---@param file string by which the real plugin is known
local function check_override(name, is_on, file)
  if not is_on then
    vim.health.info(("override_%s is off: require(%q) is left alone"):format(name, name))
    return
  end
  vim.health.ok(("require(%q) gives tiny-term"):format(name))
  local original = vim.api.nvim_get_runtime_file(file, false)[1]
  if original then
    local advice = "Remove it: code that required it before the override still uses it."
    vim.health.warn(("%s is installed too, at %s"):format(name, original), advice)
  end
end

function M.check()
  local loaded = check_library()
  check_config()
  if loaded then
    vim.health.start("Terminals")
    check_shell()
    check_tmux()
    require("tiny-term.marks.health")()
    vim.health.start("Overrides")
    check_snacks()
    check_override("ergoterm", require("tiny-term.ergoterm.config").standing_in, "lua/ergoterm.lua")
    check_override("toggleterm", package.preload.toggleterm, "lua/toggleterm.lua")
    if package.preload.toggleterm and package.preload.ergoterm then
      vim.health.info(":TermNew and :TermSelect are ergoterm's, since both overrides are on")
    end
    check_override("harpoon", package.preload.harpoon, "lua/harpoon/init.lua")
  end
end

return M
