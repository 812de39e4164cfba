-- Private. Writes to terminals' jobs. The core decides what to write, and when a starting program
-- is ready for it.
local attachment = require("tiny-term.terminal.session.attachment")
local exit = require("tiny-term.terminal.job.exit")
local job = require("tiny-term.terminal.job")
local notify = require("tiny-term.util.notify")
local program = require("tiny-term.terminal.job.program")

local M = {}

---The pause before a waiting message is tried again. It grows, since a REPL may be busy for hours.
local MIN_POLL_MS, MAX_POLL_MS = 15, 200

---The timers of the terminals that have text waiting.
---@type table<tinyterm.Terminal, uv.uv_timer_t>
local timers = {}

---Pastes into a tmux client, which tells best whether the pane's program wants paste markers.
---@param buf integer
---@param text string
local function paste_through_tmux(buf, text)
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
  local timer = timers[term]
  timers[term] = nil
  if timer and not timer:is_closing() then
    timer:close()
  end
end

---@param term tinyterm.Terminal
---@param running tinyterm.Job
---@param text string
local function type_keys(term, running, text)
  if text ~= "" and not pcall(vim.api.nvim_chan_send, running.id, text) then
    -- The process is gone, and Neovim has yet to say so.
    notify.fail("cannot send to %s: its job has ended", term.native:_label())
  end
end

---Runs `action` after `ms`, unless the terminal's waiting text is dropped first.
---@param term tinyterm.Terminal
---@param ms integer
---@param action function
local function later(term, ms, action)
  local timer
  timer = vim.defer_fn(function()
    if timers[term] == timer then
      timers[term] = nil
      notify.try(action)
    end
  end, ms) --[[@as uv.uv_timer_t]]
  timers[term] = timer
end

---Writes the queued messages one by one, and looks again later if one has to wait.
---@param term tinyterm.Terminal
---@param polls integer how often the first of them has been tried already
---@param chunks? [string, boolean][] what is left of a message that is partly written
local function flush(term, polls, chunks)
  local running, buf = job.of(term), term.buf
  while running and buf and (chunks or term.native:_has_queue()) do
    local reader = not attachment.is_attaching(term) and program.describe(term, buf)
    chunks = chunks or reader and term.native:_take_chunks(reader) or nil
    if not (reader and chunks) then
      return later(term, math.min(MIN_POLL_MS + polls, MAX_POLL_MS), function()
        flush(term, polls + 1, chunks)
      end)
    end
    local tty = vim.api.nvim_get_chan_info(running.id).pty or ""
    for index, chunk in ipairs(chunks) do
      term.native:_will_write(#chunk[1], running.pid, tty)
      local text, is_paste = chunk[1], chunk[2]
      -- Neovim holds its own paste back while a TermRequest is pending, and the Enter behind it would
      -- then arrive first. A request is fired at the latest by the event after the next redraw.
      if is_paste and term.settings.server then
        paste_through_tmux(buf, text)
        local rest = vim.list_slice(chunks, index + 1)
        return later(term, MIN_POLL_MS, function()
          later(term, 0, function()
            flush(term, 0, rest)
          end)
        end)
      end
      local is_marked = is_paste and reader.takes_paste
      type_keys(term, running, is_marked and "\27[200~" .. text .. "\27[201~" or text)
    end
    polls, chunks = 0, nil
  end
end

---@class tinyterm.WriteOpts
---@field enter? boolean
---@field typed? boolean sends the bytes as they are
---@field context? boolean pastes the text if possible, and without `enter` lets none of it run
---@field indent? string what trimming has removed from the start of every line

---Sends text now, or as soon as the program is ready, after all that was sent before it.
---@param term tinyterm.Terminal
---@param text string
---@param opts tinyterm.WriteOpts
function M.write(term, text, opts)
  term.native:_queue({
    text = text,
    enter = opts.enter and (term.settings.enter_key or "\r") or nil,
    typed = opts.typed,
    context = opts.context,
    indent = opts.indent,
  })
  if not timers[term] then
    flush(term, 0)
  end
end

---Types CTRL-C at once. Text that is still queued is dropped, as a terminal drops its typeahead.
---@param term tinyterm.Terminal
function M.interrupt(term)
  local running = term.native:_is_running() and job.of(term)
    or notify.fail("cannot interrupt %s: it is not running", term.native:_label())
  stop_polling(term)
  term.native:_clear_queue()
  type_keys(term, running, "\3")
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
