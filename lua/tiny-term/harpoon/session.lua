-- Private. This editor's one workspace: when it is saved, and who hears of a change or of trouble.
local notify = require("tiny-term.util.notify")
local settings = require("tiny-term.harpoon.settings")

local M = {}

---@type tinyterm.Workspace?
local workspace

---The settings that the workspace was last given.
---@type tinyterm.marks.Config?
local configured

---@type function[]
local listeners = {}

---@return tinyterm.Workspace
local function current()
  if not workspace then
    local data = vim.fn.stdpath("data") --[[@as string]]
    local config = vim.fn.stdpath("config") --[[@as string]]
    workspace = require("tiny-term.native")()._private.workspace(data, config)
    local watch = require("tiny-term.harpoon.watch")
    watch.start()
    vim.schedule(watch.follow_lsp)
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

---Later, because we may be in a statusline, where a notifier cannot open its window.
local function pass_on_notes()
  for _, note in ipairs(current():take_notes()) do
    vim.schedule(function()
      notify.warn(note)
    end)
  end
end

local function with_notes(...)
  pass_on_notes()
  return ...
end

---Calls a method of `tinyterm.Workspace`.
---@param method string
---@param ... any
---@return any ...
function M.call(method, ...)
  local target = current() --[[@as table<string, function>]]
  return with_notes(target[method](target, ...))
end

---The number of a file's mark, by the path that is short enough for every redraw.
---@param name string
---@return integer?
function M.glance(name)
  local index, has_notes = current():glance(name)
  if has_notes then
    pass_on_notes()
  end
  return index
end

---Raises if a change cannot be written. It then stays in force, and is tried again with the next.
function M.save()
  local ok, cause = pcall(M.call, "save")
  if not ok then
    notify.fail("%s; changes stay in this editor until they can be saved", cause)
  end
end

function M.autosave()
  if workspace and settings.get().save_on_change then
    M.save()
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
    for _, listener in ipairs(listeners) do
      notify.try(listener)
    end
  end
end

---@param listener function called after this editor has changed the marks
function M.on_change(listener)
  table.insert(listeners, listener)
end

return M
