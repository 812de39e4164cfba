---@meta

---@class (partial) tinyterm.Native
---@field MarkList { new: fun(): tinyterm.MarkList }

---@class (partial) tinyterm.NativePrivate
---@field harpoon_settings fun(path: string): string a harpoon.json without its projects, as UTF-8
---@field short_name fun(name: string, dir: string): string relative inside `dir`, else absolute
---@field git_branch fun(dir: string): string?
---@field workspace fun(data: string, config: string): tinyterm.Workspace

---@class tinyterm.Mark
---@field filename string
---@field row integer from 1
---@field col integer in bytes, from 0

---Numbered slots in memory. `#list` counts them, with the empty ones.
---@class tinyterm.MarkList
---@field add fun(self, file: string, row?: integer, col?: integer): integer
---@field set fun(self, index: integer, file: string, row?: integer, col?: integer)
---@field remove fun(self, file: string): integer?
---@field clear fun(self)
---@field get fun(self, index: integer): tinyterm.Mark?
---@field index_of fun(self, file: string): integer?
---@field next fun(self, from?: integer): integer?
---@field prev fun(self, from?: integer): integer?

---A list as it was when a menu opened on it.
---@class tinyterm.Snapshot

---A list of items of which Lua holds a copy. It remembers that copy as last read or written.
---@class tinyterm.ItemView
---@field set_dir fun(self, dir: string) the next read gives every item anew, relative to `dir`

---The slot that an unchanged item had at the last read or write, or a new or changed item.
---@alias tinyterm.ItemEdit integer|{ name: string, data: string }

---@alias tinyterm.ItemEdits table<integer, tinyterm.ItemEdit>

---@class tinyterm.ShownItem
---@field name string
---@field row integer
---@field col integer
---@field data? string nil for a mark that is no more than a file and a cursor
---@field old_name? string the name in `data`, if that no longer leads to the file
---@field origin? integer the slot that the item had at the last read or write
---@field is_changed boolean whether it is new, or differs from the item at `origin`

---The projects of this editor. Methods act on the one of the working directory, to which names are
---relative. Those that return a boolean change it, say whether they did, and write nothing.
---@class tinyterm.Workspace
---@field configure fun(self, config: tinyterm.marks.Config)
---@field set_key fun(self, key: string?, dir: string) names the project in place of the directory
---@field save fun(self)
---@field check fun(self) raises if the store is not one that we may write to
---@field is_saved fun(self): boolean changes nothing
---@field take_warnings fun(self): string[] messages about trouble that stopped no request
---@field where fun(self): string, string, string? the root, the store's file and the branch
---@field find_cached fun(self, name: string): integer?, boolean and whether warnings wait
---@field find fun(self, name: string): integer?
---@field length fun(self): integer
---@field named_list_count fun(self): integer
---@field labels fun(self): string[]
---@field marks fun(self): tinyterm.Mark[]
---@field get fun(self, index?: integer): tinyterm.Mark?, string? the mark and its full name
---@field neighbours fun(self, name: string): integer?, integer? the previous and the next mark
---@field add fun(self, name: string, row: integer, col: integer): boolean
---@field put fun(self, index: integer, name: string, row: integer, col: integer): boolean
---@field move_cursor fun(self, name: string, row: integer, col: integer): boolean
---@field remove fun(self, name: string): boolean
---@field trim fun(self): boolean
---@field rename fun(self, from: string, to: string): boolean
---@field follow_moves fun(self): boolean renames the marks whose files moved since the last call
---@field replace fun(self, list: (string|tinyterm.Mark)[]): boolean
---@field cmds fun(self): string[]
---@field add_cmd fun(self, cmd: string): boolean
---@field remove_cmd fun(self, index: integer): boolean
---@field set_cmds fun(self, list: string[]): boolean
---@field open_marks fun(self): tinyterm.Snapshot, string[]
---@field open_cmds fun(self): tinyterm.Snapshot, string[]
---@field edit_marks fun(self, opened: tinyterm.Snapshot, base: string[], lines: string[]): boolean
---@field edit_cmds fun(self, opened: tinyterm.Snapshot, base: string[], lines: string[]): boolean
---@field cmd_on fun(self, line: string): string?
---@field file_on fun(self, opened: tinyterm.Snapshot, line: string): string?
---@field missing fun(self, opened: tinyterm.Snapshot, lines: string[]): integer[]
---@field open_items fun(self, name: string?, key: string?, dir: string): tinyterm.ItemView
---@field are_items_current fun(self, view: tinyterm.ItemView): boolean changes nothing
---@field read_items fun(self, view: tinyterm.ItemView): table<integer, tinyterm.ShownItem>?
---@field write_items fun(self, view: tinyterm.ItemView, edits: tinyterm.ItemEdits, unique_names: boolean): boolean
