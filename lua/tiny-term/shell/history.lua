-- Private. What users see of a stream: `term:history()` and `term:output()`.
local notify = require("tiny-term.util.notify")

local M = {}

---The numbers of the first and the last command in the history. That is the job itself, if it was
---started with a command and is no shell that reports its own.
---@param stream tinyterm.Stream?
---@return integer first
---@return integer last less than `first` if there is none
local function numbers(stream)
  if not stream then
    return 1, 0
  end
  local first, last = stream:numbers()
  local job = last == 0 and not stream:is_idle() and stream:command(0)
  return job and job.cmd and 0 or first, last
end

---@class tinyterm.HistoryEntry
---@field cmd? string
---@field cwd string
---@field code? integer
---@field duration? number the seconds that it took

---@param stream tinyterm.Stream?
---@return tinyterm.HistoryEntry[]
function M.list(stream)
  local entries, first, last = {}, numbers(stream)
  for number = first, last do
    local command = stream and stream:command(number)
    entries[#entries + 1] = command
      and { cmd = command.cmd, cwd = command.cwd, code = command.code, duration = command.duration }
  end
  return entries
end

---@param stream tinyterm.Stream?
---@param n? integer an index into the history; a negative one counts from its end
---@return string[]
function M.output(stream, n)
  local first, last = numbers(stream)
  if n == nil then
    -- A shell that has run nothing yet has printed only its prompt.
    return stream and (last > 0 or not stream:is_idle()) and stream:output() or {}
  elseif type(n) ~= "number" or n % 1 ~= 0 then
    notify.fail("output: expected a whole number, got %s", vim.inspect(n))
  end
  local number = n < 0 and last + n + 1 or first + n - 1
  if number < first or number > last then
    notify.fail("output: there is no command %d in a history of %d", n, last - first + 1)
  end
  return stream and stream:output(number) or {}
end

return M
