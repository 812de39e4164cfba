-- Private. `send_context()`: fills in a template with what the editor knows, and sends the result.
local engine = require("tiny-term.terminal")
local placeholders = require("tiny-term.send.placeholders")
local schema = require("tiny-term.util.schema")
local selection = require("tiny-term.send.selection")
local send = require("tiny-term.send")
local show_beside = require("tiny-term.send.show_beside")
local target = require("tiny-term.send.target")

local core = require("tiny-term.native")()._private.send

local M = {}

---@class tinyterm.ContextOpts
---@field to? string|integer a terminal's name or number
---@field submit? boolean

local OPTS = { to = "string|number", submit = "boolean" }

---The selection, or else the cursor's line. A mapping that starts with `:` has ended Visual mode, so
---the last selection counts too if the template asks for one and the cursor is still in it.
---@param wants_selection boolean
---@return tinyterm.Subject
local function subject_at_cursor(wants_selection)
  local is_visual = vim.fn.mode():find("[vV\22]") ~= nil
  engine.end_visual()
  local row, first, last = vim.fn.line("."), vim.fn.line("'<"), vim.fn.line("'>")
  if is_visual or wants_selection and first <= row and row <= last then
    local lines = selection.read("visual_selection")
    return { first = first, last = last, lines = lines, is_selected = true }
  end
  return { first = row, last = row, lines = selection.read("single_line"), is_selected = false }
end

---@param template string
---@param opts? tinyterm.ContextOpts
---@param subject? tinyterm.Subject by default, the selection or the cursor's line
function M.send(template, opts, subject)
  schema.check(template or false, "string", { path = "template" })
  schema.check(opts, OPTS)
  opts = opts or {}
  local names, values = core.placeholders(template), {}
  subject = subject or subject_at_cursor(vim.list_contains(names, "selection"))
  -- The values are collected first, because a picker takes the cursor away.
  for _, name in ipairs(names) do
    values[name] = placeholders[name](subject)
  end

  ---@param term tinyterm.Terminal
  local function send_to(term)
    send.check_can_receive(term)
    show_beside(term)
    local directory = engine.working_directory(term)
    local text = core.fill(template, values, vim.uv.fs_realpath(directory) or directory)
    engine.write(term, text, { enter = opts.submit, context = true })
    engine.scroll_to_end(term)
  end
  if opts.to then
    send_to(target.named(tostring(opts.to)))
  else
    target.with(send_to)
  end
end

return M
