-- Private. Has an interactive bash, zsh or fish read our script from share/shell/, so that it
-- reports its commands. The core decides whether and how.
local notify = require("tiny-term.util.notify")

local core = require("tiny-term.native")()._private.job

local M = {}

local SCRIPTS = require("tiny-term.util.root") .. "/share/shell"

---Neovim sets an extmark at each prompt that is reported. In 0.11 that raises an error if the row is
---not in the buffer, as when it has not been drawn yet. This wraps that default to skip such rows.
local function guard_default_prompt_marks()
  local filter = { group = "nvim.terminal", event = "TermRequest" }
  local found, defaults = pcall(vim.api.nvim_get_autocmds, filter)
  for _, default in ipairs(found and defaults or {}) do
    local mark = default.callback
    if type(mark) == "function" and (default.desc or ""):find("^Mark shell prompts") then
      vim.api.nvim_del_autocmd(default.id --[[@as integer]])
      vim.api.nvim_create_autocmd("TermRequest", {
        group = default.group,
        desc = "Mark the shell prompts whose rows are in the buffer",
        callback = function(event)
          pcall(mark, event)
        end,
      })
    end
  end
end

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
    guard_default_prompt_marks()
    launch.command, launch.secret, launch.secret_file = injection.argv, injection.secret, file
    launch.env = vim.tbl_extend("force", launch.env, injection.env)
  end
end

return M
