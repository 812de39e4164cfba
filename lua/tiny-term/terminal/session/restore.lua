-- Private. Brings our terminals back while a session file is read. The file calls `expect` first,
-- which keeps Neovim from starting their programs, and `restore` last.
local detached = require("tiny-term.terminal.session.detached")
local lifecycle = require("tiny-term.terminal.lifecycle")
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local split = require("tiny-term.terminal.window.split")
local stored = require("tiny-term.terminal.session.record")
local window = require("tiny-term.terminal.window")

local M = {}

local GROUP = "tiny-term.session"

---The records of the session that is being read.
---@type tinyterm.Record[]
local expected = {}

---@param buf integer
---@return integer? pid
local function pid_in_name(buf)
  return tonumber(vim.api.nvim_buf_get_name(buf):match("^term://.-//(%d+):")) --[[@as integer?]]
end

---@param json string
function M.expect(json)
  expected = vim.json.decode(json)
  local pids = {}
  for _, record in ipairs(expected) do
    pids[record.pid or 0] = record.ended or stored.is_readable(record)
  end
  vim.api.nvim_create_autocmd("BufNew", {
    group = vim.api.nvim_create_augroup(GROUP, {}),
    pattern = "term://*",
    callback = function(ev)
      if pids[pid_in_name(ev.buf)] then
        -- With this set, Neovim takes the buffer for a terminal that has been started.
        vim.b[ev.buf].term_title = ""
      end
    end,
  })
end

---@param record tinyterm.Record
---@param taken table<tinyterm.Terminal, true>
---@return tinyterm.Terminal
local function bring_back(record, taken)
  local term = registry.find(stored.tid(record))
  term = term and not taken[term] and term or detached.from_record(record)
  taken[term], term.opts.position = true, record.win.position
  if not term.native:_is_running() then
    local ok, cause = pcall(lifecycle.start, term, false)
    if not ok then
      lifecycle.close(term, { detach = true })
      error(cause, 0)
    end
  end
  return term
end

---@param term tinyterm.Terminal
---@param wins integer[] the windows that the session has made for it
local function place(term, wins)
  local pane = window.new_pane(term)
  for _, win in ipairs(wins) do
    vim.api.nvim_win_set_buf(win, term.buf --[[@as integer]])
    local own = vim.tbl_extend("force", {}, pane) --[[@as tinyterm.Pane]]
    -- Sessions have no floats, so the user had moved this one.
    own.position = own.position == "float" and "current" or own.position
    window.attach_pane(win, own)
    if panes.EDGES[own.position] then
      own.size = 0
      split.remember_size(win, own)
    end
  end
end

function M.restore()
  vim.api.nvim_del_augroup_by_name(GROUP)
  local stand_ins, taken = {}, {}
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buf].buftype ~= "terminal" and vim.b[buf].term_title == "" then
      stand_ins[pid_in_name(buf) or 0] = buf
    end
  end
  for _, record in ipairs(expected) do
    local term = stored.is_readable(record) and notify.try(bring_back, record, taken)
    if term and term.buf then
      -- When the terminal has outlived the session's loading, the session shows its real buffer.
      place(term, vim.fn.win_findbuf(stand_ins[record.pid] or term.buf))
    end
  end
  for _, buf in pairs(stand_ins) do
    vim.api.nvim_buf_delete(buf, { force = true })
  end
  expected = {}
end

return M
