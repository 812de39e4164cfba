-- Private, but session files call `expect` and `restore`, so those two stay.
--
-- Neovim's sessions know a terminal only by its buffer's name, from which they would start the
-- bare program again. Two added lines make those buffers stand-ins for ours.
local notify = require("tiny-term.util.notify")
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")
local stored = require("tiny-term.terminal.session.record")
local window = require("tiny-term.terminal.window")

local M = {}

---Under `pcall`, so that the session still opens without the plugin.
local CALL = 'lua pcall(function() require("tiny-term.terminal.session").%s end)'
local GROUP = "tiny-term.session"

---The records of the session that is being read.
---@type tinyterm.Record[]
local expected = {}

---Adds our terminals to the session file that has just been written.
function M.save()
  if not vim.o.sessionoptions:find("terminal") then
    return
  end
  local records = {}
  for _, term in ipairs(registry.active()) do
    -- A command that has ended is not run again, by us or by Neovim.
    local record = term.native:_is_running() and stored.describe(term) or { ended = true }
    record.pid = vim.b[term.buf].terminal_job_pid
    records[#records + 1] = record
  end
  local lines = vim.fn.readfile(vim.v.this_session)
  if #records > 0 and not (lines[1] or ""):find("tiny-term.terminal.session", 1, true) then
    table.insert(lines, 1, CALL:format(("expect(%q)"):format(vim.json.encode(records))))
    -- The last line is a modeline.
    table.insert(lines, #lines, CALL:format("restore()"))
    vim.fn.writefile(lines, vim.v.this_session)
  end
end

---Session plugins save from VimLeavePre, where SessionWritePost does not fire.
function M.save_if_missed()
  local stat = vim.uv.fs_stat(vim.v.this_session)
  if stat and os.time() - stat.mtime.sec < 10 then
    M.save()
  end
end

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
  term = term and not taken[term] and term or stored.revive(record)
  taken[term], term.opts.position = true, record.win.position
  if not term.native:_is_running() then
    local engine = require("tiny-term.terminal")
    local ok, cause = pcall(engine.start, term, false)
    if not ok then
      engine.close(term, { detach = true })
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
    window.occupy(win, own)
    if panes.EDGES[own.position] then
      own.size = 0
      require("tiny-term.terminal.window.split").note_drag(win, own)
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
