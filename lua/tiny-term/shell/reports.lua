-- Private. Follows what the shell in a terminal reports: its directory (OSC 7), and where its
-- commands begin and end (OSC 133).
local native = require("tiny-term.native")
local screen = require("tiny-term.shell.screen")

local M = {}

-- In a flood every drawing scrolls, and marks cannot wait for its end.
local MAX_DRAWINGS = 8
local MOVES_MARKS = vim.fn.has("nvim-0.11.5") == 1
local CLEARS_SCROLLBACK = vim.fn.has("nvim-0.12") == 1

---@class tinyterm.CommandReport
---@field running boolean
---@field status? integer of a command that ended, if the shell gave it

---@class tinyterm.Shell
---@field buf integer
---@field reports tinyterm.NativeReports
---@field start_dir string
---@field on_command fun(report: tinyterm.CommandReport)
---@field width? integer
---@field height integer
---@field widths table<integer, true> those seen since the last command began
---@field watching? boolean whether the buffer's changes are followed
---@field delivery tinyterm.Delivery
---@field unsettled? boolean whether `settle` is scheduled
---@field scrolled? boolean whether rows have scrolled since it was

---@type table<integer, tinyterm.Shell?>
local shells = {}

---@param buf integer
---@param row integer?
---@return string?
local function text_of(buf, row)
  return row and vim.api.nvim_buf_get_lines(buf, row - 1, row, false)[1]
end

---A hidden terminal keeps its size, and then Neovim does not tell it.
---@param shell tinyterm.Shell
local function note_size(shell)
  local width, height = screen.size(shell.buf)
  if width and height then
    shell.width, shell.height = width, height
  end
  if shell.width then
    shell.widths[shell.width] = true
  end
end

---@param shell tinyterm.Shell
local function look_at_prompt(shell)
  local text = text_of(shell.buf, shell.reports:unseen_prompt())
  if text then
    shell.reports:see_prompt(text)
  end
end

---@param shell tinyterm.Shell
local function note_scroll(shell)
  shell.scrolled = true
  if not shell.delivery.overtaking then
    shell.delivery.overtaking = true
    -- Neovim queues the marks that it held back when it has drawn, and so right behind this.
    vim.schedule(function()
      shell.delivery.overtaking = false
    end)
  end
end

---Counts the rows that scroll away, but only while a mark is among the buffer's: a program that
---sends none pays nothing, and a flood pays for its first rows only.
---@param shell tinyterm.Shell
local function watch(shell)
  shell.watching = shell.watching
    or vim.api.nvim_buf_attach(shell.buf, false, {
      on_lines = function(_, buf, _, first, old_end, new_end)
        shell.watching = shells[buf] == shell and shell.reports:drawn(first, old_end, new_end)
        if old_end == new_end then
          look_at_prompt(shell)
        else
          note_scroll(shell)
        end
        return not shell.watching
      end,
    })
end

---@param shell tinyterm.Shell
local function settle(shell)
  shell.unsettled = false
  shell.reports:settle()
  -- A listener may wipe the buffer.
  while shells[shell.buf] == shell do
    local report = shell.reports:next_command()
    if not report then
      return look_at_prompt(shell)
    elseif report.running then
      shell.widths = {}
      note_size(shell)
    end
    require("tiny-term.util.notify").try(shell.on_command, report)
  end
end

---Settles once Neovim holds no more marks back, which is when a drawing scrolls nothing.
---@param shell tinyterm.Shell
---@param drawings integer how many more to force
local function settle_soon(shell, drawings)
  shell.unsettled, shell.scrolled = true, false
  vim.schedule(function()
    if shells[shell.buf] ~= shell then
      return
    end
    screen.draw(shell.buf)
    if shell.scrolled and drawings > 1 then
      settle_soon(shell, drawings - 1)
    else
      settle(shell)
    end
  end)
end

---Once a program has cleared the scrollback, marks come at once: with rows that the buffer does not
---have yet, and ahead of any that were being held back. A drawing mends the one and frees the others.
---@param shell tinyterm.Shell
local function catch_up(shell)
  vim.schedule(function()
    shell.delivery.overtaken = true
  end)
  screen.draw(shell.buf)
  vim.schedule(function()
    shell.delivery.overtaken = false
  end)
end

---@param shell tinyterm.Shell
---@param request { sequence: string, cursor: [integer, integer] }
local function hear(shell, request)
  -- Every hyperlink that `ls` prints comes this way too.
  if not (request.sequence:find("^\27]7;") or request.sequence:find("^\27]133;")) then
    return
  end
  if CLEARS_SCROLLBACK and not shell.unsettled then
    catch_up(shell)
  end
  note_size(shell)
  local is_mark = shell.reports:hear(request.sequence, request.cursor[1], {
    total = vim.api.nvim_buf_line_count(shell.buf),
    height = shell.height,
    scrollback = vim.bo[shell.buf].scrollback,
    moves_marks = MOVES_MARKS,
  }, shell.delivery)
  if is_mark then
    watch(shell)
  end
  if is_mark and not shell.unsettled then
    settle_soon(shell, MAX_DRAWINGS)
  end
end

---To be called just before the job starts in `buf`.
---@param buf integer
---@param start_dir string
---@param on_command fun(report: tinyterm.CommandReport)
function M.attach(buf, start_dir, on_command)
  ---@type tinyterm.Shell
  local shell = {
    buf = buf,
    reports = native()._private.reports(),
    start_dir = start_dir,
    on_command = on_command,
    height = vim.o.lines,
    widths = {},
    delivery = {},
  }
  shells[buf] = shell

  local group = vim.api.nvim_create_augroup("tiny-term.reports", { clear = false })
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, { group = group, buffer = buf, callback = callback })
  end
  on("TermRequest", function(event)
    hear(shell, event.data)
  end)
  on({ "TermOpen", "TermClose" }, function()
    note_size(shell)
  end)
  on("BufUnload", function()
    shells[buf] = nil
    vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  end)
end

---To be called before a terminal leaves a window, after which its size cannot be asked for.
---@param buf integer
---@param win integer
function M.leaving(buf, win)
  local shell = shells[buf]
  if
    shell
    and (shell.width ~= vim.api.nvim_win_get_width(win) or shell.height ~= vim.fn.winheight(win))
  then
    note_size(shell)
  end
end

---@class tinyterm.ShellState
---@field directory? string the one last reported
---@field start_dir string
---@field first_row integer where the last command's output starts, from 1
---@field widths integer[] at which that output may have been wrapped

---@param buf integer
---@return tinyterm.ShellState? state nil for a buffer that was not attached
function M.state(buf)
  local shell = shells[buf]
  return shell
    and {
      directory = shell.reports:directory(),
      start_dir = shell.start_dir,
      first_row = shell.reports:first_of_output(text_of(buf, shell.reports:command_prompt())),
      widths = vim.tbl_keys(shell.widths),
    }
end

return M
