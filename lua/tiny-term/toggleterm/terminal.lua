-- Private. `require("toggleterm.terminal")`: the class of terminals, and the functions that find
-- them. Configs make terminals in init.lua, so the library is loaded only when one is started.
local config = require("tiny-term.toggleterm.config")
local merge = require("tiny-term.util.merge")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local registry = require("tiny-term.toggleterm.registry")
local schema = require("tiny-term.util.schema")

---@class tinyterm.ToggleState
---@field is_numbered boolean whether its maker chose its id
---@field engine_id? integer the id of the engine's terminal for the latest run
---@field engine_name? string the `display_name` that the engine was last given
---@field origin? integer the window that it was opened from
---@field asked_size? number the size that the call that is opening it has asked for
---@field is_typing? boolean whether it was left in Terminal mode
---@field is_closing? boolean whether its `on_close` is running

---A table that callers own. They assign its fields, which are read when they are next needed.
---@class tinyterm.ToggleTerminal
---@field id integer
---@field count? integer
---@field cmd? string|fun(): string
---@field dir? string
---@field direction tinyterm.ToggleDirection
---@field display_name? string
---@field name? string
---@field hidden boolean
---@field bufnr? integer
---@field window? integer
---@field job_id? integer
---@field newline_chr string
---@field __state tinyterm.ToggleState
---@field [string] any
local Terminal = {}
Terminal.__index = Terminal

local FIELDS = vim.tbl_extend("error", config.INHERITED, {
  cmd = "string|function",
  dir = "string",
  id = "number",
  count = "number",
  display_name = "string",
})

local function jobs()
  native()
  return require("tiny-term.toggleterm.jobs")
end

local function windows()
  native()
  return require("tiny-term.toggleterm.windows")
end

---@return string
local function default_newline()
  local shell = type(config.shell) == "string" and config.shell or vim.o.shell
  -- Nushell and the shells of Windows do not take a line feed for Enter.
  local needs_return = vim.fn.has("win32") == 1 or shell:find("%f[%w]nu%f[%W]")
  return require("tiny-term.config").user.enter_key or needs_return and "\r" or "\n"
end

---Makes `fields` a terminal, and starts nothing. If they name a running terminal, returns that one.
---@param fields? table
---@return tinyterm.ToggleTerminal
function Terminal:new(fields)
  schema.check(fields, FIELDS)
  fields = fields or {}
  local id = fields.count or fields.id
  local existing = registry.get(id, true)
  if existing then
    return existing
  end
  for name in pairs(config.INHERITED) do
    fields[name] = vim.F.if_nil(fields[name], config[name])
  end
  fields.float_opts = merge(config.float_opts, fields.float_opts)
  fields.id, fields.hidden = id or registry.next_id(), fields.hidden or false
  fields.newline_chr = fields.newline_chr or default_newline()
  fields.__state = { is_numbered = id ~= nil }
  -- A caller may derive a class of its own, and call `new` on that.
  self.__index = self
  return setmetatable(fields, self)
end

---@return boolean
function Terminal:is_open()
  return self.bufnr ~= nil and vim.fn.win_findbuf(self.bufnr)[1] ~= nil
end

---@return boolean
function Terminal:is_focused()
  return vim.api.nvim_get_current_buf() == self.bufnr
end

---@param self tinyterm.ToggleTerminal
---@return boolean
local function has_float(self)
  return self.window ~= nil and vim.fn.win_gettype(self.window) == "popup"
end

---@return boolean
function Terminal:is_float()
  return self.direction == "float" and has_float(self)
end

---@return boolean
function Terminal:is_split()
  return (self.direction == "horizontal" or self.direction == "vertical") and not has_float(self)
end

---@return boolean
function Terminal:is_tab()
  return self.direction == "tab" and not has_float(self)
end

---@return string
function Terminal:_display_name()
  return self.display_name or self.name or type(self.cmd) == "string" and self.cmd or vim.o.shell
end

---@param size? number
---@param direction? tinyterm.ToggleDirection
function Terminal:open(size, direction)
  notify.try(jobs().open, self, size, direction)
end

function Terminal:close()
  windows().close(self)
end

---@param size? number
---@param direction? tinyterm.ToggleDirection
---@return tinyterm.ToggleTerminal self
function Terminal:toggle(size, direction)
  if self:is_open() then
    self:close()
  else
    self:open(size, direction)
  end
  return self
end

function Terminal:spawn()
  notify.try(jobs().spawn, self)
end

function Terminal:shutdown()
  jobs().shutdown(self)
end

function Terminal:focus()
  if self:is_open() and not self:is_focused() then
    self:open()
  end
end

---@param text string|string[]
---@param go_back? boolean leaves the terminal's window instead of entering it
function Terminal:send(text, go_back)
  schema.check(text or false, { "string", ["*"] = "string|number" }, { path = "text" })
  jobs().write(self, type(text) == "table" and text or { text })
  if not go_back then
    self:focus()
  elseif self:is_focused() then
    windows().go_back(self)
  end
end

function Terminal:clear()
  native()
  self:send(require("tiny-term.send").CLEAR)
end

---@param dir string
---@param go_back? boolean
function Terminal:change_dir(dir, go_back)
  local lines = jobs().change_dir(self, dir)
  if lines[1] then
    self:send(lines, go_back)
  end
end

---Takes effect when the terminal is next shown.
---@param direction tinyterm.ToggleDirection
function Terminal:change_direction(direction)
  schema.check(direction or false, config.DIRECTION, { path = "direction" })
  self.direction = direction
end

---@param size? number
function Terminal:resize(size)
  windows().resize(self, size)
end

---@return tinyterm.HistoryEntry[]
function Terminal:history()
  local term = windows().terminal(self)
  return term and term:history() or {}
end

---@param n? integer
---@return string[]
function Terminal:output(n)
  local term = windows().terminal(self)
  return term and term:output(n) or {}
end

function Terminal:scroll_bottom()
  windows().scroll_to_end(self)
end

---@param mode "i"|"n"|"?" the last stands for the option `start_in_insert`
function Terminal:set_mode(mode)
  windows().set_mode(self, mode == "i" or mode == "?" and config.start_in_insert)
end

local M = {
  Terminal = Terminal,
  mode = { INSERT = "i", NORMAL = "n", UNSUPPORTED = "?" },
  get = registry.get,
  get_all = registry.all,
  next_id = registry.next_id,
}

---@param predicate fun(term: tinyterm.ToggleTerminal): any
---@return tinyterm.ToggleTerminal?
function M.find(predicate)
  schema.check(predicate or false, "function", { path = "predicate" })
  return vim.iter(registry.all(true)):find(predicate)
end

---@return integer?
function M.get_focused_id()
  return (M.find(Terminal.is_focused) or {}).id
end

---@return tinyterm.ToggleTerminal?
function M.get_last_focused()
  local last = registry.last_focused
  return last and registry.get(last.id, true) == last and last or nil
end

---@param position? integer
---@return integer? id of the first terminal that is not hidden, or of the one at `position`
function M.get_toggled_id(position)
  return (registry.all()[position or 1] or {}).id
end

---@param name? string a buffer's name; that of the current buffer by default
---@return integer? id
---@return tinyterm.ToggleTerminal? term
function M.identify(name)
  name = name or vim.api.nvim_buf_get_name(0)
  -- A terminal that was renumbered still has its first id in its name.
  local found = M.find(function(term)
    return term.bufnr ~= nil and vim.fn.bufname(term.bufnr) == name
  end)
  local id = tonumber(name:match("#toggleterm#(%d+)$")) --[[@as integer?]]
  return found and found.id or id, found
end

---@param id? integer
---@param dir? string ignored if there is no such directory
---@param direction? tinyterm.ToggleDirection
---@param name? string
---@return tinyterm.ToggleTerminal term
---@return boolean is_new
function M.get_or_create_term(id, dir, direction, name)
  local existing = registry.get(id, true)
  if existing and existing.hidden and not existing.__state.is_numbered then
    -- A hidden terminal that merely took the lowest free id is not the one that the user means.
    registry.renumber(existing)
    windows().refresh(existing)
  elseif existing then
    return existing, false
  end
  dir = require("tiny-term.util.expand_directory")(dir)
  dir = dir and vim.fn.isdirectory(dir) == 1 and dir or nil
  return Terminal:new({ id = id, dir = dir, direction = direction, display_name = name }), true
end

return M
