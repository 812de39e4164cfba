-- Private. Moves text between a buffer and its document, and leaves the buffer's options and undo
-- history as their owner expects them.
local M = {}

-- A batch must be short enough to write between two keys, and long enough to be worth a thread.
local BATCH_ROWS, BATCH_BYTES = 2048, 256 * 1024

---@param buf integer
---@return boolean
function M.has_history(buf)
  return vim.fn.undotree(buf).seq_last > 0
end

---Whether Neovim forbids changing text right now, as it does while an <expr> mapping waits.
---@param buf integer
---@return boolean
function M.is_locked(buf)
  -- No function tells. This call is always refused, and the lock is the first reason checked.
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

---Runs `body` with the buffer open to changes, which do not count as modifying it.
---@param buf integer
---@param body fun()
function M.unlocked(buf, body)
  local options = vim.bo[buf]
  local during = { modifiable = true, readonly = false }
  -- With nothing to undo, a copy of the raw text would only double the time and the memory.
  during.undolevels = not M.has_history(buf) and -1 or nil

  local before = { modified = options.modified }
  for name, value in pairs(during) do
    if options[name] ~= value then
      before[name], options[name] = options[name], value
    end
  end
  local ok, cause = pcall(body)
  for name, value in pairs(before) do
    options[name] = value
  end
  if not ok then
    error(cause, 0)
  end
end

---@param block string lines, each with its line feed
---@return string[]
local function split(block)
  local lines, count, start = {}, 0, 1
  while start <= #block do
    local feed = block:find("\n", start, true) --[[@as integer]]
    count = count + 1
    lines[count], start = block:sub(start, feed - 1), feed + 1
  end
  return lines
end

---Reads one batch, and writes the one before it.
---@param rows tinyterm.Rows
---@param document tinyterm.Document
---@param is_output boolean
function M.step(rows, document, is_output)
  local first, last = document:wanted(vim.api.nvim_buf_line_count(rows.buf))
  local text
  if first < last then
    last = math.min(last, first + BATCH_ROWS)
    while last - first > 1 and rows:size(first, last) > BATCH_BYTES do
      last = math.floor((first + last) / 2)
    end
    text = table.concat(rows:get(first, last), "\n")
  end
  local hunks = document:advance(text, is_output)
  for at = 1, #hunks, 3 do
    rows:set(hunks[at], hunks[at + 1], split(hunks[at + 2]))
  end
end

return M
