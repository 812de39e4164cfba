-- Private. The one way to the Rust library: `require("tiny-term.native")()` returns its module.
--
-- If the library is missing, broken or stale, that raises one message with the cause, and a build
-- starts in the background. A failure is not remembered, so the build takes effect at the next call.
local root = require("tiny-term.util.root")

local NAME = "tiny_term_native"

---@type tinyterm.Native?
local library

---The last library that was found stale, and the inode of its file. A library cannot be unloaded, and
---loading its path again would give the same one, so a new file is loaded through a copy.
---@type { module: any, inode: integer? }?
local stale

local PATH = root .. "/lua/" .. NAME .. (vim.fn.has("win32") == 1 and ".dll" or ".so")

---@return integer?
local function inode()
  return (vim.uv.fs_stat(PATH) or {}).ino
end

---Lua keeps a marker for a module that failed to load, and would report only that the next time.
local function forget_failed_modules()
  for name, module in pairs(package.loaded) do
    local is_marker = type(module) == "number" or type(module) == "userdata"
    if is_marker and (name:find("^tiny.term") or package.preload[name]) then
      package.loaded[name] = nil
    end
  end
end

---@param cause string
---@return never
local function fail(cause)
  vim.schedule(forget_failed_modules)
  local remedy = require("tiny-term.builder").start_once()
      and "It is being built; try again when that is done"
    or ("Run :TinyTermBuild (or `make build` in %s)"):format(root)
  return require("tiny-term.util.notify").fail("%s. %s.", cause, remedy)
end

---Loads the file in the plugin's folder by its path, because |vim.loader| remembers that a file was
---missing. Without one, a packager may have put the library elsewhere on 'runtimepath'.
---@return any
local function load()
  local path = PATH
  if type(package.loaded[NAME]) == "table" or not inode() then
    ---@diagnostic disable-next-line: unresolved-require
    return require(NAME)
  elseif stale and stale.inode == inode() then
    return stale.module
  elseif stale then
    path = vim.fn.tempname()
    assert(vim.uv.fs_copyfile(PATH, path))
  end
  local open, cause = package.loadlib(path, "luaopen_" .. NAME)
  return (open or error(cause, 0))()
end

---@return tinyterm.Native
return function()
  if library then
    return library
  end
  ---@type boolean, any
  local ok, module = pcall(load)
  package.loaded[NAME] = nil
  if not ok and tostring(module):find("module '" .. NAME .. "' not found", 1, true) then
    fail("the native library is not built")
  elseif not ok then
    fail(
      "the native library does not load: "
        .. tostring(module):gsub("^[^\n]-%.lua:%d+: ", ""):gsub("%s+", " ")
    )
  end

  -- A release archive has no sources: its library and its Lua were packed together.
  local built_from = vim.tbl_get(module, "_private", "built_from")
  if not built_from or (vim.uv.fs_stat(root .. "/src") and not built_from(root .. "/src")) then
    stale = { module = module, inode = inode() }
    fail("the native library is stale: it was built from other sources than these")
  end
  library, package.loaded[NAME] = module, module
  return module
end
