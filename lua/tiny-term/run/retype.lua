-- Private. Runs a command again in the shell that it came from, whose aliases, functions and
-- environment it may need.
local engine = require("tiny-term.terminal")
local live = require("tiny-term.run.live")
local notify = require("tiny-term.util.notify")
local prompt = require("tiny-term.run.prompt")

local core = require("tiny-term.native")()._private.terminal

local M = {}

---A command that has not started by now never will: the user has removed it from the prompt.
local MAX_START_MS = 8000
---A script can miss CTRL-C while it starts a program, and some programs want it twice.
local SECOND_INTERRUPT_MS = 1000

---A rerun in a shell, from when it is asked for until its end.
---@class tinyterm.Retyped
---@field root string
---@field asked_at integer by `vim.uv.now()`
---@field number? integer its number in the stream, once it has started
---@field live? tinyterm.Live follows it, unless it has been interrupted
---@field next? tinyterm.Run is typed after it
---@field removers function[] of its listeners

---@type table<tinyterm.Terminal, tinyterm.Retyped?>
local reruns = {}

---Whether a command of a shell is a rerun, which reports on itself.
---@param term tinyterm.Terminal
---@param number integer
---@return boolean
function M.is_rerun(term, number)
  return reruns[term] ~= nil and reruns[term].number == number
end

---@param rerun tinyterm.Retyped
local function stop_following(rerun)
  if rerun.live then
    rerun.live.cancel()
    rerun.live = nil
  end
end

---@param term tinyterm.Terminal
---@param rerun tinyterm.Retyped
local function forget(term, rerun)
  for _, remove in ipairs(rerun.removers) do
    remove()
  end
  reruns[term] = reruns[term] ~= rerun and reruns[term] or nil
end

---The command, with a `cd` in front if the shell has gone elsewhere. A leading blank stays first.
---@param term tinyterm.Terminal
---@param run tinyterm.Run
---@return string
local function line_for(term, run)
  local stream, line = engine.stream(term), run.cmd --[[@as string]]
  local directory = stream and stream:directory()
  if directory and vim.uv.fs_realpath(directory) == vim.uv.fs_realpath(run.cwd) then
    return line
  end
  local blanks, command = line:match("^(%s*)(.*)$")
  return ("%s%s && %s"):format(blanks, core.shell_join({ "cd", run.cwd }), command)
end

---@param term tinyterm.Terminal
---@param root string
---@param run tinyterm.Run
local function start(term, root, run)
  local line = line_for(term, run)
  ---@type tinyterm.Retyped
  local rerun = { root = root, asked_at = vim.uv.now(), removers = {} }
  reruns[term] = rerun

  local listeners = {}
  function listeners.command_start(_, command)
    if command.cmd and vim.trim(command.cmd) ~= vim.trim(line) then
      -- The user was quicker, or the shell has changed the line. It counts as any typed command.
      return forget(term, rerun)
    end
    rerun.number, rerun.live = command.number, live.follow(term, command.number, run, "rerun")
  end
  function listeners.command_end(_, command)
    if command.number ~= rerun.number then
      return
    end
    forget(term, rerun)
    if rerun.live then
      rerun.live.finish(command.code or 0)
    elseif rerun.next then
      start(term, root, rerun.next)
    end
  end
  function listeners.exit()
    forget(term, rerun)
    stop_following(rerun)
  end
  for event, listener in pairs(listeners) do
    table.insert(rerun.removers, engine.on(event, listener, term))
  end

  prompt.type(term, line, function()
    listeners.exit()
    notify.warn("the shell has become busy; nothing was run")
  end)
end

---@param term tinyterm.Terminal
---@param rerun tinyterm.Retyped
---@param next_run tinyterm.Run?
local function interrupt(term, rerun, next_run)
  rerun.next = next_run
  stop_following(rerun)
  engine.interrupt(term)
  vim.defer_fn(function()
    if reruns[term] == rerun and engine.is_running(term) then
      engine.interrupt(term)
    end
  end, SECOND_INTERRUPT_MS)
end

---Runs a command again in its shell, if that is idle or is still running the last rerun.
---@param root string
---@param run tinyterm.Run
---@return tinyterm.Terminal? shell nil if it cannot be used
function M.rerun(root, run)
  local term = engine.get(run.shell)
  local stream = term and engine.is_running(term) and engine.stream(term)
  if not (term and stream) then
    return nil
  end
  local rerun = reruns[term]
  if rerun and not rerun.number and vim.uv.now() - rerun.asked_at > MAX_START_MS then
    forget(term, rerun)
    rerun = nil
  end
  if rerun and rerun.number then
    interrupt(term, rerun, run)
  elseif not (rerun or stream:is_idle()) then
    return nil
  elseif not rerun then
    start(term, root, run)
  end
  return term
end

---Interrupts the reruns of a project.
---@param root string
---@return boolean stopped false if there was none
function M.stop(root)
  local stopped = false
  for term, rerun in pairs(reruns) do
    if rerun.root == root and rerun.number then
      stopped = true
      interrupt(term, rerun, nil)
    end
  end
  return stopped
end

return M
