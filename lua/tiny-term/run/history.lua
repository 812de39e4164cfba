-- Private. Which project the editor is in, and what was last run there.
local notify = require("tiny-term.util.notify")

local core = require("tiny-term.native")()._private.run

local M = {}

---Storing waits for the disk, and pasted commands can fail by the hundred. So after one run has been
---stored, those from shells wait this long.
local STORE_PAUSE_MS = 1000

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

---The runs that are yet to be stored, by root.
---@type table<string, tinyterm.Run>
local unstored = {}
local pause = assert(vim.uv.new_timer())

---Failing to store a run costs only a warning.
local function store()
  for root, run in pairs(unstored) do
    unstored[root] = nil
    local ok, warning = pcall(M.native.store, M.native, root, run)
    if warning and not warned[warning] then
      warned[warning] = true
      notify.warn(ok and warning or "this run will be forgotten at exit: " .. notify.cause(warning))
    end
  end
end

vim.api.nvim_create_autocmd("VimLeavePre", {
  group = vim.api.nvim_create_augroup("tiny-term.run.history", {}),
  callback = store,
})

---Makes a run the one that `rerun()` repeats.
---@param root string
---@param run tinyterm.Run
function M.remember(root, run)
  if not M.native:set_last(root, run) then
    return
  end
  unstored[root] = run
  if not (run.shell and pause:is_active()) then
    store()
    pause:start(STORE_PAUSE_MS, 0, vim.schedule_wrap(store))
  end
end

return M
