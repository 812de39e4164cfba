-- Private. A terminal with ergoterm's methods and their meanings. It is a handle on a terminal of
-- the engine, which another dialect may have made.
local config = require("tiny-term.ergoterm.config")
local engine = require("tiny-term.terminal")
local focus = require("tiny-term.terminal.focus")
local hooks = require("tiny-term.ergoterm.hooks")
local merge = require("tiny-term.util.merge")
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local schema = require("tiny-term.util.schema")
local send = require("tiny-term.send")
local translate = require("tiny-term.ergoterm.translate")
local window = require("tiny-term.terminal.window")

---@class tinyterm.NamedState
---@field own boolean false for the terminal of another dialect, whose settings stay its own
---@field layout? tinyterm.Layout the one that it was last opened in
---@field insert? boolean the mode that it was left in, under `persist_mode`
---@field has_been_started boolean
---@field last_exit_code? integer
---@field stopped table<integer, true> the jobs that were told to end and have yet to
---@field followed? integer the buffer whose output is being followed

---@class tinyterm.Named: tinyterm.NamedSettings
---@field id integer
---@field name string
---@field native tinyterm.NativeTerminal
---@field _term tinyterm.Terminal
---@field _state tinyterm.NamedState
local Named = {}

---Passes the handle's settings on to the engine.
---@param layout? tinyterm.Layout
function Named:_sync(layout)
  schema.check(layout, config.LAYOUT, { path = "layout" })
  local term, state = self._term, self._state
  local is_open = self:is_open()
  state.layout = not is_open and layout or state.layout
  if state.own then
    local insert = vim.F.if_nil(state.insert, self.start_in_insert) == true
    translate.settings(self, term.settings, insert)
    term.settings.hooks = hooks.of(self)
    term.opts = is_open and term.opts
      or translate.window(self, state.layout or self.layout or "below")
  elseif layout and not is_open then
    term.opts = merge(term.opts, translate.place(self, layout))
  end
end

---@param action "start"|"open"|"focus"
---@param layout? tinyterm.Layout
function Named:_act(action, layout)
  self:_sync(layout)
  local term = self._term
  -- Opening a task that has ended runs it again, but looking at its output does not.
  local reruns = self._state.own and not (action == "focus" and self:is_open())
  if self:is_started() or term.buf and action ~= "start" and not reruns then
    return send.act(term, action)
  elseif self._state.own then
    term.settings.cwd = translate.directory(self.dir)
  end
  engine.start(term, action ~= "start", action == "focus")
end

---@return tinyterm.Named self
function Named:start()
  notify.try(self._act, self, "start")
  return self
end

---Shows the terminal without entering it.
---@param layout? tinyterm.Layout
---@return tinyterm.Named self
function Named:open(layout)
  notify.try(self._act, self, "open", layout)
  return self
end

---@param layout? tinyterm.Layout
---@return tinyterm.Named self
function Named:focus(layout)
  notify.try(self._act, self, "focus", layout)
  return self
end

---Closes the window. The job goes on.
---@return tinyterm.Named self
function Named:close()
  self._term:hide()
  return self
end

---@param layout? tinyterm.Layout
---@return tinyterm.Named self
function Named:toggle(layout)
  return self:is_open() and self:close() or self:focus(layout)
end

---@param win? integer the previous window by default
---@return tinyterm.Named self
function Named:unfocus(win)
  if not self:is_focused() then
    return self
  elseif self._term:is_floating() then
    self:close()
  elseif not win then
    vim.cmd.wincmd("p")
  end
  if win and vim.api.nvim_win_is_valid(win) then
    vim.api.nvim_set_current_win(win)
  end
  focus.lose(self._term)
  return self
end

---Ends the job and closes the window. The output stays until `cleanup`.
---@return tinyterm.Named self
function Named:stop()
  if self:is_started() then
    self:close()
  end
  engine.stop(self._term)
  return self
end

---@param opts? { force?: boolean }
---@return tinyterm.Named self
function Named:cleanup(opts)
  self:_sync()
  engine.close(self._term, { force = opts and opts.force })
  return self
end

---@return boolean
function Named:is_started()
  return self.native:_is_running()
end

---@return boolean
function Named:is_active()
  return self._term:buf_valid()
end

---@return boolean
function Named:is_cleaned_up()
  return self._state.has_been_started and not self:is_active()
end

---@return boolean
function Named:is_open()
  return panes.find(self._term) ~= nil
end

---@return boolean
function Named:is_focused()
  return vim.api.nvim_get_current_buf() == self._term.buf
end

---@param what string[]|tinyterm.Selection
---@param opts? tinyterm.SendOpts
---@return tinyterm.Named self
function Named:send(what, opts)
  -- What has been cleaned up for good is not brought back for the sake of its input.
  local act = registry.get(self._term.id) and function(action)
    self:_act(action)
  end
  notify.try(send.send, self._term, what, opts, act)
  return self
end

---@param action? "focus"|"open"|"start"
---@return tinyterm.Named self
function Named:clear(action)
  return self:send({ send.CLEAR }, { action = action })
end

---@param settings tinyterm.NamedSettings
---@param deep boolean?
function Named:_update(settings, deep)
  schema.check(settings or false, config.SETTINGS, { strict = true })
  for _, name in ipairs(config.FIXED) do
    if settings[name] ~= nil then
      notify.fail("cannot change %s after a terminal is made", name)
    end
  end
  for name, value in pairs(settings) do
    self[name] = merge({ [name] = deep and self[name] or nil }, { [name] = value })[name]
  end
  self.size = merge(config.current.terminal_defaults.size, self.size)
  if settings.name then
    self.name = registry.core:unique_name(settings.name, self._term.id)
    self.native:_rename(self.name)
    vim.cmd("redrawstatus!")
  end
  if settings.layout then
    self._state.layout = nil
  end
  if settings.start_in_insert ~= nil or settings.persist_mode == false then
    self._state.insert = nil
  end
  self:_sync(not self._state.own and settings.layout or nil)
  hooks.follow_output(self)
  window.update(self._term)
  return true
end

---@param settings tinyterm.NamedSettings
---@param opts? { deep_merge?: boolean }
---@return tinyterm.Named? self nil if it was refused, and then nothing has changed
function Named:update(settings, opts)
  return notify.try(self._update, self, settings, opts and opts.deep_merge) and self or nil
end

---@return string
function Named:get_status_icon()
  return self.native:_icon()
end

---@param key string
---@return any
function Named:get_state(key)
  local term, state = self._term, self._state
  local win = panes.find(term)
  local layout = state.own and (state.layout or self.layout) or translate.layout(term.opts.position)
  return ({
    bufnr = term.buf,
    dir = term.settings.cwd,
    float_opts = self.float_opts,
    has_been_started = state.has_been_started,
    job_id = self:is_started() and vim.bo[term.buf].channel or nil,
    last_exit_code = state.last_exit_code,
    last_sent = send.last(term),
    layout = layout,
    mode = term.settings.insert.enter and "i" or "n",
    size = self.size,
    tabpage = win and vim.api.nvim_win_get_tabpage(win),
    window = win,
  })[key]
end

return Named
