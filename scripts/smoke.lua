-- Usage: nvim --clean -l scripts/smoke.lua [PLUGIN]
-- Tries each part of the plugin once, with nothing but Neovim, so that it runs where the specs
-- cannot. PLUGIN is the folder of a built clone or of an unpacked archive, by default this one.
local IS_WINDOWS = vim.fn.has("win32") == 1
local DEADLINE_MS = 30000

local plugin = vim.fs.abspath(arg[1] or ".")
local project = vim.fn.tempname()
vim.fn.mkdir(project .. "/sub", "p")
project = vim.fs.normalize(assert(vim.uv.fs_realpath(project)))
vim.env.XDG_DATA_HOME, vim.env.XDG_STATE_HOME = project .. "/data", project .. "/state"
vim.o.swapfile = false
-- Git Bash sets $SHELL, while Neovim's other 'shell' options stay those of cmd.exe.
vim.o.shell = IS_WINDOWS and "cmd.exe" or "sh"
vim.opt.runtimepath:prepend(plugin)
vim.cmd("runtime! plugin/tiny-term*.lua")
vim.fn.chdir(project)
vim.fn.writefile({ "one", "two" }, "main.c")

local tiny_term = require("tiny-term")
tiny_term.setup({})

local failures = 0

---@param name string
---@param body fun()
local function check(name, body)
  vim.cmd("enew!")
  local ok, cause = pcall(body)
  failures = failures + (ok and 0 or 1)
  io.stdout:write(ok and "ok      " or "FAILED  ", name, ok and "" or ": " .. tostring(cause), "\n")
end

local function expect(expected, actual)
  if not vim.deep_equal(expected, actual) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

---Jobs prove themselves by a file. On Windows, when Neovim's own output is redirected, a job's output
---may go there and not to its terminal.
---@param path string
local function wait_for_file(path)
  local is_written = vim.wait(DEADLINE_MS, function()
    return vim.uv.fs_stat(path) ~= nil
  end)
  assert(is_written, path .. " was not written")
end

---@param line string a line of output that names the second line of main.c
local function expect_location(line)
  vim.api.nvim_set_current_line(line)
  expect(1, tiny_term.quickfix())
  local entry = assert(vim.fn.getqflist()[1])
  expect({ "main.c", 2 }, { vim.fs.basename(vim.fn.bufname(entry.bufnr)), entry.lnum })
end

check("the library loads", function()
  expect({ "a", "b c" }, tiny_term.parse("a 'b c'"))
end)

check("an error of the library reaches Lua", function()
  local _, cause = pcall(tiny_term.parse, "'a")
  assert(tostring(cause):find("no closing"), cause)
end)

check("a log is colorized", function()
  vim.api.nvim_set_current_line("\27[31mred\27[0m")
  tiny_term.colorize()
  expect("red", vim.api.nvim_get_current_line())
end)

check("a compiler's message is listed", function()
  expect_location("main.c:2:1: error: wrong")
end)

check("a file URL is listed", function()
  expect_location(("    at run (%s:2:1)"):format(vim.uri_from_fname(project .. "/main.c")))
end)

check("a marked file is found again", function()
  tiny_term.override_harpoon()
  vim.cmd("edit main.c")
  require("tiny-term.harpoon.mark").add_file()
  vim.cmd("enew")
  require("tiny-term.harpoon.ui").nav_file(1)
  expect("main.c", vim.fn.expand("%:t"))
end)

check("a terminal runs a script from its own directory", function()
  local script = IS_WINDOWS and ".\\x.bat" or "./x.sh"
  local path = project .. "/sub/" .. script:sub(3)
  vim.fn.writefile({ IS_WINDOWS and "@echo off" or "#!/bin/sh", "echo x > by-script" }, path)
  vim.fn.setfperm(path, "rwxr-xr-x")
  tiny_term.open({ script }, { cwd = project .. "/sub" })
  wait_for_file(project .. "/sub/by-script")
end)

if IS_WINDOWS then
  check("a network path keeps its backslashes", function()
    expect({ "dir", [[\\server\share]] }, tiny_term.parse([[dir \\server\share]]))
  end)

  check("CMD.EXE runs a command line", function()
    tiny_term.open("echo x > by-cmd", { shell = "CMD.EXE" })
    wait_for_file(project .. "/by-cmd")
  end)
end

vim.cmd(failures == 0 and "qall!" or "cquit")
