-- Private. Has an interactive bash, zsh or fish read our script from share/shell/, so that it
-- reports its commands. The core decides whether and how.
local notify = require("tiny-term.util.notify")

local core = require("tiny-term.native")()._private.job

local M = {}

local SCRIPTS = require("tiny-term.util.root") .. "/share/shell"

---Changes a launch that starts such a shell, and leaves any other as it is.
---@param launch tinyterm.Launch
function M.inject(launch)
  local env = launch.clear_env and launch.env
    or vim.tbl_extend("force", vim.fn.environ(), launch.env)
  local file = vim.fn.tempname()
  local ok, injection = pcall(core.integrate, launch.argv or {}, env, SCRIPTS, file)
  if not ok then
    notify.warn("the shell will not report its commands: " .. notify.cause(injection))
  elseif injection then
    launch.command, launch.secret, launch.secret_file = injection.argv, injection.secret, file
    launch.env = vim.tbl_extend("force", launch.env, injection.env)
  end
end

return M
