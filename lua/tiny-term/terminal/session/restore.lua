-- Private. Brings our terminals back while a session file is read. The file calls `expect` first,
-- which keeps Neovim from starting their programs, and `restore` last.
local detached = require("tiny-term.terminal.session.detached")
local lifecycle = require("tiny-term.terminal.lifecycle")
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local placement = require("tiny-term.terminal.window.placement")
local registry = require("tiny-term.terminal.registry")
local split = require("tiny-term.terminal.window.split")
local without_autocmds = require("tiny-term.util.without_autocmds")

local core = require("tiny-term.native")()._private.terminal

local M = {}

local GROUP = "tiny-term.session"

---Our buffers in the session that is being read.
---@type tinyterm.SessionBuffer[]
local expected = {}

---The empty buffers that hold the place of our terminals meanwhile, by the pid in their names.
---@type table<integer, integer?>
local placeholders = {}

---@param buf integer
---@return integer? pid
local function pid_in_name(buf)
  return tonumber(vim.api.nvim_buf_get_name(buf):match("^term://.-//(%d+):")) --[[@as integer?]]
end

---@param json string
function M.expect(json)
  expected, placeholders = notify.try(core.parse_session, json) or {}, {}
  local is_ours, group = {}, vim.api.nvim_create_augroup(GROUP, {})
  for _, buffer in ipairs(expected) do
    is_ours[buffer.pid] = true
  end
  vim.api.nvim_create_autocmd("BufNew", {
    group = group,
    pattern = "term://*",
    callback = function(ev)
      local pid = pid_in_name(ev.buf)
      if pid and is_ours[pid] and vim.bo[ev.buf].buftype ~= "terminal" then
        placeholders[pid] = ev.buf
        -- With this set, Neovim does not start the program that the buffer's name gives.
        vim.b[ev.buf].term_title = ""
      end
    end,
  })
  vim.api.nvim_create_autocmd("BufReadCmd", {
    group = group,
    pattern = "term://*",
    callback = function(ev)
      -- With "localoptions" the session sets 'buftype' to "terminal", which only a terminal allows.
      if placeholders[pid_in_name(ev.buf) or 0] == ev.buf then
        without_autocmds({ "TermOpen" }, vim.api.nvim_open_term, ev.buf, {})
      end
    end,
  })
end

---Starts the terminal of a record, unless the editor has it running already.
---@param record tinyterm.Record
---@param taken table<tinyterm.Terminal, true> the terminals of earlier records with the same id
---@return tinyterm.Terminal
local function start(record, taken)
  local term = registry.find(record.tid --[[@as string]])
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
  local pane = placement.new_pane(term)
  for _, win in ipairs(wins) do
    vim.api.nvim_win_set_buf(win, term.buf --[[@as integer]])
    local own = vim.tbl_extend("force", {}, pane) --[[@as tinyterm.Pane]]
    -- A session stores no floating window, so the user had moved this terminal to an ordinary one.
    own.position = own.position == "float" and "current" or own.position
    placement.attach_pane(win, own)
    if panes.EDGES[own.position] then
      own.size = 0
      split.remember_size(win, own)
    end
  end
end

function M.restore()
  vim.api.nvim_del_augroup_by_name(GROUP)
  local taken = {}
  for _, buffer in ipairs(expected) do
    local term = buffer.record and notify.try(start, buffer.record, taken)
    if term and term.buf then
      -- A terminal that was running before the session was read has its own buffer in its windows.
      place(term, vim.fn.win_findbuf(placeholders[buffer.pid] or term.buf))
    elseif buffer.problem then
      notify.warn(buffer.problem .. ", and was not started")
    end
  end
  for _, buf in pairs(placeholders) do
    without_autocmds({ "TermClose" }, vim.api.nvim_buf_delete, buf, { force = true })
  end
  expected, placeholders = {}, {}
end

return M
