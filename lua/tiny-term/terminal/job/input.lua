-- Private. Writes to terminals' jobs. The core decides what to write, and when a starting program
-- is ready for it.
local exit = require("tiny-term.terminal.job.exit")
local job = require("tiny-term.terminal.job")
local notify = require("tiny-term.util.notify")

local M = {}

local POLL_MS = 15
---A prompt further up than this many lines is not on the screen.
local MAX_ROWS = 300

---The timers of the terminals that have text waiting.
---@type table<tinyterm.Terminal, uv.uv_timer_t>
local timers = {}

---@param buf integer
---@return string
local function last_line(buf)
  local lines = vim.api.nvim_buf_get_lines(buf, -MAX_ROWS - 1, -1, false)
  for row = #lines, 1, -1 do
    local line = lines[row] --[[@as string]]
    if line:find("%S") then
      return line
    end
  end
  return ""
end

---`nvim_put` is the one way to have paste markers added exactly when the program asked for them.
---@param buf integer
---@param text string
local function paste(buf, text)
  local filter = vim.o.termpastefilter
  vim.cmd("noautocmd set termpastefilter=")
  local ok, cause = pcall(vim.api.nvim_buf_call, buf, function()
    vim.api.nvim_put({ text }, "c", false, false)
  end)
  vim.cmd("noautocmd set termpastefilter=" .. filter)
  assert(ok, cause)
end

---@param term tinyterm.Terminal
local function stop_polling(term)
  if timers[term] then
    timers[term]:close()
    timers[term] = nil
  end
end

---@param term tinyterm.Terminal
local function flush(term)
  local running, buf = job.of(term), term.buf
  if not (running and buf) then
    return
  end
  local chunks = term.native:_deliveries(running.pid, last_line(buf))
  if not chunks then
    timers[term] = timers[term] or vim.uv.new_timer()
    timers[term]:start(POLL_MS, 0, function()
      vim.schedule(function()
        notify.try(flush, term)
      end)
    end)
    return
  end
  stop_polling(term)
  if #chunks == 0 then
    return
  end
  local tty = vim.api.nvim_get_chan_info(running.id).pty or ""
  for _, chunk in ipairs(chunks) do
    term.native:_will_write(#chunk[1], running.pid, tty)
    if chunk[2] then
      paste(buf, chunk[1])
    elseif chunk[1] ~= "" and not pcall(vim.api.nvim_chan_send, running.id, chunk[1]) then
      -- The process is gone, and Neovim has yet to say so.
      notify.fail("cannot send to %s: its job has ended", term.native:_label())
    end
  end
  return flush(term)
end

---Sends text now, or as soon as the program is ready, after all that was sent before it.
---@param term tinyterm.Terminal
---@param text string
---@param opts { enter?: boolean, typed?: boolean } `typed` sends the bytes as they are
function M.write(term, text, opts)
  local enter = opts.enter and (term.settings.enter_key or "\r") or ""
  term.native:_queue(text, enter, opts.typed == true)
  if not timers[term] then
    flush(term)
  end
end

---Drops the text that waits for a job that is ending, with a warning if there was any.
---@param term tinyterm.Terminal
function M.drop_queue(term)
  stop_polling(term)
  if term.native:_drop_queue() > 0 then
    notify.warn(exit.one_line_message(term, "ended before it was ready for the text"))
  end
end

return M
