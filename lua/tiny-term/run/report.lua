-- Private. Copies the locations of one command from its stream into the quickfix list and the
-- diagnostics. It works in short steps, so that typing goes on during a long build.
local buffer = require("tiny-term.locations.buffer")
local lists = require("tiny-term.locations.list")
local notify = require("tiny-term.util.notify")

---How long output may wait before it is looked at.
local POLL_MS = 50
---A step takes slices of this many locations, until it has run for `STEP_NS`.
local SLICE = 250
local STEP_NS = 10e6
---Output that has piled up is scanned in slices of this many lines.
local SCANNED_LINES = 2000

---@class tinyterm.ReportOpts
---@field stream tinyterm.Stream
---@field number integer of the command in the stream
---@field key? string stands for the command, if it is known
---@field title string
---@field quickfix? boolean
---@field diagnostics? boolean
---@field unattended? boolean the user did not just ask for it, so their own list stays the current one

---@class tinyterm.Report: tinyterm.ReportOpts
---@field items vim.quickfix.entry[] the locations that have been copied
---@field settled integer how many of the first `items` can no longer change
---@field seen table<integer, vim.quickfix.entry> the provisional locations at the last step, by index
---@field list_at_start integer the id of the list that was current
---@field list? tinyterm.List
---@field set? tinyterm.Diagnostics
---@field on_complete? fun(counts: tinyterm.LocationCounts) set once the command has ended
---@field is_scheduled? boolean
---@field is_closed? boolean
local Report = {}
Report.__index = Report

local M = {}

---@return table
local function diagnostics()
  return require("tiny-term.locations.diagnostics")
end

---How many items after the first `skip` of one table are like those after `other_skip` of another.
---@param items table<integer, vim.quickfix.entry>
---@param skip integer
---@param others table<integer, vim.quickfix.entry>
---@param other_skip integer
---@return integer
local function count_alike(items, skip, others, other_skip)
  local count = 1
  while items[skip + count] and vim.deep_equal(items[skip + count], others[other_skip + count]) do
    count = count + 1
  end
  return count - 1
end

---Removes what an earlier run of a command has left.
---@param key string?
---@param opts { quickfix?: boolean, diagnostics?: boolean }
function M.clear(key, opts)
  if key and opts.quickfix then
    lists.empty(key)
  end
  if key and opts.diagnostics then
    diagnostics().remove(key)
  end
end

---Scans a command's output for at most one step's time.
---@param stream tinyterm.Stream
---@param number integer
---@return boolean is_done
local function scan(stream, number)
  local deadline = vim.uv.hrtime() + STEP_NS
  repeat
    if stream:scan_ahead(number, SCANNED_LINES) then
      return true
    end
  until vim.uv.hrtime() > deadline
  return false
end

---Calls `callback` as soon as a command's locations can be asked for without a stall.
---@param stream tinyterm.Stream
---@param number integer
---@param callback fun()
function M.when_scanned(stream, number, callback)
  if scan(stream, number) then
    return callback()
  end
  vim.defer_fn(function()
    notify.try(M.when_scanned, stream, number, callback)
  end, 0)
end

---@param opts tinyterm.ReportOpts
---@return tinyterm.Report
function M.new(opts)
  local state = { items = {}, settled = 0, seen = {}, list_at_start = lists.current_id() }
  return setmetatable(vim.tbl_extend("error", opts, state), Report)
end

---@param kept integer how many of the first items have been published as they are
function Report:publish_list(kept)
  local is_first, current = not self.list, lists.current_id()
  self.list = self.list or lists.acquire(self.key, self.title)
  lists.write(self.list, self.items, kept)
  -- A list that was made since the command started is the one that the user is working with.
  if is_first and current == self.list_at_start and not self.unattended then
    lists.select(self.list)
  end
end

---Puts `fresh` after the settled items, in the place of the provisional ones.
---@param fresh vim.quickfix.entry[]
function Report:publish(fresh)
  local items, before = self.items, #self.items
  local same = count_alike(fresh, 0, items, self.settled)
  local kept = self.settled + same
  if kept == before and same == #fresh then
    return
  end
  for index = kept + 1, math.max(before, self.settled + #fresh) do
    items[index] = fresh[index - self.settled]
  end
  if self.quickfix then
    self:publish_list(kept)
  end
  if self.diagnostics then
    if not self.set or kept < before then
      self.set, kept = diagnostics().start(self.key), 0
    end
    diagnostics().add(self.set, items, kept + 1)
  end
end

---Copies one slice.
---@return boolean more whether settled locations are left
---@return tinyterm.LocationCounts
function Report:copy_slice()
  local limit = #self.items - self.settled + SLICE
  local json, counts = self.stream:locations(self.number, self.settled, buffer.of, limit)
  local fresh = vim.json.decode(json)
  local settled = math.min(counts.settled - self.settled, #fresh)
  -- A provisional location may be from half a line. It is shown once two steps have seen it alike,
  -- since changing one item of a list costs as much as writing the whole list.
  local ready = settled + count_alike(fresh, settled, self.seen, self.settled + settled)
  self.seen = {}
  for index = settled + 1, #fresh do
    self.seen[self.settled + index] = fresh[index]
  end
  self:publish(vim.list_slice(fresh, 1, ready))
  self.settled = self.settled + settled
  return self.settled < counts.settled, counts
end

function Report:step()
  if not scan(self.stream, self.number) then
    return self:schedule(0)
  end
  local deadline = vim.uv.hrtime() + STEP_NS
  local more, counts
  repeat
    more, counts = self:copy_slice()
  until not more or vim.uv.hrtime() > deadline
  if more or #self.items < counts.total then
    self:schedule(more and 0 or POLL_MS)
  elseif self.on_complete then
    self:close()
    self.on_complete(counts)
  end
end

---@param delay integer
function Report:schedule(delay)
  if self.is_scheduled then
    return
  end
  self.is_scheduled = true
  vim.defer_fn(function()
    self.is_scheduled = false
    if not self.is_closed then
      notify.try(self.step, self)
    end
  end, delay)
end

---Call when the command has printed.
function Report:on_output()
  self:schedule(POLL_MS)
end

---Call when the command has ended. `on_complete` runs once all its locations have been copied.
---@param on_complete fun(counts: tinyterm.LocationCounts)
function Report:finish(on_complete)
  self.on_complete = on_complete
  self:step()
end

---Stops copying, and leaves what has been copied.
function Report:close()
  if self.list and not self.is_closed then
    lists.release(self.list)
  end
  self.is_closed = true
end

return M
