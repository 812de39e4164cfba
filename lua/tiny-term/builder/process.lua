-- Private. Runs a program from the builder's coroutine, which waits while Neovim goes on.
local root = require("tiny-term.util.root")

local M = {}

---Runs `argv` in the plugin's folder, and returns when it has ended.
---@async
---@param argv string[]
---@param opts? vim.SystemOpts
---@return vim.SystemCompleted
function M.run(argv, opts)
  local thread = assert(coroutine.running())
  opts = vim.tbl_extend("keep", opts or {}, { cwd = root, text = true })
  vim.system(
    argv,
    opts,
    vim.schedule_wrap(function(result)
      assert(coroutine.resume(thread, result))
    end)
  )
  return coroutine.yield()
end

---What `argv` has printed, without blanks around it.
---@async
---@param argv string[]
---@return string? output nil if the program is missing or has failed
function M.output(argv)
  local result = vim.fn.executable(argv[1] or "") == 1 and M.run(argv)
  return result and result.code == 0 and vim.trim(result.stdout or "") or nil
end

return M
