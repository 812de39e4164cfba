---@meta
-- The Rust module's part in sessions and persistent terminals.

---A terminal as stored data.
---@class tinyterm.Record
---@field name string
---@field settings table
---@field win table
---@field tid? string set in a record that has been read

---A terminal's buffer in a session. With neither `record` nor `problem`, its command had ended.
---@class tinyterm.SessionBuffer
---@field pid integer the number in the buffer's name
---@field record? tinyterm.Record
---@field problem? string why the record cannot be read

---@class (partial) tinyterm.NativeTerminalCore
---@field format_session fun(buffers: tinyterm.SessionBuffer[]): string
---@field parse_session fun(json: string): tinyterm.SessionBuffer[]

---A persistent terminal that runs, or that has failed without anyone seeing it.
---@class tinyterm.Persistent
---@field name string
---@field record? tinyterm.Record
---@field problem? string why the record cannot be read
---@field failure? integer its exit status, if it has failed
---@field matches? boolean whether it has the id that was asked for

---@class tinyterm.PersistRequest
---@field tid string
---@field record tinyterm.Record
---@field launch table a `tinyterm.Launch` whose command is a list
---@field columns integer
---@field rows integer
---@field known? string the name of the server that this terminal was last seen with
---@field taken string[] the names of the servers of this editor's other terminals

---@class tinyterm.PersistStore
---@field list fun(self, tid?: string): tinyterm.Persistent[]
---@field open fun(self, request: tinyterm.PersistRequest): tinyterm.Attachment starts it if need be
---@field kill fun(self, name: string)

---Why the job of a persistent terminal ended: its command runs on, that ended, or tmux was killed.
---@alias tinyterm.PersistOutcome "detached"|"ended"|"lost"

---@class tinyterm.RecordedOutput
---@field bytes string
---@field is_replay boolean it was printed before this editor attached
---@field copied table<string, string> what OSC 52 puts on the clipboard, in Base64, by register

---@class tinyterm.Attachment
---@field name fun(self): string
---@field folder fun(self): string
---@field command fun(self, background: string): string[]
---@field secret fun(self): string?
---@field program_pid fun(self): integer?
---@field has_output fun(self): boolean
---@field read fun(self): tinyterm.RecordedOutput?
---@field forward_keyboard_mode fun(self, tty: string)
---@field release fun(self, has_shown_end: boolean): tinyterm.PersistOutcome
