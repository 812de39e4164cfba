-- Harpoon's top module: settings and saving. See `:help tiny-term-marks`.
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")

local M = {}

---@param opts? tinyterm.marks.Opts
function M.setup(opts)
  marks.set_settings("dialect", vim.F.if_nil(opts, {}) --[[@as table]])
  marks.start_tracking()
end

---Writes the changes that are not stored yet, or shows why it cannot.
function M.save()
  notify.try(marks.save)
end

---@return tinyterm.marks.Config copy
function M.get_global_settings()
  return vim.deepcopy(marks.settings())
end

---@return tinyterm.marks.Menu copy
function M.get_menu_config()
  return vim.deepcopy(marks.settings().menu)
end

---@return { marks: tinyterm.Mark[] } copy
function M.get_mark_config()
  return { marks = marks.files.list() }
end

---@return { cmds: string[] } copy
function M.get_term_config()
  return { cmds = marks.cmds.list() }
end

return M
