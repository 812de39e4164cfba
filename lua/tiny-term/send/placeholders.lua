-- Private. Collects the value of each placeholder of a context template. The core writes them out.
-- One that has no value raises an error, so that no half-empty request is sent.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")

---How much of a failed command's output is sent.
local MAX_FAILURE_LINES = 50

---@type table<vim.diagnostic.Severity, string>
local SEVERITIES = { "error", "warning", "info", "hint" }

---The part of the current buffer that a template is about.
---@class tinyterm.Subject
---@field first integer
---@field last integer
---@field lines string[]
---@field is_selected boolean false if it is just the cursor's line

---@type table<string, fun(subject: tinyterm.Subject): tinyterm.ContextValue>
local M = {}

---@param buf? integer
---@return string?
local function path_of(buf)
  local name = buf and vim.bo[buf].buftype ~= "terminal" and vim.api.nvim_buf_get_name(buf) or ""
  return name ~= "" and name or nil
end

---@param entries tinyterm.ContextEntry[]
---@param why_empty string
---@return tinyterm.ContextEntry[]
local function at_least_one(entries, why_empty)
  return #entries > 0 and entries or notify.fail("%s", why_empty)
end

---@param name string
---@return string
local function current_file(name)
  return path_of(0) or notify.fail("{%s}: this buffer has no file", name)
end

function M.file()
  return { { path = current_file("file") } }
end

function M.position(subject)
  return { { path = current_file("position"), line = subject.first, last_line = subject.last } }
end

function M.selection(subject)
  return { { text = table.concat(subject.lines, "\n") } }
end

function M.diagnostics(subject)
  local found = vim.tbl_filter(function(it)
    return not subject.is_selected
      or it.lnum < subject.last and (it.end_lnum or it.lnum) + 1 >= subject.first
  end, vim.diagnostic.get(0))
  table.sort(found, function(a, b)
    return a.lnum < b.lnum or a.lnum == b.lnum and a.col < b.col
  end)
  local entries = vim.tbl_map(function(it)
    local text = ("%s: %s"):format(SEVERITIES[it.severity], it.message)
    return { path = path_of(0), line = it.lnum + 1, column = it.col + 1, text = text }
  end, found)
  local where = subject.is_selected and "the selection" or "this buffer"
  return at_least_one(entries, "{diagnostics}: there are none in " .. where)
end

function M.quickfix()
  local entries = {}
  for _, item in ipairs(vim.fn.getqflist()) do
    entries[#entries + 1] = {
      path = path_of(item.bufnr > 0 and item.bufnr or nil),
      line = item.lnum > 0 and item.lnum or nil,
      column = item.col > 0 and item.col or nil,
      text = vim.trim(item.text),
    }
  end
  return at_least_one(entries, "{quickfix}: the quickfix list is empty")
end

function M.marks()
  local entries = vim.tbl_map(function(mark)
    return { path = mark.path, line = mark.row }
  end, require("tiny-term.marks").files.locations())
  return at_least_one(entries, "{marks}: this project has no marks")
end

function M.failure()
  local latest, its_stream
  for _, term in ipairs(engine.all()) do
    local stream = engine.stream(term)
    local failed = stream and stream:last_failed()
    if failed and (not latest or failed.ended > latest.ended) then
      latest, its_stream = failed, stream
    end
  end
  if not (latest and its_stream) then
    notify.fail("{failure}: no command has failed")
  end
  return {
    command = latest.cmd or "",
    directory = vim.uv.fs_realpath(latest.cwd) or latest.cwd,
    status = latest.code,
    output = table.concat(its_stream:output(latest.number, MAX_FAILURE_LINES), "\n"),
  }
end

return M
