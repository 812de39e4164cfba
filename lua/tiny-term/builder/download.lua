-- Private. Downloads the native library from the releases of the repository that this is a clone of.
--
-- A released file is named after its target and after Git's digest of the src/ folder that it was
-- built from, so a library of other sources is never found. scripts/dist makes the same names.
local library = require("tiny-term.builder.library")
local notify = require("tiny-term.util.notify")
local process = require("tiny-term.builder.process")
local root = require("tiny-term.util.root")

local DIGEST_LENGTH = 16
local MAX_BYTES = 100 * 1024 * 1024
local MAX_SECONDS = 600
---curl's status for an HTTP error, such as 404.
local HTTP_ERROR = 22

---The programs that can print a file's SHA-256, on Linux, macOS and Windows.
local CHECKSUM_PROGRAMS = {
  { "sha256sum", "FILE" },
  { "shasum", "-a", "256", "FILE" },
  { "certutil", "-hashfile", "FILE", "SHA256" },
}

---Runs in a Neovim of its own, which a file for another system cannot harm.
local LOAD_TEST = [[lua os.exit(select(2, pcall(function()
  local open = package.loadlib(vim.env.LIBRARY, "luaopen_tiny_term_native")
  return open()._private.built_from(vim.env.SOURCES)
end)) == true and 0 or 1)]]

---@async
---@param ... string
---@return string?
local function git(...)
  return process.output({ "git", "--git-dir=" .. root .. "/.git", "--work-tree=" .. root, ... })
end

---The HTTPS address of a remote, without any user name or password.
---@param remote string as Git has it: an HTTP or SSH address, or `user@host:path`
---@return string? address nil for a folder on this machine
local function web_address(remote)
  local host, path = remote:match("^https?://([^/]+)/(.+)$")
  if not host then
    host, path = remote:match("^ssh://([^/:]+):?%d*/(.+)$")
  end
  if not host and not remote:find("://", 1, true) then
    host, path = remote:match("^([^/:][^/:]+):/?(.+)$")
  end
  return host
    and path
    and ("https://%s/%s"):format(host:match("[^@]*$"), (path:gsub("/$", ""):gsub("%.git$", "")))
end

---The folders that may hold the library: the release of the nearest tag, then the latest release.
---@async
---@return string[]
local function release_folders()
  local remotes = vim.split(git("remote") or "", "\n")
  local name = vim.list_contains(remotes, "origin") and "origin" or remotes[1] or ""
  local address = web_address(git("config", "--get", "remote." .. name .. ".url") or "")
    or notify.fail("%s has no remote on the web", root)
  local tag, latest =
    git("describe", "--tags", "--abbrev=0"), address .. "/releases/latest/download"
  return tag and { address .. "/releases/download/" .. vim.uri_encode(tag, "rfc2396"), latest }
    or { latest }
end

---@async
---@return string
local function file_name()
  local digest = git("rev-parse", "HEAD:src") or notify.fail("%s is not a Git clone", root)
  if git("status", "--porcelain", "--", "src") ~= "" then
    notify.fail("src/ has changes that no release has")
  end
  return ("tiny_term_native-%s-%s.%s"):format(
    digest:sub(1, DIGEST_LENGTH),
    library.target(),
    library.EXTENSION
  )
end

---@async
---@param url string
---@param path string
---@return boolean found
local function fetch(url, path)
  local argv = { "curl", "--silent", "--show-error", "--fail", "--location", "--globoff" }
  vim.list_extend(argv, { "--proto", "=https", "--proto-redir", "=https" })
  vim.list_extend(
    argv,
    { "--max-time", tostring(MAX_SECONDS), "--max-filesize", tostring(MAX_BYTES) }
  )
  local result = process.run(vim.list_extend(argv, { "--output", path, "--url", url }))
  local why = vim.trim(result.stderr or "")
  if result.code ~= 0 and not (result.code == HTTP_ERROR and why:find("404")) then
    notify.fail("%s: %s", url, why)
  end
  return result.code == 0
end

---@param text string?
---@return string?
local function checksum_in(text)
  return (text or ""):lower():match("%f[%x]" .. ("%x"):rep(64) .. "%f[%X]")
end

---@async
---@param path string
---@return string
local function checksum_of(path)
  for _, program in ipairs(CHECKSUM_PROGRAMS) do
    local checksum = checksum_in(process.output(vim.tbl_map(function(word)
      return word == "FILE" and path or word
    end, program)))
    if checksum then
      return checksum
    end
  end
  error("its checksum needs sha256sum, shasum or certutil", 0)
end

---@async
---@param url string
---@param path string where it has been downloaded to
local function verify(url, path)
  if not fetch(url .. ".sha256", path .. ".sha256") then
    notify.fail("%s has no checksum beside it", url)
  elseif checksum_of(path) ~= checksum_in(vim.fn.readfile(path .. ".sha256", "", 1)[1]) then
    notify.fail("%s does not match its checksum", url)
  end
  local argv =
    { vim.v.progpath, "--clean", "--headless", "--cmd", (LOAD_TEST:gsub("\n", " ")), "-c", "cquit" }
  local loaded = process.run(argv, { env = { LIBRARY = path, SOURCES = root .. "/src" } })
  if loaded.code ~= 0 or loaded.signal ~= 0 then
    notify.fail("%s does not load on this system, or was built from other sources", url)
  end
end

---@async
---@param path string a temporary file
---@param on_progress fun(line: string)
local function download(path, on_progress)
  for _, program in ipairs({ "git", "curl" }) do
    if vim.fn.executable(program) == 0 then
      notify.fail("%s is not on $PATH", program)
    end
  end
  local name, folders = file_name(), release_folders()
  on_progress("Downloading " .. name)
  for _, folder in ipairs(folders) do
    if fetch(folder .. "/" .. name, path) then
      verify(folder .. "/" .. name, path)
      return library.install(path)
    end
  end
  notify.fail("there is no %s in %s", name, table.concat(folders, " or "))
end

---@async
---@param on_progress fun(line: string)
return function(on_progress)
  -- The folder for temporary files may forbid running code, which the load test does.
  local path = ("%s.%d.download"):format(library.PATH, vim.fn.getpid())
  local ok, cause = pcall(download, path, on_progress)
  os.remove(path)
  os.remove(path .. ".sha256")
  if not ok then
    local remedy = "To build it instead, install Rust from https://rustup.rs"
    notify.fail(
      "cargo is not on $PATH, and the library cannot be downloaded: %s. %s",
      notify.cause(cause),
      remedy
    )
  end
end
