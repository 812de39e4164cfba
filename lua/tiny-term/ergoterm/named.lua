-- Private. A terminal with ergoterm's methods and their meanings. It is a handle on a terminal of
-- the engine, which another dialect may have made.
local config = require("tiny-term.ergoterm.config")
local engine = require("tiny-term.terminal")
local listeners = require("tiny-term.ergoterm.listeners")
local merge = require("tiny-term.util.merge")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")
local send = require("tiny-term.send")
local translate = require("tiny-term.ergoterm.translate")

---@class tinyterm.NamedState
---@field identity? tinyterm.Identity nil for the terminal of another dialect, whose settings stay its own
---@field cwd string where the job starts
---@field layout? tinyterm.Layout the one that it was last opened in
---@field insert? boolean the mode that it was left in, under `persist_mode`
---@field has_been_started boolean
---@field last_exit_code? integer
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
  if state.identity then
    engine.configure(term, translate.settings(self))
    if not is_open then
      engine.set_window_options(
        term,
        translate.window(self, state.layout or self.layout or "below")
      )
    end
  elseif layout and not is_open then
    engine.set_window_options(term, merge(term.opts, translate.place(self, layout)))
  end
end

---@param action "start"|"open"|"focus"
---@param layout? tinyterm.Layout
function Named:_act(action, layout)
  self:_sync(layout)
  -- Opening a task that has ended runs it again, but entering its open window does not.
  local only_enters = action == "focus" and self:is_open()
  local reruns = action == "start" or self._state.identity and not only_enters
  if reruns and not self:is_started() then
    engine.release(self._term)
  end
  engine.present(self._term, action)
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
  engine.mark_as_left(self._term)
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
  return engine.is_running(self._term)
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
  return engine.shown_in(self._term) ~= nil
end

---@return boolean
function Named:is_focused()
  return vim.api.nvim_get_current_buf() == self._term.buf
end

---@return tinyterm.HistoryEntry[]
function Named:history()
  return self._term:history()
end

---@param n? integer
---@return string[]
function Named:output(n)
  return self._term:output(n)
end

---@param what string[]|tinyterm.Selection
---@param opts? tinyterm.SendOpts
---@return tinyterm.Named self
function Named:send(what, opts)
  notify.try(send.send, self._term, what, translate.send_options(opts))
  return self
end

---@param action? "focus"|"open"|"start"
---@return tinyterm.Named self
function Named:clear(action)
  return self:send({ send.CLEAR }, { action = action })
end

---Gives the terminal of another dialect a new layout. That dialect's keys will open it there too.
---@param layout tinyterm.Layout
function Named:_move(layout)
  local action = self:is_focused() and "focus" or self:is_open() and "open"
  self:close():_sync(layout)
  if action then
    engine.present(self._term, action)
  end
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
    self.name = engine.rename(self._term, settings.name)
  end
  if settings.layout then
    self._state.layout = nil
  end
  if settings.start_in_insert ~= nil or settings.persist_mode == false then
    self._state.insert = nil
  end
  if settings.layout and not self._state.identity then
    self:_move(settings.layout)
  end
  self:_sync()
  listeners.follow_output(self)
  self._term:update()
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
  return engine.icon(self._term)
end

---@param key string
---@return any
function Named:get_state(key)
  local term, state = self._term, self._state
  local win = engine.shown_in(term)
  local layout = state.identity and (state.layout or self.layout)
    or translate.layout(term.opts.position)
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
