-- Private. Follows a persistent terminal while this editor shows it. Its job is only a tmux client,
-- so the stream is fed from the files in which the pane's raw output is recorded.
local commands = require("tiny-term.terminal.commands")
local events = require("tiny-term.terminal.events")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.terminal.job.output")
local screen = require("tiny-term.shell.screen")

local M = {}

---The folder is watched for changes, but not every file system reports them.
local POLL_MS = 250

---More than the recorded files can hold. If only the client has ended, the output may never end.
local MAX_FINAL_PIECES = 512

---Text to send waits at most this long for the tmux client and for the recorded output.
local MAX_ATTACH_MS = 5000

---The row that share/persist/attach.sh prints before it prints the final text again. It ends with
---the height of the screen.
local END_OF_OLD_ROWS = "^\u{2800}\u{2800}(%d+)$"

---@class tinyterm.Following
---@field attachment tinyterm.Attachment
---@field handles { close: function }[] what watches the recorded output
---@field tty? string the job's side of its pty
---@field started_at integer
---@field is_live? boolean the stream has had all the output from before the attach
---@field is_ready? boolean
---@field program_pid? integer

---@type table<tinyterm.Terminal, tinyterm.Following?>
local followed = {}

---The process of a persistent terminal's command, which is not the job's.
---@param term tinyterm.Terminal
---@return integer? pid nil if the terminal is not attached, or its command has yet to start
function M.program_pid(term)
  local following = followed[term]
  if following then
    following.program_pid = following.program_pid or following.attachment:program_pid()
    return following.program_pid
  end
end

---Whether the terminal is a persistent one that cannot take input yet. Until tmux has set up the
---job's tty, that would change the text, and until the stream has the earlier output, it does not
---know how the program wants to get it.
---@param term tinyterm.Terminal
---@return boolean
function M.is_attaching(term)
  local following = followed[term]
  if not following or following.is_ready then
    return false
  end
  -- The title is the buffer's name until tmux draws the pane for the first time.
  local has_drawn = not vim.startswith(vim.b[term.buf].term_title or "", "term://")
  following.is_ready = has_drawn and (following.is_live or not following.attachment:has_output())
    or vim.uv.now() - following.started_at > MAX_ATTACH_MS
  return not following.is_ready
end

---Feeds the next piece of output to the stream.
---@param term tinyterm.Terminal
---@param following tinyterm.Following
---@return boolean was_fed
local function feed_piece(term, following)
  -- A listener of the last piece may have closed the terminal.
  if followed[term] ~= following then
    return false
  end
  local piece = following.attachment:read()
  if not piece then
    return false
  end
  for register, base64 in pairs(piece.copied) do
    -- Text that is not Base64 is ignored.
    local ok, text = pcall(vim.base64.decode, base64)
    if ok then
      notify.try(vim.fn.setreg, register, output.channel_lines(text --[[@as string]]), "v")
    end
  end
  local job = vim.bo[term.buf].channel --[[@as integer]]
  local stream, pid = commands.stream(term), M.program_pid(term)
  if stream and pid then
    -- The stream asks this process for the directory that file names in the output are relative to.
    stream:set_pid(pid)
  end
  commands.feed(term, piece.bytes, piece.is_replay)
  if not piece.is_replay then
    following.is_live = true
    events.emit(term, "output", output.piece(job, piece.bytes))
  end
  return true
end

---@param term tinyterm.Terminal
---@param following tinyterm.Following
local function watch(term, following)
  local attachment, is_scheduled = following.attachment, false
  local watcher, timer = vim.uv.new_fs_event(), vim.uv.new_timer()

  local function check()
    if is_scheduled or not attachment:has_output() then
      return
    end
    is_scheduled = true
    vim.schedule(function()
      is_scheduled = false
      if feed_piece(term, following) and followed[term] == following then
        attachment:forward_keyboard_mode(following.tty or "")
        -- The next piece waits for the timer, so that typed keys get their turn during a flood.
        timer:start(1, POLL_MS, check)
      end
    end)
  end

  following.handles = { watcher, timer }
  following.tty = vim.api.nvim_get_chan_info(vim.bo[term.buf].channel).pty
  watcher:start(attachment:folder(), {}, check)
  timer:start(0, POLL_MS, check)
end

---Call before the job starts.
---@param term tinyterm.Terminal
---@param attachment tinyterm.Attachment
function M.follow(term, attachment)
  followed[term] = { attachment = attachment, handles = {}, started_at = vim.uv.now() }
end

events.on("start", function(term)
  local following = followed[term]
  if following then
    watch(term, following)
  end
end)

---Stops following a terminal, and lets go of its files.
---@param term tinyterm.Terminal
---@param has_shown_end boolean
---@return tinyterm.PersistOutcome?
function M.release(term, has_shown_end)
  local following = followed[term]
  followed[term] = nil
  for _, handle in ipairs(following and following.handles or {}) do
    handle:close()
  end
  return following and following.attachment:release(has_shown_end)
end

---Drops the scrollback from before the final text, which Neovim 0.11 keeps although the job clears
---it. Lowering 'scrollback' is the only way to delete rows.
---@param buf integer
local function drop_old_rows(buf)
  screen.draw(buf)
  local lines = vim.api.nvim_buf_get_lines(buf, 0, -1, true)
  for row = #lines, 1, -1 do
    local height = tonumber(lines[row]:match(END_OF_OLD_ROWS))
    if height then
      -- The scrollback cannot be shorter than one row, so an empty one follows the marker.
      local limit = vim.bo[buf].scrollback
      vim.bo[buf].scrollback = math.max(#lines - (row + 1) - height, 1) --[[@as integer]]
      vim.bo[buf].scrollback = limit
      return
    end
  end
end

---Call when the job has ended by itself. Feeds what is left of the output, and then releases.
---@param term tinyterm.Terminal
---@return tinyterm.PersistOutcome? outcome nil if the terminal is not persistent
function M.finish(term)
  local following = followed[term]
  if not following then
    return nil
  end
  drop_old_rows(term.buf --[[@as integer]])
  for _ = 1, MAX_FINAL_PIECES do
    if not feed_piece(term, following) then
      break
    end
  end
  return followed[term] == following and M.release(term, true) or nil
end

return M
