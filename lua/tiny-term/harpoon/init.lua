-- Harpoon's top module: settings and saving. See `:help tiny-term-marks`.
local notify = require("tiny-term.util.notify")
local session = require("tiny-term.harpoon.session")
local settings = require("tiny-term.harpoon.settings")

local M = {}

---@param opts? tinyterm.marks.Opts
function M.setup(opts)
  settings.configure(opts == nil and {} or opts)
end

---Writes the changes that are not stored yet, or shows why it cannot.
function M.save()
  notify.try(session.save)
end

---@return tinyterm.marks.Config copy
function M.get_global_settings()
  return vim.deepcopy(settings.get())
end

---@return tinyterm.marks.Menu copy
function M.get_menu_config()
  return vim.deepcopy(settings.get().menu)
end

---@return { marks: tinyterm.Mark[] } copy
function M.get_mark_config()
  return { marks = session.call("marks") }
end

---@return { cmds: string[] } copy
function M.get_term_config()
  return { cmds = session.call("cmds") }
end

return M
