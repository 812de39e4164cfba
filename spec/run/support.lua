-- A child Neovim that edits a small project, for the specs of runs.
local Editor = require("spec.support.terminals")

local Project = setmetatable({}, { __index = Editor })
Project.__index = Project

-- Counts its runs in the file `runs`, prints the file `log`, and fails if that holds an error.
Project.BUILD = "sh build.sh"

local SOURCE = "one\ntwo\nthree\n"

-- Shells get a home of their own, so that no rc file of the machine is read.
function Project:launch(opts)
  opts = vim.tbl_extend("force", {}, opts or {})
  opts.home = opts.home or Editor.tempdir()
  opts.env = vim.tbl_extend("force", { HOME = opts.home, ZDOTDIR = false }, opts.env or {})
  Editor.launch(self, opts)
  if not self:read("build.sh") then
    self:write(".git/HEAD", "ref: refs/heads/main\n")
    self:write("build.sh", "echo run >> runs; cat log; ! grep -q error log\n")
    self:write("log", "a.c:2:3: error: broken\n")
    self:write("a.c", SOURCE)
    self:write("b.c", SOURCE)
  end
  self:cmd("edit a.c")
  return self
end

-- The current list, or the one with `id`, as "name:line:column type text".
function Project:list(id)
  return self:lua(
    [[
      return vim.tbl_map(function(item)
        local name = vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ":p:.")
        return ("%s:%d:%d %s %s"):format(name, item.lnum, item.col, item.type, item.text)
      end, vim.fn.getqflist({ id = ..., items = 1 }).items)
    ]],
    id or 0
  )
end

function Project:list_becomes(expected)
  Editor.poll(function()
    return vim.deep_equal(self:list(), expected)
  end, function()
    return ("the list %s, not %s\n%s"):format(
      vim.inspect(expected),
      vim.inspect(self:list()),
      self:screen_text()
    )
  end)
end

function Project:list_id()
  return self:get("vim.fn.getqflist({ id = 0 }).id")
end

-- Does `action`, which is Lua code or a function, and returns the next message.
function Project:outcome_of(action, ...)
  local before = #self:notes()
  if type(action) == "string" then
    self:lua(action, ...)
  else
    action()
  end
  return self:wait("notes[... + 1]", before).message
end

-- Runs a command to its end, and returns the line that tells its outcome. `term` is its terminal.
function Project:run(cmd, opts)
  return self:outcome_of("term = tt.run(...)", cmd, opts or vim.empty_dict())
end

function Project:rerun()
  return self:outcome_of("term = tt.rerun()")
end

-- How often `BUILD` has started.
function Project:runs()
  return select(2, (self:read("runs") or ""):gsub("\n", ""))
end

function Project:shell_is_idle()
  self:wait("require('tiny-term.terminal').stream(shell):is_idle()")
end

-- Opens a shell in a split, as the global `shell`, and stays in the code.
function Project:open_shell(program, opts)
  local defaults = { shell = program or "bash", win = { position = "bottom", enter = false } }
  self:lua("shell = tt.open(nil, ...)", vim.tbl_extend("force", defaults, opts or {}))
  self:shell_is_idle()
end

function Project:type_in_shell(text)
  self:lua("vim.fn.chansend(vim.bo[shell.buf].channel, ...)", text)
end

-- Types a command into the shell, and waits for its end and the next prompt.
function Project:shell_runs(line)
  local before = self:get("#shell:history()")
  self:type_in_shell(line .. "\r")
  self:wait("(shell:history()[... + 1] or {}).code", before)
  self:shell_is_idle()
end

-- As `Editor.each`.
function Project.each(opts)
  return setmetatable(require("spec.support.child").each(opts, getfenv(2)), Project)
end

return Project
