-- Private. The Ex commands that `plugin/tiny-term-run.lua` defines.
local expand_file_names = require("tiny-term.util.expand_file_names")
local run = require("tiny-term.run")
local tasks = require("tiny-term.run.tasks")

local M = { rerun = run.rerun, stop = run.stop }

---@param task tinyterm.Task
local function run_task(task)
  run.run(task.cmd, { cwd = task.cwd })
end

---@param line string the argument of `:TinyTermRun`
function M.run(line)
  if not line:find("%S") then
    return tasks.choose(run_task)
  end
  local task = tasks.find(vim.trim(line))
  if task then
    run_task(task)
  else
    run.run(expand_file_names(line))
  end
end

---Completes a task, or else as on a shell's command line.
---@param lead string
---@param line string
---@param cursor integer
---@return string[]
function M.complete(lead, line, cursor)
  local typed = line:sub(1, cursor):match("TinyTermRu%a*%s+(.*)$") or ""
  local matches = {}
  for _, task in ipairs(tasks.lines()) do
    -- A task has several words, and Neovim replaces only the one that is being typed.
    matches[#matches + 1] = vim.startswith(task, typed) and task:sub(#typed - #lead + 1) or nil
  end
  if #matches > 0 or typed == "" then
    return vim.fn.uniq(matches) --[[@as string[] ]]
  end
  local names = vim.fn.getcompletion(lead, typed == lead and "shellcmd" or "file")
  return vim.tbl_map(vim.fn.fnameescape, names)
end

return M
