-- A child Neovim for specs of persistent terminals. It ends the tmux servers that a spec leaves.
local Editor = require("spec.support.terminals")

local Persist = setmetatable({}, { __index = Editor })
Persist.__index = Persist

-- Adds its process id to the file `pids`, prints the numbers up to 100, and then echoes its input.
Persist.SERVER = "echo $$ >> pids; seq 100; exec cat"

-- Waits for the file `go`.
Persist.AWAIT_GO = "until [ -e go ]; do sleep 0.01; done"

-- As `Child.each`. The editor has a home of its own, whose `bin` comes first on its $PATH.
function Persist.each()
  local scope, self = getfenv(2), setmetatable({}, Persist)
  scope.before_each(function()
    local home = Editor.tempdir()
    vim.fn.mkdir(home .. "/bin")
    vim.fn.writefile({ "set -g status-left THEIRS", "set -g status on" }, home .. "/.tmux.conf")
    self.others = {}
    self:launch({ home = home, env = { HOME = home, PATH = home .. "/bin:" .. vim.env.PATH } })
  end)
  scope.after_each(function()
    for _, socket in ipairs(self:sockets()) do
      -- The editor removes the folder of a terminal that has just ended.
      local ok, cause = pcall(self.tmux, self, socket, "kill-server")
      assert(ok or not vim.uv.fs_stat(socket), cause)
    end
    for _, other in ipairs(self.others) do
      other:stop()
    end
    self:stop()
  end)
  return self
end

-- A second editor in the same directory and with the same stored data.
function Persist:another()
  local opts = vim.tbl_extend("force", self.opts, { cwd = self.cwd })
  table.insert(self.others, setmetatable({}, Persist):launch(opts))
  return self.others[#self.others]
end

-- Makes the command `name` the editor's `tmux`, as an upgrade in place would.
function Persist:install_tmux(name)
  os.remove(self.home .. "/bin/tmux")
  assert(vim.fn.executable(name) == 1, name .. " is missing: run scripts/tools " .. name)
  assert(vim.uv.fs_symlink(vim.fn.exepath(name), self.home .. "/bin/tmux"))
end

function Persist:store()
  return self.home .. "/state/nvim/tiny-term/persist"
end

-- The paths in the store that match a pattern. By default, those of all terminals.
function Persist:stored(pattern)
  return vim.fn.glob(self:store() .. "/" .. (pattern or "*-*"), true, true)
end

function Persist:sockets()
  return self:stored("*/socket")
end

-- Runs a tmux command on a socket, whose whole path might be too long for tmux.
function Persist:tmux(socket, ...)
  local installed = self.home .. "/bin/tmux"
  local argv =
    { vim.uv.fs_stat(installed) and installed or "tmux", "-S", vim.fs.basename(socket), ... }
  return vim.trim(vim.system(argv, { cwd = vim.fs.dirname(socket) }):wait().stdout)
end

-- Toggles a persistent terminal at the top, and keeps it in the global `term`.
function Persist:toggle(cmd, opts)
  local defaults = { persist = true, name = "server", win = { position = "top" } }
  self:lua(
    "term = tt.toggle(...)",
    cmd or Persist.SERVER,
    vim.tbl_extend("keep", opts or {}, defaults)
  )
end

-- The process ids of all the commands that have started, once there is one.
function Persist:pids()
  return Editor.poll(function()
    local pids =
      vim.tbl_map(tonumber, vim.split(self:read("pids") or "", "\n", { trimempty = true }))
    return pids[1] and pids
  end, "a command to start")
end

-- Types a line into the terminal of `SERVER`, and waits for the command's answer.
function Persist:answers(line)
  self:prints("100")
  self:wait_mode("t")
  self:type(line .. "<CR>")
  self:prints(line .. "\n" .. line)
end

return Persist
