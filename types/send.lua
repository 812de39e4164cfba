---@meta
-- The parts of the Rust module for sending text and for attention.

---@class (partial) tinyterm.NativePrivate
---@field send tinyterm.NativeSend
---@field attention tinyterm.NativeAttention

---@class tinyterm.Message
---@field text string
---@field enter? string
---@field indent? string
---@field typed? boolean
---@field context? boolean

---@class tinyterm.Program
---@field pid? integer
---@field command? string
---@field last_line string
---@field cursor_line string
---@field takes_paste boolean
---@field is_idle_shell boolean
---@field outputs integer

---@class tinyterm.ContextEntry
---@field path? string
---@field line? integer
---@field last_line? integer
---@field column? integer
---@field text? string

---@alias tinyterm.ContextFailure { command: string, directory: string, status: integer, output: string }
---@alias tinyterm.ContextValue tinyterm.ContextEntry[]|tinyterm.ContextFailure

---Rows count from 1. `first` and `last` are nil if the cursor is in no code cell.
---@alias tinyterm.Cell { first?: integer, last?: integer, next?: integer }

---@class tinyterm.NativeSend
---@field PLACEHOLDERS string[]
---@field trim fun(text: string): string, string
---@field cell fun(lines: string[], row: integer, commentstring?: string): tinyterm.Cell
---@field placeholders fun(template: string): string[]
---@field fill fun(template: string, values: table<string, tinyterm.ContextValue>, directory: string): string

---@class tinyterm.NativeAttention
---@field read fun(of: tinyterm.NativeTerminal, osc: integer, payload: string): string?, boolean
---@field request fun(of: tinyterm.NativeTerminal, has_text: boolean): boolean
---@field visit fun(of: tinyterm.NativeTerminal): boolean
---@field end_progress fun(of: tinyterm.NativeTerminal): boolean
---@field reset fun(of: tinyterm.NativeTerminal)
---@field longest_waiting fun(terminals: tinyterm.NativeTerminal[]): integer?
---@field statusline fun(terminals: tinyterm.NativeTerminal[]): string
---@field shorten fun(text: string, cells: integer): string
