---@meta
-- Locations in output, a shell's reports, and the arguments of $EDITOR.

---@class (partial) tinyterm.NativePrivate
---@field locations tinyterm.NativeLocations
---@field reports fun(): tinyterm.NativeReports
---@field edits fun(arguments: string[], directory: string): tinyterm.Edit[]

---@class tinyterm.Output
---@field text string rows, with a newline between them
---@field directories string[] where a relative name may be, likeliest first
---@field widths? integer[] set if a terminal laid the rows out
---@field strwidth fun(text: string): integer

---@class tinyterm.NativeLocations
---@field items fun(output: tinyterm.Output, buffer_of: fun(file: string): integer): string JSON
---@field target fun(output: tinyterm.Output, row: integer, column: integer): string?, integer?, integer?
---@field process_directories fun(pid: integer): string[]

---@class tinyterm.Screen
---@field total integer
---@field height integer
---@field scrollback integer
---@field moves_marks boolean

---How the marks that Neovim gives now stand to others.
---@class tinyterm.Delivery
---@field overtaking? boolean marks that it held back are queued behind them
---@field overtaken? boolean they were held back, and later ones have come first

---@class tinyterm.NativeReports
---@field hear fun(self, sequence: string, row: integer, screen: tinyterm.Screen, delivery: tinyterm.Delivery): boolean
---@field settle fun(self)
---@field next_command fun(self): tinyterm.CommandReport?
---@field directory fun(self): string?
---@field drawn fun(self, first: integer, old_end: integer, new_end: integer): boolean
---@field unseen_prompt fun(self): integer?
---@field see_prompt fun(self, text: string)
---@field command_prompt fun(self): integer?
---@field first_of_output fun(self, prompt_text: string?): integer

---@class tinyterm.Edit
---@field file string
---@field line? integer

---@class uv.uv_pipe_t
---@field [string] any
