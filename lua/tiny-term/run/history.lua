-- Private. Which project the editor is in, and what was last run there.
local notify = require("tiny-term.util.notify")

local core = require("tiny-term.native")()._private.run

local M = {}

M.native = core.history(vim.fn.stdpath("state") --[[@as string]])

---The project of a directory: the git worktree around it, or else the directory itself.
---@param dir? string the working directory by default
---@return string
function M.root(dir)
  return core.root(dir or vim.fn.getcwd())
end

---@param root string
---@return tinyterm.Run?
function M.last(root)
  return M.native:last(root)
end

---The warnings that have been given. A folder that cannot be written would give one at every run.
---@type table<string, true>
local warned = {}

---Makes a run the one that `rerun()` repeats. Failing to store it costs only a warning.
---@param root string
---@param run tinyterm.Run
function M.remember(root, run)
  local ok, warning = pcall(M.native.remember, M.native, root, run)
  if warning and not warned[warning] then
    warned[warning] = true
    notify.warn(ok and warning or "this run will be forgotten at exit: " .. notify.cause(warning))
  end
end

return M
