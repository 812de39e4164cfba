---@meta
-- Locations in output, and the arguments of $EDITOR.

---@class (partial) tinyterm.NativePrivate
---@field locations tinyterm.NativeLocations
---@field editor_request fun(arguments: string[], directory: string): "edit"|"diff"|"other", tinyterm.Edit[]

---@class tinyterm.Output
---@field text string rows, with a newline between them
---@field directories string[] where a relative name may be, likeliest first
---@field widths? integer[] set if a terminal laid the rows out
---@field strwidth fun(text: string): integer
---@field row? integer the line of the place that was asked for, from 0, if the text is not the rows
---@field column? integer the byte of that place in its line, from 0

---The files of a name in 'path'.
---@alias tinyterm.FindFile fun(name: string): string[]

---@class tinyterm.Target
---@field file string
---@field line? integer
---@field column? integer a byte, from 1

---@class tinyterm.NativeLocations
---@field items fun(output: tinyterm.Output, buffer_of: fun(file: string): integer): string JSON
---@field error_rows fun(output: tinyterm.Output): integer[] from 0
---@field targets fun(output: tinyterm.Output, row: integer, col: integer, find: tinyterm.FindFile): tinyterm.Target[]
---@field url fun(output: tinyterm.Output, row: integer, column: integer): string?
---@field process_directories fun(pid: integer): string[]

---@class tinyterm.Edit
---@field file string
---@field line? integer

---@class uv.uv_pipe_t
---@field [string] any
