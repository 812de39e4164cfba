-- Private. The tasks of the project that the editor is in. The core reads the manifests.
local history = require("tiny-term.run.history")
local notify = require("tiny-term.util.notify")

local core = require("tiny-term.native")()._private.run

local M = {}

---@return tinyterm.TaskPlace
local function place()
  local name = vim.api.nvim_buf_get_name(0)
  local is_file = vim.bo.buftype == "" and vim.fn.isabsolutepath(name) == 1 and not name:find("://")
  return {
    root = history.root(),
    cwd = vim.fn.getcwd(),
    file = is_file and name or nil,
    saved = notify.try(require("tiny-term.marks").cmds.list) or {},
  }
end

---@param faults string[]
local function warn(faults)
  for _, fault in ipairs(faults) do
    notify.warn(fault)
  end
end

---@return tinyterm.Task[]
function M.list()
  local tasks, faults = core.tasks(place())
  warn(faults)
  return tasks
end

---The argument of `:TinyTermRun` for each task, with the recent ones first.
---@return string[]
function M.lines()
  return (select(2, history.native:choices(place())))
end

---The task that an argument of `:TinyTermRun` stands for, if any.
---@param line string
---@return tinyterm.Task?
function M.find(line)
  local tasks, lines = history.native:choices(place())
  return tasks[vim.fn.index(lines, line) + 1]
end

---@param task tinyterm.Task
---@return string
local function label(task)
  local dir = vim.fs.relpath(vim.fn.getcwd(), task.cwd) or vim.fn.fnamemodify(task.cwd, ":~")
  local name = task.source == "vscode" and task.name ~= task.cmd and task.name .. ": " or ""
  return vim.fn.strtrans(
    ("%s%s  [%s%s]"):format(name, task.cmd, task.source, dir == "." and "" or " in " .. dir)
  )
end

---@param task tinyterm.Task
---@return string[]
local function preview(task)
  return vim.split(("# in %s\n%s"):format(vim.fn.fnamemodify(task.cwd, ":~"), task.cmd), "\n")
end

---Lets the user pick a task, with the recent ones first.
---@param on_choice fun(task: tinyterm.Task)
function M.choose(on_choice)
  local tasks, _, faults = history.native:choices(place())
  warn(faults)
  if #tasks == 0 then
    return notify.info("this project has no tasks; try :TinyTermRun {cmd}")
  end
  require("tiny-term.picker").open({
    items = tasks,
    prompt = "Run a task",
    actions = { default = { fn = on_choice, desc = "Run" } },
    format = label,
    preview = preview,
  })
end

return M
