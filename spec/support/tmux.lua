-- A real tmux server on a private socket, with one session, `main`, whose panes run `sh`.
--
--   local tmux = require("spec.support.tmux").each()  -- a fresh server for every `it`
--   local nvim = Child.each(function() return { env = tmux:env() } end)
local Child = require("spec.support.child")

local Tmux = {}
Tmux.__index = Tmux

function Tmux.each()
  local scope, self = getfenv(2), setmetatable({}, Tmux)
  scope.before_each(function()
    self.socket = Child.tempdir() .. "/tmux"
    self:start()
  end)
  scope.after_each(function()
    self:stop()
  end)
  return self
end

-- Runs a command that must succeed, and returns its output without the last newline.
function Tmux:run(...)
  local argv = { "tmux", "-u", "-S", self.socket, "-f", "/dev/null", ... }
  local result = vim.system(argv, { env = { SHELL = "/bin/sh", ENV = "" } }):wait(20000)
  assert(result.code == 0, result.stderr)
  return (result.stdout:gsub("\n$", ""))
end

function Tmux:start()
  local started = self:run("new-session", "-dP", "-s", "main", "-F", "#{pid} #{pane_id}", "sh")
  local pid, pane = started:match("(%d+) (%S+)")
  self.pid, self.pane = tonumber(pid), pane
  -- The default is a login shell, which would read the profile of whoever runs the specs.
  self:run("set-option", "-g", "default-command", "exec sh")
end

function Tmux:stop()
  vim.uv.kill(self.pid, "sigcont")
  self:run("kill-server")
  Child.poll(function()
    local probe = vim.system({ "tmux", "-S", self.socket, "list-sessions" }):wait(20000)
    return probe.stderr:find("no server running") or probe.stderr:find("error connecting")
  end, "the tmux server to end")
end

-- Leaves the server alive, but answering nobody.
function Tmux:hang()
  vim.uv.kill(self.pid, "sigstop")
end

-- The variables of a program that runs in the first pane.
function Tmux:env()
  return { TMUX = ("%s,%d,0"):format(self.socket, self.pid), TMUX_PANE = self.pane }
end

-- Expands a format for a pane, by default the session's active one.
function Tmux:show(format, target)
  return self:run("display-message", "-p", "-t", target or "main:", format)
end

-- The id of each window's active pane.
function Tmux:windows()
  return vim.split(self:run("list-windows", "-a", "-F", "#{pane_id}"), "\n")
end

return Tmux
