---@meta
-- Key chains: the Rust side, and the tables that users write and get.

---@class (partial) tinyterm.Native
---@field Chain { new: fun(steps: tinyterm.Step[], commands?: table<string, function>): tinyterm.Chain }

---@class (partial) tinyterm.NativePrivate
---@field keymap tinyterm.KeymapRules

---@alias tinyterm.Outcome "handled"|"keys"|"fallback"|"fallback_to_mappings"|"exhausted"

---@class tinyterm.Chain
local Chain = {}

---@param on_error? fun(cause: string) gets a step's error; that step then counts as passing
---@return tinyterm.Outcome outcome
---@return string? keys
function Chain:run(on_error) end

---@class tinyterm.ResolvedKey
---@field mode "i"|"s"|"c"
---@field lhs string
---@field chain tinyterm.Chain

---@class tinyterm.KeymapRules
---@field resolve fun(keymap: any, commands: table, identify: fun(lhs: string): string): tinyterm.ResolvedKey[]
---@field modes fun(names: string[]): string[]
---@field unescape fun(keys: string): string
---@field exempt_len fun(key: tinyterm.Key, rhs: string): integer
---@field traits fun(key: tinyterm.Key, mode: string): tinyterm.KeyTraits

---@class tinyterm.KeyTraits
---@field ends_abbreviations boolean
---@field has_alt boolean
---@field differs_when_typed boolean
---@field reaches_other_mappings boolean

---@class tinyterm.KeyTable
---@field preset? "default"|"super-tab"|"enter"|"cmdline"|"inherit"|"none"
---@field [string] tinyterm.Step[]|false

---@class tinyterm.KeymapConfig: tinyterm.KeyTable
---@field cmdline? tinyterm.KeyTable|false

---@class tinyterm.Commands
---@field show fun(opts?: { providers?: string[], callback?: fun() }): boolean?
---@field show_and_insert fun(opts?: { providers?: string[], callback?: fun() }): boolean?
---@field show_and_insert_or_accept_single fun(opts?: { callback?: fun() }): boolean?
---@field hide fun(): boolean?
---@field cancel fun(): boolean?
---@field accept fun(opts?: { index?: integer, callback?: fun() }): boolean?
---@field select_and_accept fun(opts?: { callback?: fun() }): boolean?
---@field accept_and_enter fun(opts?: { index?: integer, callback?: fun() }): boolean?
---@field select_accept_and_enter fun(opts?: { callback?: fun() }): boolean?
---@field select_prev fun(opts?: { auto_insert?: boolean, count?: integer }): boolean?
---@field select_next fun(opts?: { auto_insert?: boolean, count?: integer }): boolean?
---@field insert_prev fun(): boolean?
---@field insert_next fun(): boolean?
---@field show_documentation fun(): boolean?
---@field hide_documentation fun(): boolean?
---@field scroll_documentation_up fun(count?: integer): boolean?
---@field scroll_documentation_down fun(count?: integer): boolean?
---@field show_signature fun(): boolean?
---@field hide_signature fun(): boolean?
---@field scroll_signature_up fun(count?: integer): boolean?
---@field scroll_signature_down fun(count?: integer): boolean?
---@field snippet_forward fun(): boolean?
---@field snippet_backward fun(): boolean?
---@field snippet_active fun(filter?: { direction?: 1|-1 }): boolean
---@field [string] function
