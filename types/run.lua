---@meta
-- Runs and tasks.

---@class (partial) tinyterm.NativePrivate
---@field run tinyterm.NativeRun

---@class tinyterm.Task
---@field name string what its manifest calls it
---@field cmd string a line for the shell
---@field cwd string
---@field source string the tool that it belongs to, such as "make" or "pnpm"

---All that is needed to repeat a run.
---@class tinyterm.Run
---@field cmd tinyterm.Command
---@field cwd string
---@field env? table<string, string|number>
---@field save? boolean
---@field diagnostics? boolean
---@field shell? integer the id of the terminal in whose shell it was typed

---Where the editor is, and the project's saved commands.
---@class tinyterm.TaskPlace
---@field root string
---@field cwd string
---@field file? string
---@field saved string[]

---@class tinyterm.RunHistory
---@field last fun(self, root: string): tinyterm.Run?
---@field set_last fun(self, root: string, run: tinyterm.Run): boolean returns whether it may be stored
---@field store fun(self, root: string, run: tinyterm.Run): string? returns a warning
---The tasks with the recent ones first, the argument of `:TinyTermRun` for each, and the faults.
---@field choices fun(self, place: tinyterm.TaskPlace): tinyterm.Task[], string[], string[]

---@class tinyterm.ProcessTree
---@field living fun(self): integer[]

---@class tinyterm.NativeRun
---@field root fun(dir: string): string
---@field history fun(state: string): tinyterm.RunHistory
---@field process_tree fun(pid: integer): tinyterm.ProcessTree
---@field tasks fun(place: tinyterm.TaskPlace): tinyterm.Task[], string[]
---@field expand_file_names fun(line: string, all_special: boolean, expand: fun(name: string): string[]): string
---@field outcome fun(cmd: string, code: integer, seconds: number, counts: table, width: integer): string
