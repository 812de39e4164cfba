-- Private. The one door to the Rust library: `require("tiny-term.native")()` gives the module, or
-- raises one message with the cause and the command that mends it. A failure is not remembered, so
-- a build takes effect at the next call.
local NAME = "tiny_term_native"

---@type tinyterm.Native?
local library

---@param cause string
---@param restart? boolean the old library is loaded, and cannot be unloaded
---@return never
local function fail(cause, restart)
  return require("tiny-term.util.notify").fail(
    "%s. Run :TinyTermBuild (or `make build` in %s)%s.",
    cause,
    require("tiny-term.util.root"),
    restart and ", then restart Neovim" or ""
  )
end

---@return tinyterm.Native
return function()
  if library then
    return library
  end
  ---@type boolean, any
  local ok, module = pcall(require, NAME)
  if not ok then
    -- Lua keeps a marker for a module that failed, and would report only that the next time.
    package.loaded[NAME] = nil
    local cause = tostring(module)
    if cause:find("module '" .. NAME .. "' not found", 1, true) then
      fail("the native library is not built")
    end
    fail(
      "the native library does not load: " .. cause:gsub("^[^\n]-%.lua:%d+: ", ""):gsub("%s+", " ")
    )
  end

  -- A release archive has no sources: its library and its Lua were packed together.
  local sources = require("tiny-term.util.root") .. "/src"
  local built_from = vim.tbl_get(module, "_private", "built_from")
  if not built_from or (vim.uv.fs_stat(sources) and not built_from(sources)) then
    fail("the native library is stale: it was built from other sources than these", true)
  end
  library = module
  return module
end
