-- A child Neovim for terminal specs: `tt` is the plugin, and a few questions come up in all of them.
local Child = require("spec.support.child")

local Editor = setmetatable({}, { __index = Child })
Editor.__index = Editor

local PRELUDE = "lua _G.tt, _G.api = require('tiny-term'), vim.api"

function Editor:launch(opts)
  opts = vim.tbl_extend("force", {}, opts or {})
  opts.args = vim.list_extend({ "--cmd", PRELUDE }, opts.more_args or {})
  return Child.launch(self, opts)
end

-- The number of windows on the current tab page.
function Editor:windows()
  return #self:api("tabpage_list_wins", 0)
end

function Editor:buffers()
  return #self:api("list_bufs")
end

-- The text of the terminal in the global `name`, without the blank rows at its end.
function Editor:output(name)
  local lines = self:lines(self:get((name or "term") .. ".buf"))
  return (table.concat(lines, "\n"):gsub("%s+$", ""))
end

function Editor:prints(text, name)
  Child.poll(function()
    return self:output(name):find(text, 1, true)
  end, function()
    return ("%q in:\n%s"):format(text, self:output(name))
  end)
end

-- Waits until a file under the child's folder holds exactly `text`.
function Editor:receives(name, text)
  Child.poll(function()
    return self:read(name) == text
  end, function()
    return ("%s to be %q, not %q"):format(
      name,
      text:sub(1, 200),
      (self:read(name) or ""):sub(1, 200)
    )
  end)
end

-- Types the keys of each `{ keys, text }` in turn, and waits for the recorder to get that text and
-- Enter. Returns all that it has got.
function Editor:sends(cases)
  local expected = ""
  for _, case in ipairs(cases) do
    self:type(case[1])
    expected = expected .. case[2] .. "\r"
    self:receives("input", expected)
  end
  return expected
end

-- Lets everything that has been scheduled so far run.
function Editor:settle()
  self:lua(
    "_G.settled = false; vim.schedule(function() vim.schedule(function() settled = true end) end)"
  )
  self:wait("settled")
end

function Editor:pid_of(name)
  return self:get(("vim.b[%s.buf].terminal_job_pid"):format(name or "term"))
end

function Editor.is_alive(pid)
  return vim.uv.kill(pid, 0) == 0
end

function Editor.dies(pid)
  Child.poll(function()
    return not Editor.is_alive(pid)
  end, "process " .. pid .. " to end")
end

-- A command that prints `ready> ` and then copies its raw input to the file `input`.
Editor.RECORDER = "stty raw -echo; printf 'ready> '; exec cat > input"

-- As `Child.each`.
function Editor.each(opts)
  return setmetatable(Child.each(opts, getfenv(2)), Editor)
end

function Editor.start(opts)
  return setmetatable({}, Editor):launch(opts)
end

return Editor
