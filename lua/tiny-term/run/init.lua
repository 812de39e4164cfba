-- Private. Runs and reruns a project's commands, for `run()`, `rerun()` and the Ex commands.
local config = require("tiny-term.config")
local engine = require("tiny-term.terminal")
local history = require("tiny-term.run.history")
local notify = require("tiny-term.util.notify")
local retype = require("tiny-term.run.retype")
local save = require("tiny-term.run.save")
local schema = require("tiny-term.util.schema")
local terminal = require("tiny-term.run.terminal")
local watch = require("tiny-term.run.watch")
local when_unlocked = require("tiny-term.util.when_unlocked")

local M = {}

---@class tinyterm.RunOpts
---@field cwd? string the working directory by default
---@field env? table<string, string|number>
---@field save? boolean false leaves the modified files unwritten
---@field watch? boolean runs again whenever a file of the project is written
---@field diagnostics? boolean as in `setup()` by default
---@field win? tinyterm.Win

local OPTS = {
  cwd = "string",
  env = { ["*"] = "string|number" },
  save = "boolean",
  watch = "boolean",
  diagnostics = "boolean",
  win = config.CALL.win,
}

---@param cmd any
local function check_command(cmd)
  schema.check(cmd or false, { "string", ["*"] = "string|number" }, { path = "cmd" })
  if type(cmd) == "string" and not cmd:find("%S") or type(cmd) == "table" and #cmd == 0 then
    notify.fail("cmd: expected a command, got nothing")
  end
end

---@return string
local function current_root()
  return terminal.current_root() or history.root()
end

---@param root string
---@param run tinyterm.Run
local function write_files(root, run)
  if run.save ~= false then
    save.modified_files()
  end
  watch.skip_pending(root)
end

---@param cmd tinyterm.Command
---@param opts? tinyterm.RunOpts
---@return tinyterm.Terminal
function M.run(cmd, opts)
  check_command(cmd)
  schema.check(opts, OPTS, { strict = true })
  opts = opts or {}
  local root = current_root()
  ---@type tinyterm.Run
  local run = vim.deepcopy({
    cmd = cmd,
    cwd = engine.directory(opts.cwd),
    env = opts.env,
    save = opts.save,
    diagnostics = opts.diagnostics,
  })
  write_files(root, run)
  terminal.check(root, run)
  history.remember(root, run)
  watch.stop(root)
  if opts.watch then
    watch.start(root, function()
      when_unlocked(function()
        write_files(root, run)
        notify.try(terminal.start, root, { run = run, cause = "watch" })
      end)
    end)
  end
  return terminal.start(root, { run = run, cause = "run", win = opts.win })
end

---@return tinyterm.Terminal? term nil if there is nothing to repeat
function M.rerun()
  local root = current_root()
  local run = history.last(root)
  if not run then
    return notify.info("nothing to rerun in this project; try :TinyTermRun")
  end
  write_files(root, run)
  terminal.check(root, run)
  return retype.rerun(root, run) or terminal.start(root, { run = run, cause = "rerun" })
end

function M.stop()
  local root = current_root()
  local stopped = { watch.stop(root), terminal.stop(root), retype.stop(root) }
  if not vim.list_contains(stopped, true) then
    notify.info("nothing is running in this project")
  end
end

return M
