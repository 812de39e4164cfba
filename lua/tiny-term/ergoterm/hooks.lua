-- Private. What a named terminal does when the engine reports an event: its user's callbacks, and
-- the settings that are reactions.
local config = require("tiny-term.ergoterm.config")
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local window = require("tiny-term.terminal.window")

local M = {}

---@param named tinyterm.Named
local function after_output(named)
  local buf = named._term.buf
  if named.watch_files and vim.fn.getcmdwintype() == "" then
    vim.cmd.checktime()
  end
  for _, win in ipairs(named.auto_scroll and buf and vim.fn.win_findbuf(buf) or {}) do
    -- Terminal mode follows the output by itself, and a selection must not be pulled along.
    if win ~= vim.api.nvim_get_current_win() or vim.fn.mode() == "n" then
      vim.api.nvim_win_set_cursor(win, {
        vim.api.nvim_buf_line_count(buf --[[@as integer]]),
        0,
      })
    end
  end
end

---Follows a terminal's output while `auto_scroll` or `watch_files` is on. It does so through the
---buffer, since a job's handlers cannot be added once it runs.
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

---@param named tinyterm.Named
local function on_leave(named)
  local term = named._term
  if named.persist_mode then
    local insert = mode.is_typing()
    named._state.insert = insert
    term.settings.insert = { start = insert, show = insert, enter = insert, focus = insert }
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
---@param code integer
---@param job integer
local function on_exit(named, code, job)
  local term, state = named._term, named._state
  local was_stopped = state.stopped[job]
  state.last_exit_code, state.stopped[job] = code, nil
  local shows = code == 0 and named.show_on_success or code ~= 0 and named.show_on_failure
  if shows and not was_stopped and term.buf and not panes.find(term) then
    window.show(term, false)
  end
  named:on_job_exit(job, code, "exit")
end

---@param named tinyterm.Named
---@return table<string, function?>
function M.of(named)
  ---@param name string
  ---@return function
  local function callback(name)
    return function(...)
      named[name](named, ...)
    end
  end
  return {
    start = function()
      named._state.has_been_started = true
      M.follow_output(named)
      named:on_start()
    end,
    stop = function()
      local job = vim.bo[named._term.buf].channel --[[@as integer]]
      named._state.stopped[job] = true
      named:on_stop()
    end,
    exit = function(code, job)
      on_exit(named, code, job)
    end,
    leave = function()
      on_leave(named)
    end,
    show = callback("on_open"),
    hide = callback("on_close"),
    enter = callback("on_focus"),
    stdout = named.on_job_stdout ~= config.NOTHING and callback("on_job_stdout") or nil,
    stderr = named.on_job_stderr ~= config.NOTHING and callback("on_job_stderr") or nil,
  }
end

return M
