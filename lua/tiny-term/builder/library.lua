-- Private. The file of the native library: where it is, which system it is for, and how it is replaced.
local notify = require("tiny-term.util.notify")
local root = require("tiny-term.util.root")

local M = {}

local IS_WINDOWS = vim.fn.has("win32") == 1

M.EXTENSION = IS_WINDOWS and "dll" or "so"
M.PATH = root .. "/lua/tiny_term_native." .. M.EXTENSION

---Whether this Neovim runs on Linux with another C library than glibc.
---@return boolean
function M.is_musl()
  local ffi = require("ffi")
  return jit.os == "Linux"
    and not pcall(function()
      ffi.cdef("const char *gnu_get_libc_version(void);")
      return ffi.C.gnu_get_libc_version
    end)
end

---The Rust target of the released library that this Neovim can load.
---@return string
function M.target()
  local processor = ({ x64 = "x86_64", arm64 = "aarch64" })[jit.arch]
  local system = ({
    Linux = M.is_musl() and "unknown-linux-musl" or "unknown-linux-gnu",
    OSX = "apple-darwin",
    Windows = processor == "x86_64" and "pc-windows-gnu" or nil,
  })[jit.os]
  if not (processor and system) then
    notify.fail("no library is released for %s on %s", jit.os, jit.arch)
  end
  return processor .. "-" .. system
end

---Puts a copy of `file` in the library's place. Writing into a library that a running Neovim has
---mapped would crash that Neovim, so the copy is renamed over it.
---@param file string
function M.install(file)
  local fresh = ("%s.%d"):format(M.PATH, vim.fn.getpid())
  local ok, cause = vim.uv.fs_copyfile(file, fresh)
  if ok and IS_WINDOWS then
    -- A loaded DLL cannot be replaced, but it can be moved aside.
    vim.tbl_map(os.remove, vim.fn.glob(M.PATH .. ".*.old", true, true))
    vim.uv.fs_rename(M.PATH, fresh .. ".old")
  end
  if ok then
    ok, cause = vim.uv.fs_rename(fresh, M.PATH)
  end
  if not ok then
    os.remove(fresh)
    notify.fail("cannot install %s: %s", M.PATH, cause)
  end
end

return M
