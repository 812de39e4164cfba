-- Private. Terminals that outlive the editor, each in a tmux server of its own. The core starts,
-- finds and ends the servers. `term.settings.server` is the name that it knows a terminal's one by.
local attachment = require("tiny-term.terminal.session.attachment")
local notify = require("tiny-term.util.notify")
local record = require("tiny-term.terminal.session.record")
local registry = require("tiny-term.terminal.registry")
local screen = require("tiny-term.shell.screen")

local core = require("tiny-term.native")()._private.tmux

local M = {}

local SCRIPTS = require("tiny-term.util.root") .. "/share/persist"

---The status of attach.sh when tmux refuses its client.
local CANNOT_ATTACH = 1

---The servers about whose unreadable records the user has been told.
---@type table<string, true?>
local warned = {}

---@return string
local function folder()
  return vim.fs.abspath(vim.fn.stdpath("state") .. "/tiny-term/persist")
end

---@return tinyterm.PersistStore
local function store()
  local tmux = vim.fn.exepath("tmux")
  return core.store(folder(), tmux ~= "" and vim.fs.abspath(tmux) or "tmux", SCRIPTS)
end

---The persistent terminals of all editors. Warns, once, of each whose record cannot be read.
---@param tid? string sets `matches` of the terminals with this id, and does not warn of those
---@return tinyterm.Persistent[]
function M.list(tid)
  local all = vim.uv.fs_stat(folder()) and store():list(tid) or {}
  for _, found in ipairs(all) do
    if found.problem and not (found.matches or warned[found.name]) then
      warned[found.name] = true
      notify.warn(found.problem)
    end
  end
  return all
end

---The variables that `jobstart` would add for the program, beneath those of the launch.
---@param launch tinyterm.Launch
---@return table<string, string>
local function environment(launch)
  local added = { NVIM = vim.v.servername, COLORTERM = vim.o.termguicolors and "truecolor" or nil }
  return vim.tbl_extend("force", added, launch.env)
end

---Finds or starts the server of a terminal, and changes its launch to a job that shows that.
---@param term tinyterm.Terminal
---@param launch tinyterm.Launch
function M.attach(term, launch)
  local tid, taken = term.native:tid(), {}
  for _, other in ipairs(registry.all()) do
    taken[#taken + 1] = other ~= term and other.settings.server or nil
  end
  -- A record that cannot be read might be this terminal's, so the user hears of it first.
  M.list(tid)
  local columns, rows = screen.size(term.buf --[[@as integer]])
  local attached = store():open({
    tid = tid,
    record = record.describe(term),
    launch = vim.tbl_extend("force", launch, { env = environment(launch) }),
    columns = columns or vim.o.columns,
    rows = rows or vim.o.lines,
    known = term.settings.server,
    taken = taken,
  })
  term.settings.server = attached:name()
  attachment.follow(term, attached)
  launch.command, launch.env, launch.clear_env = attached:command(vim.o.background), {}, nil
  launch.secret, launch.piped = attached:secret(), true
end

---Call when a terminal's job has ended by itself, before anything is told of that.
---@param term tinyterm.Terminal
---@param code integer
---@return tinyterm.PersistOutcome? outcome nil if the terminal is not persistent
function M.finish(term, code)
  local outcome = attachment.finish(term)
  if outcome then
    -- If the command still runs, closing what is left in this editor must not end it.
    term.settings.server = nil
  end
  -- A client that could not attach has printed why, which the user needs to see.
  return outcome == "detached" and code == CANNOT_ATTACH and "ended" or outcome
end

---Stops showing a persistent terminal, and ends its process for good unless `detach` is set.
---@param term tinyterm.Terminal
---@param detach? boolean
function M.stop(term, detach)
  local server = term.settings.server
  attachment.release(term, false)
  if server and not detach then
    term.settings.server = nil
    store():kill(server)
  end
end

return M
