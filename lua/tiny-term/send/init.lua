-- Private. `send`, for the terminals of every dialect.
local decorators = require("tiny-term.send.decorators")
local input = require("tiny-term.terminal.job.input")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")
local window = require("tiny-term.terminal.window")

local core = require("tiny-term.native")()._private.terminal

local M = {}

---@class tinyterm.SendOpts
---@field action? "focus"|"open"|"start"
---@field trim? boolean
---@field new_line? boolean
---@field clear? boolean
---@field decorator? string|tinyterm.Decorator

local WHAT = { '"single_line"|"visual_lines"|"visual_selection"|"last"', ["*"] = "string|number" }
M.OPTS = {
  action = '"focus"|"open"|"start"',
  trim = "boolean",
  new_line = "boolean",
  clear = "boolean",
  decorator = "string|function",
}

M.CLEAR = vim.fn.has("win32") == 1 and "cls" or "clear"

---@type table<tinyterm.Terminal, string[]>
local last_sent = setmetatable({}, { __mode = "k" })

---@param term tinyterm.Terminal
---@return string[]?
function M.last(term)
  return last_sent[term] and vim.list_slice(last_sent[term])
end

---The decorators that can be given by name.
---@return table<string, tinyterm.Decorator>
function M.decorators()
  local configured = require("tiny-term.config").decorators
  local built_in = { identity = decorators.identity, markdown_code = decorators.markdown_code }
  return vim.tbl_extend("force", built_in, configured.default or {}, configured.extra or {})
end

---@param name (string|tinyterm.Decorator)?
---@return tinyterm.Decorator
local function decorator(name)
  if type(name) ~= "string" then
    return name or decorators.identity
  end
  local known = M.decorators()
  if not known[name] then
    local names = vim.tbl_keys(known)
    table.sort(names)
    notify.fail("unknown decorator %q; valid: %s", name, table.concat(names, ", "))
  end
  return known[name]
end

---The lines that `what` stands for. Call it before a picker or a terminal takes the cursor away.
---@param what string[]|tinyterm.Selection
---@param term? tinyterm.Terminal
---@return string[]
function M.lines(what, term)
  schema.check(what or false, WHAT, { path = "input" })
  if type(what) == "table" then
    return vim.list_slice(what)
  elseif what ~= "last" then
    return require("tiny-term.send.selection").read(what)
  end
  return term and M.last(term) or notify.fail("there is no last text: nothing has been sent yet")
end

---Trims and decorates lines, in the buffer that they came from.
---@param lines string[]
---@param opts tinyterm.SendOpts
---@return string text
---@return boolean enter
local function compose(lines, opts)
  local text = table.concat(lines, "\n")
  text = opts.trim == false and text or core.trim(text)
  if not opts.decorator then
    return text, opts.new_line ~= false
  end
  local plain = vim.split(text .. (opts.new_line == false and "" or "\n"), "\n", { plain = true })
  local count = #plain
  local decorated = decorator(opts.decorator)(plain)
  schema.check(decorated or false, { ["*"] = "string|number" }, { path = "the decorator's result" })
  -- One that changes every line has also written on the empty one that stands for Enter.
  local is_line_for_line = opts.new_line ~= false and #decorated == count
  local enter = #decorated > 1 and (decorated[#decorated] == "" or is_line_for_line)
  return table.concat(decorated, "\n", 1, enter and #decorated - 1 or #decorated), enter
end

---Shows or enters a terminal as `action` says.
---@param term tinyterm.Terminal
---@param action "focus"|"open"|"start"
function M.act(term, action)
  if action == "focus" then
    window.focus(term, "enter")
  elseif action == "open" then
    window.show(term, false)
  end
end

---@param term tinyterm.Terminal
---@param what string[]|tinyterm.Selection
---@param opts? tinyterm.SendOpts
---@param act? fun(action: string) # stands in for `M.act`
function M.send(term, what, opts, act)
  schema.check(opts, M.OPTS)
  opts = opts or {}
  local lines = M.lines(what, term)
  local text, enter = compose(lines, opts)
  -- A command that has ended is not run again for the sake of its input.
  if not term.native:_is_running() and (term.buf or not act) then
    notify.fail("cannot send to %s: its job has ended", term.native:_label())
  end
  last_sent[term] = lines
  if act then
    act(opts.action or "focus")
  else
    M.act(term, opts.action or "focus")
  end
  if opts.clear then
    input.write(term, M.CLEAR, { enter = true })
  end
  input.write(term, text, { enter = enter })
  -- A window follows the output only while its cursor is on the last line.
  for _, win in
    ipairs(vim.fn.win_findbuf(term.buf --[[@as integer]]))
  do
    vim.api.nvim_win_set_cursor(win, {
      vim.api.nvim_buf_line_count(term.buf --[[@as integer]]),
      0,
    })
  end
end

return M
