-- Private. Marks the prompts of failed commands with virtual text. A sign would need a column, and
-- so change the terminal's width. The marks are placed anew at each redraw, because Neovim does not
-- move extmarks along with a terminal's text.
local compat = require("tiny-term.util.compat")
local streams = require("tiny-term.shell.streams")

local M = {}

local NAMESPACE = vim.api.nvim_create_namespace("tiny-term.failure_marks")
---When the user scrolls up, the marks of this many more rows are found at once.
local SCROLL_ROWS = 1000

---@class tinyterm.FailureMarks
---@field codes table<integer, integer?> the exit codes by row
---@field top integer the first row that `codes` covers
---@field tick? integer the buffer's |changetick| when they were found

---@type table<tinyterm.Stream, tinyterm.FailureMarks?>
local marks_of = setmetatable({}, { __mode = "k" })

---The marks of the window that is being drawn.
---@type table<integer, integer?>
local drawing = {}

---@param buf integer
local function redraw(buf)
  if vim.api.nvim_buf_is_valid(buf) and vim.fn.win_findbuf(buf)[1] then
    compat.redraw_buffer(buf)
  end
end

---@param buf integer
---@param top integer
---@return table<integer, integer?>
local function find_codes(buf, top)
  local codes = {}
  for _, region in ipairs(streams.regions(buf, top, false)) do
    if region.prompt and (region.code or 0) ~= 0 then
      -- Of a prompt with several rows, the last has the end of the command line.
      codes[region.first - 1] = region.code
    end
  end
  return codes
end

---@param buf integer
---@param top_row integer from 0
---@param bottom_row integer
---@return boolean has_marks
local function on_win(_, _, buf, top_row, bottom_row)
  local stream = streams.of(buf)
  local marks = stream and marks_of[stream]
  if not (stream and marks) then
    return false
  end
  local top, tick = top_row + 1, vim.api.nvim_buf_get_changedtick(buf)
  local shows_end = bottom_row + 1 >= vim.api.nvim_buf_line_count(buf)
  if shows_end and (stream:is_full_screen() or not stream:has_recent_failure()) then
    return false
  elseif marks.tick ~= tick or top < marks.top then
    top = marks.tick == tick and top - SCROLL_ROWS or top
    local codes = find_codes(buf, top)
    -- Neovim draws only the rows whose text has changed, which may leave a mark that has moved.
    if marks.tick and marks.tick ~= tick and not vim.deep_equal(codes, marks.codes) then
      vim.schedule_wrap(redraw)(buf)
    end
    marks.codes, marks.top, marks.tick = codes, top, tick
  end
  drawing = marks.codes
  return next(drawing) ~= nil
end

---@param win integer
---@param buf integer
---@param row integer from 0
local function on_row(_, win, buf, row)
  local code = drawing[row + 1]
  if code then
    local mark = "✗ " .. code
    local prompt = vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ""
    local fits = vim.api.nvim_strwidth(prompt .. " " .. mark) <= vim.api.nvim_win_get_width(win)
    vim.api.nvim_buf_set_extmark(buf, NAMESPACE, row, 0, {
      ephemeral = true,
      virt_text = { { fits and mark or " " .. mark, "TinyTermFailedCommand" } },
      virt_text_pos = fits and "eol" or "right_align",
    })
  end
end

vim.api.nvim_set_hl(0, "TinyTermFailedCommand", { link = "DiagnosticError", default = true })
compat.set_decoration_provider(NAMESPACE, on_win, on_row)

---Call when a command of the shell in `buf` has failed.
---@param buf integer
function M.refresh(buf)
  local stream = streams.of(buf)
  if stream then
    marks_of[stream] = { codes = {}, top = 1 }
    redraw(buf)
  end
end

return M
