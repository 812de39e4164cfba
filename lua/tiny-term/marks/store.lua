-- Private. Calls the core's workspace, decides when it is saved, and tells listeners of changes.
local notify = require("tiny-term.util.notify")
local settings = require("tiny-term.marks.settings")

local M = {}

---Cursors are saved this long after a buffer switch, so that the switch does not wait for the disk.
local SAVE_DELAY_MS = 1000

---@type tinyterm.Workspace?
local workspace

---The settings that the workspace was last given.
---@type tinyterm.marks.Config?
local configured

---@type function[], function[]
local change_listeners, first_use_listeners = {}, {}

local is_save_due, has_key = false, false

---@type string?
local last_background_failure

---@return tinyterm.Workspace
local function get_workspace()
  if not workspace then
    local data = vim.fn.stdpath("data") --[[@as string]]
    local config = vim.fn.stdpath("config") --[[@as string]]
    workspace = require("tiny-term.native")()._private.workspace(data, config)
    for _, listener in ipairs(first_use_listeners) do
      listener()
    end
  end
  if configured ~= settings.get() then
    local ok, fault = pcall(workspace.configure, workspace, settings.get())
    if not ok then
      notify.fail("in the `term` or `projects` setting: %s", notify.cause(fault))
    end
    configured = settings.get()
  end
  return workspace
end

---The workspace, after telling it which project the user's key function names now.
---@return tinyterm.Workspace
local function current()
  local target = get_workspace()
  local key, dir = settings.hooks.key()
  if key or has_key then
    has_key = key ~= nil
    target:set_key(key, dir or "")
  end
  return target
end

---Shows the core's warnings, and returns its own arguments. The warnings are scheduled because the
---caller may be a statusline, where a notification plugin cannot open its window.
local function show_warnings(...)
  for _, warning in ipairs(get_workspace():take_warnings()) do
    vim.schedule(function()
      notify.warn(warning)
    end)
  end
  return ...
end

---Calls a method of `tinyterm.Workspace` on the current project.
---@param method string
---@param ... any
---@return any ...
function M.call(method, ...)
  local target = current() --[[@as table<string, function>]]
  return show_warnings(target[method](target, ...))
end

---Calls a method that does not depend on which project is current. The user's key function, which
---may start a process, is not run.
---@param method string
---@param ... any
---@return any ...
function M.call_without_key(method, ...)
  local target = get_workspace() --[[@as table<string, function>]]
  return show_warnings(target[method](target, ...))
end

---The number of a file's mark. The answer is cached, so a statusline can ask at every redraw.
---@param name string
---@return integer?
function M.find_cached(name)
  local index, has_warnings = current():find_cached(name)
  if has_warnings then
    show_warnings()
  end
  return index
end

---Raises if a change cannot be written. The change then stays in this editor for the next save.
function M.save()
  local ok, cause = pcall(M.call_without_key, "save")
  if not ok then
    notify.fail("%s; changes stay in this editor until they can be saved", cause)
  end
end

---Whether marks or saved commands have been read or changed in this editor.
---@return boolean
function M.is_in_use()
  return workspace ~= nil
end

---Saves if `save_on_change` is on.
function M.autosave()
  if workspace and settings.get().save_on_change then
    M.save()
  end
end

---Runs work that autocommands or redraws start. Those come often, so an error is shown instead of
---raised, and the same error is not shown twice in a row.
---@param work function
---@param ... any
function M.in_background(work, ...)
  local ok, failure = pcall(work, ...)
  if not ok and failure ~= last_background_failure then
    last_background_failure = failure
    notify.error(failure)
  end
end

---Runs `autosave` after a short delay, once for any number of calls.
function M.autosave_later()
  if not is_save_due then
    is_save_due = true
    vim.defer_fn(function()
      is_save_due = false
      M.in_background(M.autosave)
    end, SAVE_DELAY_MS)
  end
end

---Tells the listeners that this editor has changed the marks.
function M.emit_change()
  for _, listener in ipairs(change_listeners) do
    notify.try(listener)
  end
end

---Calls a method that changes the saved commands.
---@param method string
---@param ... any
function M.change_cmds(method, ...)
  M.call(method, ...)
  notify.try(M.autosave)
end

---Calls a method that changes the marks.
---@param method string
---@param ... any
function M.change_marks(method, ...)
  local changed = M.call(method, ...)
  notify.try(M.autosave)
  if changed then
    M.emit_change()
  end
end

---@param listener function called after this editor has changed the marks
function M.on_change(listener)
  table.insert(change_listeners, listener)
end

---@param listener function called once, when marks or saved commands are first read or changed
function M.on_first_use(listener)
  table.insert(first_use_listeners, listener)
end

return M
