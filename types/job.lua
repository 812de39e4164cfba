---@meta

---@class (partial) tinyterm.NativePrivate
---@field job tinyterm.NativeJob

---@class tinyterm.Injection
---@field argv string[]
---@field env table<string, string> the variables to add
---@field secret string

---@class tinyterm.NativeJob
---@field hold_pty? fun(pid: integer, tty: string): tinyterm.HeldPty? It exists only on Linux.
local job = {}

---The words of a command line that does no more than start bash, zsh or fish.
---@param line string
---@return string[]?
function job.plain_shell_command(line) end

---How to start `argv` with the shell integration, if it is an interactive shell that has one. Only
---then is `secret_file` written.
---@param argv string[]
---@param env table<string, string> the whole environment of the job
---@param scripts string the folder share/shell
---@param secret_file string
---@return tinyterm.Injection?
function job.integrate(argv, env, scripts, secret_file) end

---The pty of a job, whose side of it stays open until `release`.
---@class tinyterm.HeldPty
---@field job_has_ended fun(self): boolean
---@field has_unread_output fun(self): boolean
---@field release fun(self)
