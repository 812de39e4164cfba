-- Private. Which terminals a picker offers, and how it shows them.
local config = require("tiny-term.config")
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local picker = require("tiny-term.picker")

local M = {}

---While this is true, every terminal is offered and can receive text, whatever its settings say.
M.universal = false

---@param term tinyterm.Terminal
---@param number? integer by default, its id
---@return string
function M.label(term, number)
  local status, code = term.native:status()
  local note = status == "failed" and (" [%d]"):format(code)
    or status == "detached" and " [detached]"
  return ("%s %d: %s%s"):format(
    engine.icon(term),
    number or term.id,
    engine.label(term),
    note or ""
  )
end

---The end of a terminal's output. It is a copy: showing the buffer itself would resize the program.
---@param term tinyterm.Terminal
---@param rows integer
---@return string[]
function M.preview(term, rows)
  if not term.buf then
    return { ("(%s)"):format((term.native:status())) }
  end
  local last = vim.api.nvim_buf_call(term.buf, function()
    return vim.fn.prevnonblank(vim.fn.line("$"))
  end) --[[@as integer]]
  return vim.api.nvim_buf_get_lines(term.buf, math.max(last - rows, 0), math.max(last, 1), false)
end

---The terminals to offer, oldest first.
---@param is_listed? fun(term: tinyterm.Terminal): any takes the place of the setting `listed`
---@return tinyterm.Terminal[]
function M.offered(is_listed)
  engine.discover()
  return vim.tbl_filter(function(term)
    local listed = is_listed and is_listed(term) or not is_listed and term.settings.listed
    local can_show = term.native:status() ~= "idle" or term.settings.sticky
    return M.universal or (listed and can_show) == true
  end, engine.all())
end

---Opens a picker of terminals, unless there is nothing to choose.
---@param request tinyterm.PickerRequest
---@param opts? { picker?: string|function, take_only?: boolean } `take_only` runs the default
---action on an only item, even if there are other actions
---@return any
function M.open(request, opts)
  local items, actions = request.items, request.actions
  local take_only = opts and opts.take_only or vim.tbl_count(actions) == 1
  if #items == 0 then
    return notify.info("there is no terminal to choose")
  elseif #items == 1 and actions.default and take_only then
    return actions.default.fn(items[1])
  end
  return picker.open(request, opts and opts.picker)
end

---Calls `on_choice` with the terminal that the user picks.
---@param prompt string
---@param on_choice fun(term: tinyterm.Terminal)
---@param accepts fun(term: tinyterm.Terminal): boolean narrows down the terminals that are offered
function M.choose(prompt, on_choice, accepts)
  M.open({
    items = vim.tbl_filter(accepts, M.offered()),
    prompt = prompt,
    actions = { default = { fn = on_choice, desc = "Default action" } },
    format = M.label,
    preview = M.preview,
  }, { picker = config.terminal_picker })
end

return M
