-- Private. Terminals that outlive the editor. Each runs in a tmux server of its own, so that it has
-- exactly the environment it was started with, and a record on disk says that it is there.
local notify = require("tiny-term.util.notify")
local registry = require("tiny-term.terminal.registry")
local stored = require("tiny-term.terminal.session.record")

local tmux = require("tiny-term.native")()._private.tmux

local M = {}

local SHARE = require("tiny-term.util.root") .. "/share"
local START_TIMEOUT_MS = 10000

---@class tinyterm.Server
---@field socket string
---@field record string the path of its record

---@return string
local function folder()
  return vim.fn.stdpath("state") .. "/tiny-term/persist"
end

---@param server tinyterm.Server
function M.forget(server)
  os.remove(server.record)
  os.remove(server.socket)
end

---@param server tinyterm.Server
---@return boolean
function M.is_gone(server)
  local answered, output, complaint = pcall(tmux.run, { "has-session" }, { socket = server.socket })
  -- A server that is stuck, or of another version than this tmux, still has its process.
  local why = answered and not output and complaint or ""
  return (why:find("^no server") or why:find("No such file") or why:find("server exited")) ~= nil
end

---The records whose servers are alive and that no terminal of this editor stands for.
---@return tinyterm.Record[]
function M.unclaimed()
  local claimed, records = {}, {}
  for _, term in ipairs(registry.all()) do
    claimed[term.settings.server and term.settings.server.record or ""] = true
  end
  for name in vim.fs.dir(folder()) do
    local path = folder() .. "/" .. name
    local ok, record = pcall(function()
      return vim.json.decode(table.concat(vim.fn.readfile(path)))
    end)
    if ok and not claimed[path] and stored.is_readable(record) and record.socket then
      record.server = { socket = record.socket, record = path }
      if M.is_gone(record.server) then
        M.forget(record.server)
      else
        records[#records + 1] = record
      end
    end
  end
  return records
end

---The command of the pane. To the program, $TMUX is what it is to Neovim.
---@param plan tinyterm.Launch
---@return string[]
local function pane_command(plan)
  local command = { "/bin/sh", SHARE .. "/pane.sh", vim.fn.exepath("tmux"), "/usr/bin/env" }
  local passed = { TMUX = vim.env.TMUX, TMUX_PANE = vim.env.TMUX_PANE }
  if plan.clear_env then
    passed = vim.tbl_extend("keep", plan.env, { TERM = "screen-256color" })
  end
  vim.list_extend(command, plan.clear_env and { "-i" } or { "-u", "TMUX", "-u", "TMUX_PANE" })
  for name, value in pairs(passed) do
    command[#command + 1] = name .. "=" .. value
  end
  -- `env` would take a program with `=` in its path for one more variable.
  vim.list_extend(command, { "/bin/sh", "-c", 'exec "$@"', "sh" })
  return vim.list_extend(command, plan.command --[[@as string[] ]])
end

---@param term tinyterm.Terminal
---@param plan tinyterm.Launch
---@return tinyterm.Server
local function start_server(term, plan)
  local name = ("tiny-term-%d-%d-%d"):format(os.time(), vim.fn.getpid(), vim.uv.hrtime() % 1e6)
  local win = term:valid() and term.win or 0
  local size = vim.fn.getwininfo(win == 0 and vim.api.nvim_get_current_win() or win)[1] or {}
  vim.fn.mkdir(folder(), "p", "0700")
  local argv = { "-L", name, "-f", SHARE .. "/tmux.conf", "new-session", "-d", "-s", "main" }
  vim.list_extend(argv, { "-x", tostring(size.width), "-y", tostring(size.height) })
  vim.list_extend(argv, { "-P", "-F", "#{socket_path}", "--", unpack(pane_command(plan)) })
  local env = vim.tbl_extend("keep", plan.env, { NVIM = vim.v.servername, PWD = plan.cwd })
  local socket, complaint =
    tmux.run(argv, { cwd = plan.cwd, env = env, timeout = START_TIMEOUT_MS })
  if not socket then
    notify.fail("tmux: %s", complaint)
  end

  local server = { socket = vim.trim(socket), record = ("%s/%s.json"):format(folder(), name) }
  local record = vim.tbl_extend("error", stored.describe(term), { socket = server.socket })
  local ok, cause = pcall(vim.fn.writefile, { vim.json.encode(record) }, server.record)
  if not ok then
    tmux.run({ "kill-server" }, { socket = server.socket })
    notify.fail("cannot keep track of a persistent terminal: %s", cause)
  end
  return server
end

---Finds or starts the server of a terminal.
---@param term tinyterm.Terminal
---@param plan tinyterm.Launch what is to run in it
---@return tinyterm.Launch plan what the terminal's job runs to show that
function M.attach(term, plan)
  local server = term.settings.server
  if server and M.is_gone(server) then
    M.forget(server)
    server = nil
  end
  local record = not server
    and vim.iter(M.unclaimed()):find(function(candidate)
      return stored.tid(candidate) == term.native:tid()
    end)
  server = server or record and record.server or start_server(term, plan)
  term.settings.server = server
  return { command = { "/bin/sh", SHARE .. "/attach.sh", server.socket }, cwd = plan.cwd, env = {} }
end

---@param term tinyterm.Terminal
---@return boolean
function M.lives(term)
  return not M.is_gone(term.settings.server --[[@as tinyterm.Server]])
end

---Ends a terminal's process for good.
---@param term tinyterm.Terminal
function M.kill(term)
  local server = term.settings.server --[[@as tinyterm.Server]]
  tmux.run({ "kill-server" }, { socket = server.socket })
  term.settings.server = nil
  M.forget(server)
end

return M
