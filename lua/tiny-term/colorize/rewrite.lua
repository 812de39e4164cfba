-- Private. Passes a buffer's raw rows to the Rust parser in batches, and writes the plain text
-- back. The buffer's options are restored afterwards, and its undo history is kept.
local Rows = require("tiny-term.colorize.rows")

local M = {}

-- A batch must be long enough to be worth parsing on a thread. When the work is done in slices, it
-- must also be short enough to write between two keys, even at the bottom of a million lines.
local SYNC_BATCH_ROWS, SLICED_BATCH_ROWS, BATCH_BYTES = 4096, 1024, 256 * 1024
-- Up to this many bytes are colorized in one slice, however slow the machine.
local SMALL_BYTES = 256 * 1024
-- A slice ends with the first batch that finishes after this many nanoseconds.
local SLICE_NS = 8e6

---@param buf integer
---@return boolean
function M.has_history(buf)
  return vim.fn.undotree(buf).seq_last > 0
end

---Whether Neovim forbids changing text right now, as it does while an <expr> mapping waits.
---@param buf integer
---@return boolean
function M.is_locked(buf)
  -- No function reports the lock. This call always fails, and Neovim checks the lock first.
  local _, refusal = pcall(vim.api.nvim_buf_set_lines, buf, 1, 0, true, {})
  return tostring(refusal):find("E565", 1, true) ~= nil
end

---Makes the next change a part of the last undo step. That is refused just after an undo.
---@param buf integer
---@return boolean joined
function M.join_undo(buf)
  return vim.api.nvim_buf_call(buf, function()
    return (pcall(vim.cmd.undojoin))
  end)
end

---@param buf integer
function M.break_undo(buf)
  vim.bo[buf].undolevels = vim.bo[buf].undolevels
end

---Makes the buffer writable. The returned function restores its options, including 'modified'.
---@param buf integer
---@return fun() lock
function M.unlock(buf)
  local options = vim.bo[buf]
  local during = { modifiable = true, readonly = false }
  -- With nothing to undo, a copy of the raw text would only cost time and memory.
  during.undolevels = not M.has_history(buf) and -1 or nil

  ---@type table<string, any>
  local before = { modified = options.modified }
  for name, value in pairs(during) do
    if options[name] ~= value then
      before[name], options[name] = options[name], value
    end
  end
  return function()
    for name, value in pairs(before) do
      options[name] = value
    end
  end
end

---@class tinyterm.SliceOpts
---@field sync? boolean do all the rows, however long it takes
---@field is_output boolean whether the rows were appended to a followed buffer

---Reads one batch, and writes the one before it.
---@param rows tinyterm.Rows
---@param document tinyterm.Document
---@param opts tinyterm.SliceOpts
local function step(rows, document, opts)
  local first, last = document:wanted(vim.api.nvim_buf_line_count(rows.buf))
  local text
  if first < last then
    last = math.min(last, first + (opts.sync and SYNC_BATCH_ROWS or SLICED_BATCH_ROWS))
    while last - first > 1 and rows:size(first, last) > BATCH_BYTES do
      last = math.floor((first + last) / 2)
    end
    local lines = rows:get(first, last)
    -- A line that fills a batch may be huge, and joining would copy it twice.
    text = #lines == 1 and lines[1] or table.concat(lines, "\n")
  end
  local hunks = document:advance(text, opts.is_output)
  for at = 1, #hunks, 3 do
    rows:set(hunks[at], hunks[at + 1], hunks[at + 2])
  end
end

---Colours as many of the remaining rows as fit in one slice of time.
---@param buf integer
---@param document tinyterm.Document
---@param opts tinyterm.SliceOpts
function M.slice(buf, document, opts)
  local height = vim.api.nvim_buf_line_count(buf)
  local first, last = document:remaining(height)
  local rows = Rows.new(buf, opts.sync and last - first == height)
  local to_the_end = opts.sync or rows:size(first, last) <= SMALL_BYTES
  local deadline = vim.uv.hrtime() + SLICE_NS
  local function may_step()
    local has_time = to_the_end or document:is_ready() and vim.uv.hrtime() < deadline
    return has_time and not M.is_done(buf, document)
  end
  if not may_step() then
    return
  end

  local lock = M.unlock(buf)
  local ok, cause = pcall(function()
    repeat
      step(rows, document, opts)
    until not may_step()
  end)
  rows:close()
  lock()
  if not ok then
    error(cause, 0)
  end
end

---@param buf integer
---@param document tinyterm.Document
---@return boolean
function M.is_done(buf, document)
  local first, last = document:remaining(vim.api.nvim_buf_line_count(buf))
  return first >= last
end

return M
