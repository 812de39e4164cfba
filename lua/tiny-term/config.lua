-- Private. The options of `setup` and of calls: their types, their defaults, and what the user chose.
local M = {}

---@class tinyterm.TerminalConfig
---@field shell? string|string[]
---@field shell_integration? boolean
---@field win? tinyterm.Win
---@field scope? tinyterm.Scope
---@field env? table<string, string|number|boolean>
---@field interactive? boolean the default of the next three
---@field start_insert? boolean
---@field auto_insert? boolean
---@field auto_close? boolean|"always"
---@field notify_after? number|false
---@field enter_key? string
---@field quickfix? boolean
---@field diagnostics? boolean
---@field editor? boolean
---@field persist? boolean
---@field attention? boolean
---@field watch_files? boolean
---@field override? fun(cmd: tinyterm.Command?, opts: tinyterm.Opts): any

---The options of a call.
---@class tinyterm.Opts: tinyterm.TerminalConfig
---@field cwd? string
---@field count? integer
---@field name? string
---@field create? boolean

---The options of `setup`.
---@class tinyterm.Config: tinyterm.TerminalConfig
---@field override_snacks? boolean
---@field override_harpoon? boolean
---@field override_ergoterm? boolean
---@field override_toggleterm? boolean
---@field keymap? tinyterm.KeymapConfig
---@field marks? table
---@field terminal_defaults? table
---@field picker? table
---@field text_decorators? table

local SIZE = "number|string|function"
local ALIGNMENT = '"left"|"center"|"right"'

local WIN = {
  position = '"float"|"bottom"|"top"|"left"|"right"|"current"|"tab"',
  width = SIZE,
  height = SIZE,
  split_size = SIZE,
  min_width = "number",
  max_width = "number",
  min_height = "number",
  max_height = "number",
  row = "number|function",
  col = "number|function",
  anchor = '"NW"|"NE"|"SW"|"SE"',
  zindex = "number",
  relative = '"editor"|"win"|"cursor"',
  win = "number",
  enter = "boolean",
  focusable = "boolean",
  border = "boolean|string|table",
  title = "string|table",
  title_pos = ALIGNMENT,
  footer = "string|table",
  footer_pos = ALIGNMENT,
  backdrop = "boolean|number|table",
  style = "string|table",
  minimal = "boolean",
  stack = 'boolean|"tabs"|"split"',
  fixbuf = "boolean",
  resize = "boolean",
  persist_size = "boolean",
  ft = "string",
  wo = "table",
  bo = "table",
  w = "table",
  b = "table",
  keys = { "boolean", ["*"] = "boolean|string|function|table" },
  actions = { ["*"] = "function|table" },
  on_buf = "function",
  on_win = "function",
  on_close = "function",
}

---The options that mean the same in every dialect. Given to `setup`, they reach every terminal.
M.SHARED = {
  scope = '"cwd"|"root"|"tab"',
  shell = "string|table",
  shell_integration = "boolean",
  env = { ["*"] = "string|number|boolean" },
  notify_after = "number|boolean",
  enter_key = "string",
  quickfix = "boolean",
  diagnostics = "boolean",
  editor = "boolean",
  persist = "boolean",
  attention = "boolean",
  watch_files = "boolean",
}

local TERMINAL = vim.tbl_extend("error", M.SHARED, {
  win = WIN,
  interactive = "boolean",
  start_insert = "boolean",
  auto_insert = "boolean",
  auto_close = 'boolean|"always"',
  override = "function",
})

M.CALL = vim.tbl_extend("error", TERMINAL, {
  cwd = "string",
  count = "number",
  name = "string",
  create = "boolean",
})

---The parts that are only said to be tables here are checked by the modules that read them.
M.SETUP = vim.tbl_extend("error", TERMINAL, {
  override_snacks = "boolean",
  override_harpoon = "boolean",
  override_ergoterm = "boolean",
  override_toggleterm = "boolean",
  keymap = "table",
  marks = "table",
  terminal_defaults = "table",
  picker = "table",
  text_decorators = "table",
})

---The keys that follow a terminal's output. A dialect with no keys of its own still has these.
M.LOCATION_KEYS = {
  gf = "goto_location",
  gx = "open_url",
  ["]e"] = "next_error",
  ["[e"] = "previous_error",
}

---The default of `win.keys`. Callers switch these off and replace them by name.
M.DEFAULT_KEYS = vim.tbl_extend("error", M.LOCATION_KEYS, {
  q = "hide",
  term_normal = { "<Esc>", "double_escape", mode = "t", expr = true, desc = "Twice: Normal mode" },
})

---What the user gave `setup`. The defaults are kept out of it, because the options of a profile
---rank between the two.
---@type tinyterm.Config
M.user = {}

---The option `text_decorators`.
---@type { default?: table<string, tinyterm.Decorator>, extra?: table<string, tinyterm.Decorator> }
M.decorators = {}

---The picker that the user has chosen by name.
---@type string?
M.picker = nil

---A picker of the user's own, which takes the place of `picker` for choosing among terminals.
---@type fun(request: tinyterm.PickerRequest)?
M.terminal_picker = nil

---Why the last `setup` failed, for the health check.
---@type string?
M.failure = nil

return M
