-- Private. Builds the native library with cargo and puts it in place, with no `make` or shell.
local notify = require("tiny-term.util.notify")
local root = require("tiny-term.util.root")

local M = {}

---How many of cargo's last lines a failure shows.
local MAX_ERROR_LINES = 40

local is_building = false

---The library that cargo says it has made, wherever $CARGO_TARGET_DIR and the like have put it.
---@param messages string one JSON object a line
---@return string?
local function artifact(messages)
  for line in messages:gmatch("[^\n]+") do
    ---@type boolean, any
    local ok, message = pcall(vim.json.decode, line)
    if ok and vim.tbl_get(message, "target", "name") == "tiny_term_native" then
      for _, file in ipairs(message.filenames or {}) do
        if file:find("%.so$") or file:find("%.dylib$") or file:find("%.dll$") then
          return file
        end
      end
    end
  end
end

---Writing into a library that a running Neovim has mapped would crash it. A rename leaves it be.
---@param built string
local function install(built)
  local is_windows = vim.fn.has("win32") == 1
  local library = root .. "/lua/tiny_term_native." .. (is_windows and "dll" or "so")
  local fresh = ("%s.%d"):format(library, vim.fn.getpid())
  local ok, cause = vim.uv.fs_copyfile(built, fresh)
  if ok and is_windows then
    -- A loaded DLL cannot be replaced, but it can be moved aside.
    vim.tbl_map(os.remove, vim.fn.glob(library .. ".*.old", true, true))
    vim.uv.fs_rename(library, fresh .. ".old")
  end
  if ok then
    ok, cause = vim.uv.fs_rename(fresh, library)
  end
  if not ok then
    os.remove(fresh)
    notify.fail("cannot install %s: %s", library, cause)
  end
end

---@param on_progress fun(line: string)
---@param on_done fun(failure?: string)
local function run(on_progress, on_done)
  if is_building then
    notify.fail("a build is already running")
  elseif not vim.uv.fs_stat(root .. "/Cargo.toml") then
    notify.fail("%s has no sources; get the archive for your system, or clone the repository", root)
  elseif vim.fn.executable("cargo") == 0 then
    notify.fail("cargo is not on $PATH; install Rust from https://rustup.rs")
  end

  local log = {}
  local argv = { "cargo", "build", "--release", "--locked", "--color=never" }
  table.insert(argv, "--message-format=json-render-diagnostics")
  local function on_stderr(_, chunk)
    log[#log + 1] = chunk
    local line = (chunk or ""):match("(%u%l+ing [^\n]+)\n$")
    if line then
      vim.schedule(function()
        on_progress(line)
      end)
    end
  end
  local function on_exit(result)
    is_building = false
    local built = result.code == 0 and artifact(result.stdout)
    if not built then
      local lines = vim.split(vim.trim(table.concat(log)), "\n")
      local tail = table.concat(lines, "\n", math.max(1, #lines - MAX_ERROR_LINES + 1))
      return on_done("the build failed:\n" .. tail)
    end
    local ok, cause = pcall(install, built)
    on_done(not ok and cause or nil)
    -- Key chains that were set before the first build wait in this module.
    local deferred = package.loaded["tiny-term.keymap.deferred"]
    if deferred then
      deferred.resume()
    end
  end
  vim.system(argv, { cwd = root, text = true, stderr = on_stderr }, vim.schedule_wrap(on_exit))
  is_building = true
end

function M.in_background()
  run(function(line)
    vim.api.nvim_echo({ { ("tiny-term: " .. line):sub(1, vim.v.echospace) } }, false, {})
  end, function(failure)
    if failure then
      notify.error(failure)
    elseif type(package.loaded.tiny_term_native) == "table" then
      notify.info("built; restart Neovim to use the new library")
    else
      notify.info("built")
    end
  end)
end

---Returns when the build has ended, and raises if it failed. In a coroutine it yields its progress,
---which is how lazy.nvim takes it.
---@async
function M.to_completion()
  ---@type string?, boolean, string?
  local progress, done, failure = "Building", false, nil
  run(function(line)
    progress = line
  end, function(cause)
    done, failure = true, cause
  end)
  while not done do
    if coroutine.running() then
      local news = progress and { msg = progress, level = vim.log.levels.TRACE }
      progress = nil
      -- lazy.nvim resumes at once. Inside `vim.wait` it would find no task, and stop for good.
      vim.uv.sleep(5)
      coroutine.yield(news)
    else
      vim.wait(1000, function()
        return done
      end)
    end
  end
  if failure then
    notify.fail("%s", failure)
  end
end

return M
