-- A real Neovim with the plugin, in a scratch folder of its own, driven by real keys.
--
--   local nvim = require("spec.support.child").each()  -- a fresh editor for every `it`
--   nvim:lua("term = require('tiny-term').open(...)", "cat")
--   nvim:type("hello<CR>")
--   nvim:sees("hello")
local Rpc = require("spec.support.rpc")

local Child = {}
Child.__index = Child

Child.root = vim.fs.abspath(vim.fs.dirname(debug.getinfo(1, "S").source:sub(2)) .. "/../..")
Child.root = assert(vim.uv.fs_realpath(Child.root))

-- Generous, because it is only ever waited out by a failing spec.
local DEADLINE_MS = tonumber(vim.env.DEADLINE_MS) or 20000

-- Notifications go to the global `notes`; `nvim:notes()` reads them.
local PRELUDE = [[
  _G.notes = {}
  vim.notify = function(message, level) table.insert(notes, { message = message, level = level }) end
]]

function Child.tempdir()
  local dir = vim.fn.tempname()
  vim.fn.mkdir(dir, "p")
  return assert(vim.uv.fs_realpath(dir))
end

-- Polls `probe` until it returns a true value, which is returned.
function Child.poll(probe, explain)
  local deadline = vim.uv.hrtime() + DEADLINE_MS * 1e6
  repeat
    local value = probe()
    if value then
      return value
    end
    vim.wait(5)
  until vim.uv.hrtime() > deadline
  error("timed out waiting for " .. (type(explain) == "function" and explain() or explain), 2)
end

-- Options: `cwd`, `home` (holds the XDG folders; share it to share stored data), `env` (false
-- unsets), `args` (more arguments), `plugin` (the plugin's folder, or false to go without).
function Child.start(opts)
  return setmetatable({}, Child):launch(opts)
end

-- One object that holds a fresh editor in every `it` of the calling `describe`. `opts` may be a
-- function that returns them.
function Child.each(opts, scope)
  scope = scope or getfenv(2)
  local self = setmetatable({}, Child)
  scope.before_each(function()
    self:launch(type(opts) == "function" and opts() or opts)
  end)
  scope.after_each(function()
    self:stop()
  end)
  return self
end

function Child:launch(opts)
  opts = opts or {}
  self.opts, self.cwd, self.home = opts, opts.cwd or Child.tempdir(), opts.home or Child.tempdir()
  local variables = vim.tbl_extend("force", vim.fn.environ(), {
    XDG_CONFIG_HOME = self.home .. "/config",
    XDG_DATA_HOME = self.home .. "/data",
    XDG_STATE_HOME = self.home .. "/state",
    XDG_CACHE_HOME = self.home .. "/cache",
    SHELL = "/bin/sh",
    PS1 = "sh> ",
    LC_ALL = "C.UTF-8",
    ENV = false,
    NVIM = false,
    TMUX = false,
    TMUX_PANE = false,
    TMUX_TMPDIR = self.home,
  }, opts.env or {})
  local env = {}
  for name, value in pairs(variables) do
    env[#env + 1] = value and name .. "=" .. value or nil
  end

  local argv = { vim.v.progpath, "--clean", "--embed", "--headless", "-n" }
  if opts.plugin ~= false then
    local prepend = ("lua vim.opt.runtimepath:prepend(%q)"):format(opts.plugin or Child.root)
    vim.list_extend(argv, { "--cmd", prepend })
  end
  vim.list_extend(argv, { "--cmd", "lua " .. PRELUDE:gsub("\n", " ") })
  self.rpc = Rpc.spawn(vim.list_extend(argv, opts.args or {}), self.cwd, env)
  self.pid = self.rpc.pid
  self:wait("vim.v.vim_did_enter == 1")
  return self
end

-- Ends the editor, and fails if it showed an error that the spec did not take with `errmsg()`.
function Child:stop()
  local ok, message = true, ""
  if not self.rpc.exit then
    if select(2, self.rpc:request(DEADLINE_MS, "nvim_get_mode")).blocking then
      self.rpc:notify("nvim_input", "<Esc>")
    end
    ok, message = self.rpc:request(DEADLINE_MS, "nvim_get_vvar", "errmsg")
    self.rpc:notify("nvim_command", "qall!")
    if not pcall(self.exited, self) then
      self.rpc.process:kill("sigkill")
    end
  end
  assert(ok and message == "", message)
  assert(not self.rpc.exit or self.rpc.exit.signal == 0 or self.killed, "Neovim crashed")
end

-- A new editor on the same folders.
function Child:restart(opts)
  self:stop()
  local same = { cwd = self.cwd, home = self.home }
  return self:launch(vim.tbl_extend("force", self.opts, same, opts or {}))
end

function Child:kill()
  self.killed = true
  self.rpc.process:kill("sigkill")
  self:exited()
end

-- Waits for the process to end, and returns its `code` and `signal`.
function Child:exited()
  return Child.poll(function()
    return self.rpc.exit
  end, "Neovim to exit")
end

-- Calls `nvim_<name>`.
function Child:api(name, ...)
  local ok, result = self.rpc:request(DEADLINE_MS, "nvim_" .. name, ...)
  if not ok then
    error(result, 2)
  end
  if result ~= vim.NIL then
    return result
  end
end

function Child:lua(code, ...)
  return self:api("exec_lua", code, { ... })
end

function Child:get(expression, ...)
  return self:lua("return " .. expression, ...)
end

-- Runs code that must fail with a plain string, and returns that string.
function Child:fails(code)
  local failure = self:get("{ pcall(assert(loadstring(...))) }", code)
  assert(failure[1] == false, "expected an error from: " .. code)
  return failure[2]
end

function Child:cmd(command)
  return self:api("exec2", command, { output = true }).output
end

function Child:type(keys)
  while keys ~= "" do
    keys = keys:sub(self:api("input", keys) + 1)
  end
end

function Child:mode()
  return self:api("get_mode").mode
end

-- The screen as a list of rows, without trailing blanks.
function Child:screen()
  return self:lua([[
    vim.cmd.redraw()
    local rows = {}
    for row = 1, vim.o.lines do
      local cells = {}
      for column = 1, vim.o.columns do cells[column] = vim.fn.screenstring(row, column) end
      rows[row] = table.concat(cells):gsub(" +$", "")
    end
    return rows
  ]])
end

function Child:screen_text()
  return table.concat(self:screen(), "\n")
end

-- Waits until a Lua expression is true in the child, and returns its value.
function Child:wait(expression, ...)
  local args = { ... }
  return Child.poll(function()
    return self:get(expression, unpack(args))
  end, function()
    return ("%s\n%s\n%s"):format(expression, self:screen_text(), vim.inspect(self:notes()))
  end)
end

--- Waits until the weak reference `expression` is nil. A compiled trace keeps the closures that it
--- has called, so the traces are dropped first.
function Child:wait_collected(expression)
  self:wait(("not jit.flush() and collectgarbage() and %s == nil"):format(expression))
end

function Child:wait_mode(mode)
  self:wait("vim.api.nvim_get_mode().mode == ...", mode)
end

-- Waits until `text` is on the screen, and returns its 0-based row and column.
function Child:sees(text)
  return unpack(Child.poll(function()
    for row, line in ipairs(self:screen()) do
      local start = line:find(text, 1, true)
      -- A number may well be part of the process id in a terminal's status line.
      if start and not (tonumber(text) and line:find("//%d+:")) then
        return { row - 1, vim.api.nvim_strwidth(line:sub(1, start - 1)) }
      end
    end
  end, function()
    return ("%q on the screen:\n%s"):format(text, self:screen_text())
  end))
end

function Child:click(row, column)
  self:api("input_mouse", "left", "press", "", 0, row, column)
  self:api("input_mouse", "left", "release", "", 0, row, column)
end

function Child:lines(buf)
  return self:api("buf_get_lines", buf or 0, 0, -1, true)
end

-- The messages given to `vim.notify` so far.
function Child:notes()
  return self:get("vim.tbl_map(function(note) return note.message end, notes)")
end

-- Returns `v:errmsg` and clears it.
function Child:errmsg()
  return self:lua("local message = vim.v.errmsg; vim.v.errmsg = ''; return message")
end

-- Writes a file under the child's folder, and returns its full path.
function Child:write(name, text)
  local path = self.cwd .. "/" .. name
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  local file = assert(io.open(path, "wb"))
  file:write(text)
  file:close()
  return path
end

-- The content of a file under the child's folder, or nil.
function Child:read(name)
  local file = io.open(self.cwd .. "/" .. name, "rb")
  if file then
    local text = file:read("*a")
    file:close()
    return text
  end
end

return Child
