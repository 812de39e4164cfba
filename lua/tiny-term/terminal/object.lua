-- Private. The terminal object. It is a plain table that callers add to, edit and copy, so the
-- engine goes by Neovim and the core wherever it can.
local engine = require("tiny-term.terminal")
local events = require("tiny-term.terminal.events")
local hide = require("tiny-term.terminal.window.hide")
local panes = require("tiny-term.terminal.window.panes")
local window = require("tiny-term.terminal.window")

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
---@field [string] any
local Terminal = {}

---@return tinyterm.Terminal self
function Terminal:show()
  if self:buf_valid() then
    window.show(self)
  else
    engine.start(self, true)
  end
  return self
end

---@return tinyterm.Terminal self
function Terminal:hide()
  hide.hide(self)
  return self
end

---@return tinyterm.Terminal self
function Terminal:toggle()
  if panes.find(self) then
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
    hide.hide(self)
  else
    engine.close(self)
  end
end

function Terminal:destroy()
  engine.close(self, { force = true })
end

---@return tinyterm.Terminal self
function Terminal:focus()
  if self:buf_valid() and (panes.find(self) or not self.settings.like_snacks) then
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
  return panes.find(self) ~= nil
end

---@return boolean
function Terminal:on_current_tab()
  return panes.here(self) ~= nil
end

---@return boolean
function Terminal:is_floating()
  local win = panes.anywhere(self)
  return win ~= nil and panes.is_float(win)
end

---@return boolean
function Terminal:has_border()
  return require("tiny-term.terminal.window.float").border(self.opts) ~= nil
end

---@param event string|string[]
---@param callback fun(term: tinyterm.Terminal, ev: table): any
---@param opts? tinyterm.OnOpts
function Terminal:on(event, callback, opts)
  events.on(self, event, callback, opts)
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

---@param what string[]|tinyterm.Selection
---@param opts? tinyterm.SendOpts
---@return tinyterm.Terminal self
function Terminal:send(what, opts)
  require("tiny-term.send").send(self, what, opts)
  return self
end

local M = {}

local inherits = { __index = Terminal }

---@param native tinyterm.NativeTerminal
---@param settings tinyterm.Settings
---@param win tinyterm.Win
---@return tinyterm.Terminal
function M.new(native, settings, win)
  -- `vim.deepcopy` refuses userdata, and does not look into a metatable.
  local hidden = setmetatable({ native = native, settings = settings }, inherits)
  local term = { id = native:id(), cmd = settings.identity.cmd, opts = win, closed = true }
  return setmetatable(term, { __index = hidden }) --[[@as tinyterm.Terminal]]
end

return M
