-- Private. The terminal object and its public methods. It is a plain table that callers add to, edit
-- and copy, so the engine asks Neovim and the core for the truth wherever it can.
local callbacks = require("tiny-term.terminal.callbacks")
local commands = require("tiny-term.terminal.commands")
local float = require("tiny-term.terminal.window.float")
local hide = require("tiny-term.terminal.window.hide")
local history = require("tiny-term.shell.history")
local keys = require("tiny-term.terminal.keys")
local lifecycle = require("tiny-term.terminal.lifecycle")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local settings = require("tiny-term.terminal.settings")
local window = require("tiny-term.terminal.window")

local native = require("tiny-term.native")()

---@class tinyterm.Terminal
---@field id integer
---@field cmd? tinyterm.Command
---@field opts tinyterm.Win
---@field buf? integer
---@field win? integer
---@field closed boolean
---@field backdrop? { win: integer }
---@field native tinyterm.NativeTerminal
---@field settings tinyterm.Settings private to the plugin
---@field _listeners tinyterm.Listeners
---@field _handles table<string, table?> by dialect
---@field [string] any
local Terminal = {}

---@return tinyterm.Terminal self
function Terminal:show()
  if self:buf_valid() then
    window.show(self)
  else
    lifecycle.start(self, true)
  end
  return self
end

---@return tinyterm.Terminal self
function Terminal:hide()
  hide.terminal(self)
  return self
end

---@return tinyterm.Terminal self
function Terminal:toggle()
  if panes.shown_in(self) then
    self:hide()
  else
    self:show()
  end
  return self
end

---Ends the job and deletes the buffer. With `buf = false` it only hides.
---@param opts? { buf?: boolean }
function Terminal:close(opts)
  if opts and opts.buf == false then
    hide.terminal(self)
  else
    lifecycle.close(self)
  end
end

function Terminal:destroy()
  lifecycle.close(self, { force = true })
end

---@return tinyterm.Terminal self
function Terminal:focus()
  if self:buf_valid() and (panes.shown_in(self) or not self.settings.focus_needs_window) then
    window.focus(self, "focus")
  end
  return self
end

---@return boolean
function Terminal:buf_valid()
  return self.buf ~= nil and vim.api.nvim_buf_is_valid(self.buf)
end

---@return boolean
function Terminal:win_valid()
  return self.win ~= nil and vim.api.nvim_win_is_valid(self.win)
end

---Whether `win` shows the terminal, on any tab page.
---@return boolean
function Terminal:valid()
  return panes.shows(self.win, self.buf)
end

---@return boolean
function Terminal:is_visible()
  return panes.shown_in(self) ~= nil
end

---@return boolean
function Terminal:on_current_tab()
  return panes.on_this_tab(self) ~= nil
end

---@return boolean
function Terminal:is_floating()
  local win = panes.on_any_tab(self)
  return win ~= nil and panes.is_float(win)
end

---@return boolean
function Terminal:has_border()
  return float.border(self.opts) ~= nil
end

---@param event string|string[]
---@param callback fun(term: tinyterm.Terminal, ev: table): any
---@param opts? tinyterm.OnOpts
function Terminal:on(event, callback, opts)
  callbacks.add_autocmd(self, event, callback, opts)
end

function Terminal:update()
  window.update(self)
end

---@param title string|table
---@param position? "left"|"center"|"right"
function Terminal:set_title(title, position)
  self.opts.title, self.opts.title_pos = title, position or self.opts.title_pos
  window.update(self)
end

---The commands that the terminal has run, oldest first.
---@return tinyterm.HistoryEntry[]
function Terminal:history()
  return history.list(commands.stream(self))
end

---The lines that the last or the nth command has printed.
---@param n? integer
---@return string[]
function Terminal:output(n)
  return history.output(commands.stream(self), n)
end

local M = {}

local inherits = { __index = Terminal }

---Gives every terminal one more method.
---@param name string
---@param method fun(term: tinyterm.Terminal, ...: any): any
function M.add_method(name, method)
  Terminal[name] = method
end

---Makes a terminal that has no buffer or job yet, and enters it in the registry.
---@param own tinyterm.OwnSettings
---@param win tinyterm.Win
---@return tinyterm.Terminal
function M.new(own, win)
  local built, identity = settings.build(own), own.identity
  local shell = native.parse(built.shell or vim.o.shell)[1]
  local named = vim.tbl_extend("force", identity, { name = built.name, shell = shell })
  local core = native.Terminal.new(identity.cmd, named)
  -- The private fields are in the metatable, where `vim.deepcopy` does not look. It refuses userdata.
  local private = { native = core, settings = built, _listeners = {}, _handles = {} }
  local fields = { id = core:id(), cmd = identity.cmd, opts = win, closed = true }
  local term = setmetatable(fields, { __index = setmetatable(private, inherits) }) --[[@as tinyterm.Terminal]]
  registry.add(term)
  return term
end

---Makes a terminal and starts it. If that fails, the terminal is forgotten.
---@param own tinyterm.OwnSettings
---@param win tinyterm.Win
---@param show boolean
---@return tinyterm.Terminal
function M.spawn(own, win, show)
  local term = M.new(own, win)
  local ok, cause = pcall(lifecycle.start, term, show)
  if not ok then
    registry.remove(term)
    error(cause, 0)
  end
  return term
end

---Builds a terminal's settings anew. One whose process lives in tmux stays persistent.
---@param term tinyterm.Terminal
---@param own tinyterm.OwnSettings
function M.configure(term, own)
  local built = settings.build(own)
  built.server = term.settings.server
  built.persist = built.persist or built.server ~= nil
  getmetatable(term).__index.settings = built
  term.cmd = own.identity.cmd
end

---Replaces a terminal's window options. A new position takes effect when it is next shown.
---@param term tinyterm.Terminal
---@param win tinyterm.Win
function M.set_window_options(term, win)
  term.opts = win
end

---Completes a terminal that came from stored data, which holds no functions. It keeps its position.
---@param term tinyterm.Terminal
---@param own tinyterm.OwnSettings
---@param win tinyterm.Win
function M.adopt(term, own, win)
  M.configure(term, own)
  win.position, term.opts = term.opts.position, win
  if term.buf then
    keys.apply(term)
  end
end

---The object that stands for a terminal in a dialect, if that dialect has made one.
---@param term tinyterm.Terminal
---@param dialect string
---@return any
function M.handle(term, dialect)
  return term._handles[dialect]
end

---@param term tinyterm.Terminal
---@param dialect string
---@param handle table
function M.set_handle(term, dialect, handle)
  term._handles[dialect] = handle
end

---Whether a terminal's job has started, and has neither ended nor been told to.
---@param term tinyterm.Terminal
---@return boolean
function M.is_running(term)
  return term.native:_is_running()
end

---A terminal's name for a message or a list: on one line, and shortened if it is long.
---@param term tinyterm.Terminal
---@return string
function M.label(term)
  return term.native:_label()
end

---The symbol for a terminal's status.
---@param term tinyterm.Terminal
---@return string
function M.icon(term)
  return term.native:_icon()
end

return M
