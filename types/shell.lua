---@meta
-- The stream of a job's output, and the commands in it.

---@class (partial) tinyterm.NativePrivate
---@field stream fun(cmd: string?, directory: string, secret: string?): tinyterm.Stream

---A command in a shell, numbered from 1, or the job itself, which has the number 0.
---@class tinyterm.StreamCommand
---@field number integer
---@field cmd? string the line as typed, if it was reported with the secret
---@field cwd string
---@field code? integer
---@field duration? number the seconds that it took
---@field running boolean
---@field ended? number when it ended, in seconds since 1970; 0 if its output was replayed

---What a piece of output has brought, besides text.
---@class tinyterm.StreamEvents
---@field changes { started?: integer, ended?: integer }[] with the numbers of commands, in order
---@field bell boolean
---@field notifications { osc: integer, payload: string }[]

---@class tinyterm.LocationCounts
---@field total integer
---@field settled integer this many of the first never change; the rest may while the command runs
---@field errors integer
---@field warnings integer

---The rows of a command in its terminal's buffer, or of the prompt that waits for the next one.
---@class tinyterm.Region
---@field number? integer nil for the waiting prompt
---@field code? integer
---@field prompt? integer the first row of the prompt, unless that is gone
---@field first integer the first row of the output
---@field last integer the last one, which is less than `first` if there is none

---What it takes to follow a file name in a row. Only `directories` is set if the row was not found.
---@class tinyterm.RowContext
---@field directories string[] likeliest first
---@field text? string the lines around the row as they were printed, with a newline between them
---@field row? integer the row's line in `text`, from 0
---@field column? integer the byte in that line, from 0

---A command's locations as quickfix items in JSON: at most `max`, and without the first `from`.
---@alias tinyterm.StreamLocations
---| fun(self, number: integer?, from: integer, buffer_of: function, max: integer?): string, tinyterm.LocationCounts

---A `number` that is nil means the last command, or the job if there is none. `rows` are those of
---the terminal's buffer from some row to its end, with a newline between them.
---@class tinyterm.Stream
---@field set_pid fun(self, pid: integer)
---@field resize fun(self, width: integer, height: integer)
---@field feed fun(self, output: string, replay: boolean?): tinyterm.StreamEvents?
---@field finish fun(self, code: integer)
---@field is_idle fun(self): boolean whether the job's own shell is at its prompt
---@field directory fun(self): string? the one that was reported last
---@field scan_ahead fun(self, number: integer, lines: integer): boolean true if no more than `lines` were left
---@field bracketed_paste fun(self): boolean
---@field cursor_line fun(self): string with the blanks before the cursor
---@field is_full_screen fun(self): boolean
---@field command fun(self, number: integer?): tinyterm.StreamCommand?
---@field numbers fun(self): integer, integer the oldest kept command and the last; 1 and 0 if none
---@field last_failed fun(self): tinyterm.StreamCommand?
---@field output fun(self, number: integer?, max: integer?): string[] at most the last `max` lines
---@field locations tinyterm.StreamLocations
---@field has_recent_failure fun(self): boolean whether a failed command may still be on the screen
---@field regions fun(self, rows: string, first_row: integer, thorough: boolean): tinyterm.Region[]
---@field context fun(self, rows: string, index: integer, column: integer): tinyterm.RowContext
