-- Private. What a named terminal does on the engine's events: it runs its user's callbacks, and
-- carries out settings such as `persist_mode` and `show_on_failure`.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local translate = require("tiny-term.ergoterm.translate")

local M = {}

---@param named tinyterm.Named
local function after_output(named)
  if named.watch_files and vim.fn.getcmdwintype() == "" then
    vim.cmd.checktime()
  end
  if named.auto_scroll then
    -- Terminal mode follows the output by itself, and a selection must not be pulled along.
    engine.scroll_to_end(
      named._term,
      vim.fn.mode() ~= "n" and vim.api.nvim_get_current_win() or nil
    )
  end
end

---Follows a terminal's output while `auto_scroll` or `watch_files` is on. It listens to the
---buffer, because the `output` event comes before the new lines are in it.
---@param named tinyterm.Named
function M.follow_output(named)
  local buf, state = named._term.buf, named._state
  if not (buf and (named.auto_scroll or named.watch_files)) or state.followed == buf then
    return
  end
  local scheduled = false
  state.followed = buf
  vim.api.nvim_buf_attach(buf, false, {
    on_lines = function()
      if not (named.auto_scroll or named.watch_files) then
        state.followed = nil
        return true
      elseif not scheduled then
        scheduled = true
        vim.schedule(function()
          scheduled = false
          notify.try(after_output, named)
        end)
      end
    end,
  })
end

---@type table<tinyterm.Event, fun(named: tinyterm.Named, data: any)>
local LISTENERS = {}

function LISTENERS.prepare(named)
  if not named._term.buf then
    named._state.cwd = translate.directory(named.dir)
  end
  named:_sync()
end

function LISTENERS.start(named)
  named._state.has_been_started = true
  M.follow_output(named)
  named:on_start()
end

function LISTENERS.output(named, output)
  named:on_job_stdout(output.job, output.lines, "stdout")
end

function LISTENERS.stop(named)
  named:on_stop()
end

function LISTENERS.exit(named, exit)
  local term, code = named._term, exit.code
  named._state.last_exit_code = code
  local shows = code == 0 and named.show_on_success or code ~= 0 and named.show_on_failure
  if shows and not exit.stopped and term.buf and not engine.shown_in(term) then
    engine.present(term, "open")
  end
  named:on_job_exit(exit.job, code, "exit")
end

function LISTENERS.show(named)
  named:on_open()
end

function LISTENERS.hide(named)
  named:on_close()
end

function LISTENERS.enter(named)
  named:on_focus()
end

function LISTENERS.leave(named)
  local term = named._term
  if named.persist_mode then
    named._state.insert = engine.is_typing()
    engine.configure(term, translate.settings(named))
  end
  if term:is_floating() then
    -- Neovim is in the middle of leaving the window, and may only be passing through another.
    vim.schedule(function()
      if term:is_floating() and vim.api.nvim_get_current_buf() ~= term.buf then
        named:close()
      end
    end)
  end
  named:on_unfocus()
end

---@param named tinyterm.Named
function M.subscribe(named)
  for event, listener in pairs(LISTENERS) do
    engine.on(event, function(_, data)
      listener(named, data)
    end, named._term)
  end
end

return M
