-- Private. Works out what a terminal's job will run. A missing directory or program is an error
-- here, before a buffer or window has been made.
local compat = require("tiny-term.util.compat")
local notify = require("tiny-term.util.notify")

local native = require("tiny-term.native")()._private

local M = {}

---@class tinyterm.Launch
---@field command string|string[] as `jobstart` takes it
---@field argv? string[] the program behind `command` and its arguments, for the shell integration
---@field cwd string
---@field env table<string, string>
---@field clear_env? boolean
---@field secret? string what the shell integration puts into its reports
---@field secret_file? string the file from which the shell reads it
---@field piped? boolean the output does not come from the job, but from a tmux pane

---Finds a program from the job's directory and with the job's $PATH. Neovim would use its own.
---@param program string
---@param cwd string
---@param path string? the job's $PATH, if it has its own
---@return string?
local function locate(program, cwd, path)
  local candidates = { program }
  if program:find(compat.IS_WINDOWS and "[/\\]" or "/") then
    candidates = { vim.fn.isabsolutepath(program) == 1 and program or cwd .. "/" .. program }
  elseif path then
    local separator = compat.IS_WINDOWS and ";" or ":"
    for index, dir in ipairs(vim.split(path, separator, { trimempty = true })) do
      table.insert(candidates, index, dir .. "/" .. program)
    end
  end
  return vim.iter(candidates):find(function(candidate)
    return vim.fn.executable(candidate) == 1
  end)
end

---For a command line that only starts a shell, such as "zsh -l", that shell and its arguments.
---@param cmd tinyterm.Command?
---@param cwd string
---@param path string?
---@return string[]?
local function named_shell(cmd, cwd, path)
  local words = type(cmd) == "string" and native.job.plain_shell_command(cmd)
  local program = words and locate(words[1] --[[@as string]], cwd, path)
  return words and program and { program, unpack(words, 2) } or nil
end

---@param settings tinyterm.Settings
---@return tinyterm.Launch
function M.prepare(settings)
  local cmd, cwd = settings.identity.cmd, settings.cwd
  if vim.fn.isdirectory(cwd) == 0 then
    notify.fail("no such directory: %s", cwd)
  end
  if settings.persist and vim.fn.executable("tmux") == 0 then
    notify.fail("persist needs tmux, which is not installed or not on $PATH")
  end
  local env = vim.tbl_map(tostring, settings.env or {})
  local argv = native.terminal.argv(cmd, settings.shell or vim.o.shell)
  local program = argv[1] or ""
  argv[1] = locate(program, cwd, env.PATH)
    or notify.fail("no such program, or it is not executable: %s", program)
  -- Neovim runs a string with all of its 'shell' options, which matter on Windows.
  local by_neovim = type(cmd) == "string" and not (settings.shell or settings.persist)
  return {
    command = by_neovim and cmd --[[@as string]] or argv,
    argv = named_shell(cmd, cwd, env.PATH) or argv,
    cwd = cwd,
    env = env,
    clear_env = settings.clear_env,
  }
end

return M
