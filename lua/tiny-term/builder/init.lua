-- Private. Provides the native library: builds it if cargo is installed, and else downloads it.
local cargo = require("tiny-term.builder.cargo")
local download = require("tiny-term.builder.download")
local notify = require("tiny-term.util.notify")
local root = require("tiny-term.util.root")

local M = {}

local is_running, has_started = false, false

---@type fun()[]
local listeners = {}

---Calls `listener` after each build that has succeeded.
---@param listener fun()
function M.on_built(listener)
  table.insert(listeners, listener)
end

---@return boolean
local function has_sources()
  return vim.uv.fs_stat(root .. "/Cargo.toml") ~= nil
end

---@param on_progress fun(line: string)
---@param on_done fun(failure?: string)
local function start(on_progress, on_done)
  if is_running then
    notify.fail("a build is already running")
  elseif not has_sources() then
    notify.fail("%s has no sources; get the archive for your system, or clone the repository", root)
  end
  is_running, has_started = true, true
  coroutine.wrap(function()
    local ok, cause = pcall(vim.fn.executable("cargo") == 1 and cargo or download, on_progress)
    is_running = false
    for _, listener in ipairs(ok and listeners or {}) do
      notify.try(listener)
    end
    on_done(not ok and tostring(cause) or nil)
  end)()
end

function M.in_background()
  start(function(line)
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

---Starts a build in the background, unless this editor has tried one already or has no sources.
---@return boolean is_running
function M.start_once()
  if not has_started and has_sources() then
    M.in_background()
  end
  return is_running
end

---Returns when the build has ended, and raises if it failed. In a coroutine it yields its progress,
---which is how lazy.nvim takes it.
---@async
function M.to_completion()
  ---@type string?, boolean, string?
  local progress, done, failure = "Building", false, nil
  start(function(line)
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
