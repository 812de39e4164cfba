-- Private. Sends text to a terminal: `term:send()`, for the terminals of every dialect.
local config = require("tiny-term.config")
local decorators = require("tiny-term.send.decorators")
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")
local selection = require("tiny-term.send.selection")

local core = require("tiny-term.native")()._private.send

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
  local configured = config.decorators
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
    return selection.read(what)
  end
  return term and M.last(term) or notify.fail("there is no last text: nothing has been sent yet")
end

---Trims and decorates lines, in the buffer that they came from.
---@param lines string[]
---@param opts tinyterm.SendOpts
---@return string text
---@return tinyterm.WriteOpts
local function compose(lines, opts)
  local text, indent = table.concat(lines, "\n"), nil
  if opts.trim ~= false then
    text, indent = core.trim(text)
  end
  if not opts.decorator then
    return text, { enter = opts.new_line ~= false, indent = indent }
  end
  local plain = vim.split(text .. (opts.new_line == false and "" or "\n"), "\n", { plain = true })
  local count = #plain
  local decorated = decorator(opts.decorator)(plain)
  schema.check(decorated or false, { ["*"] = "string|number" }, { path = "the decorator's result" })
  -- A decorator that changes every line has also filled the empty last line, which stands for Enter.
  local is_line_for_line = opts.new_line ~= false and #decorated == count
  local enter = #decorated > 1 and (decorated[#decorated] == "" or is_line_for_line)
  local last = enter and #decorated - 1 or #decorated
  return table.concat(decorated, "\n", 1, last), { enter = enter, indent = indent }
end

---An idle terminal is started for its input. One whose job has ended, or that has been closed for
---good, is not run again, and this raises an error.
---@param term tinyterm.Terminal
function M.check_can_receive(term)
  if not engine.is_running(term) and (term.buf or not engine.get(term.id)) then
    notify.fail("cannot send to %s: its job has ended", engine.label(term))
  end
end

---@param term tinyterm.Terminal
---@param what string[]|tinyterm.Selection
---@param opts? tinyterm.SendOpts
function M.send(term, what, opts)
  schema.check(opts, M.OPTS)
  opts = opts or {}
  local lines = M.lines(what, term)
  local text, write_opts = compose(lines, opts)
  M.check_can_receive(term)
  last_sent[term] = lines
  engine.present(term, opts.action or "focus")
  if opts.clear then
    engine.write(term, M.CLEAR, { enter = true })
  end
  engine.write(term, text, write_opts)
  engine.scroll_to_end(term)
end

return M
