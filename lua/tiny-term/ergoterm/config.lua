-- Private. The settings of named terminals and of the picker, with ergoterm's defaults.
local merge = require("tiny-term.util.merge")
local schema = require("tiny-term.util.schema")

local M = {}

---@alias tinyterm.Layout "below"|"above"|"left"|"right"|"float"|"tab"|"window"
---@alias tinyterm.NamedCallback fun(term: tinyterm.Named, ...: any): any

---@class tinyterm.Picker
---@field select fun(terminals: tinyterm.Named[], prompt: string, actions: tinyterm.PickerActions): any

---@class tinyterm.NamedSettings
---@field cmd? tinyterm.Command
---@field dir? string
---@field env? table<string, string|number>
---@field name? string
---@field auto_list? boolean
---@field auto_scroll? boolean
---@field bang_target? boolean
---@field cleanup_on_success? boolean
---@field cleanup_on_failure? boolean
---@field clear_env? boolean
---@field default_action? tinyterm.NamedCallback
---@field float_opts? table
---@field float_winblend? integer
---@field layout? tinyterm.Layout
---@field meta? table
---@field persist_mode? boolean
---@field persist_size? boolean
---@field scrollback? integer
---@field shell? string|string[]|fun(): string
---@field show_on_success? boolean
---@field show_on_failure? boolean
---@field size? table<tinyterm.Layout, number|string>
---@field start_in_insert? boolean
---@field sticky? boolean
---@field tags? string[]
---@field watch_files? boolean
---@field stack? boolean|"tabs"|"split"
---@field enter_key? string
---@field notify_after? number|false
---@field quickfix? boolean
---@field editor? boolean
---@field persist? boolean
---@field [string] any the `on_*` callbacks

M.LAYOUT = '"below"|"above"|"left"|"right"|"float"|"tab"|"window"'

---The default of every callback. Users call them as methods, so each must be there.
local function do_nothing() end

---The settings that cannot be changed once a terminal is made.
M.FIXED = { "cmd", "dir", "env", "scrollback" }

local SIZE = "number|string"

M.SETTINGS = vim.tbl_extend("force", require("tiny-term.config").SHARED, {
  cmd = "string|table",
  dir = "string",
  name = "string",
  default_action = "function",
  float_opts = {
    width = SIZE,
    height = SIZE,
    row = "number",
    col = "number",
    zindex = "number",
    border = "string|table",
    relative = '"editor"|"win"|"cursor"',
    title = "string|table",
    title_pos = '"left"|"center"|"right"',
    ["*"] = "any",
  },
  float_winblend = "number",
  layout = M.LAYOUT,
  meta = { ["*"] = "any" },
  scrollback = "number",
  shell = "string|table|function",
  size = { below = SIZE, above = SIZE, left = SIZE, right = SIZE },
  tags = { ["*"] = "string" },
  stack = 'boolean|"tabs"|"split"',
  selectable = "boolean",
})

local terminal_defaults = {
  auto_list = true,
  auto_scroll = false,
  bang_target = true,
  cleanup_on_success = true,
  cleanup_on_failure = false,
  clear_env = false,
  persist_mode = false,
  persist_size = true,
  show_on_success = false,
  show_on_failure = false,
  start_in_insert = true,
  sticky = false,
  watch_files = false,
  float_opts = { title_pos = "left", relative = "editor", border = "single", zindex = 50 },
  float_winblend = 10,
  layout = "below",
  meta = {},
  size = { below = "50%", above = "50%", left = "50%", right = "50%" },
  tags = {},
  default_action = function(term)
    term:focus()
  end,
}

for event in ("start stop open close focus unfocus job_exit job_stdout job_stderr"):gmatch("%S+") do
  terminal_defaults["on_" .. event] = do_nothing
end
for name, value in pairs(terminal_defaults) do
  M.SETTINGS[name] = M.SETTINGS[name] or type(value)
end

---@param layout tinyterm.Layout
---@return { fn: tinyterm.NamedCallback, desc: string }
local function move_to(layout)
  return {
    desc = "Open "
      .. (layout == "float" and "in a float" or layout == "tab" and "in a tab" or layout),
    fn = function(term)
      term:close():focus(layout)
    end,
  }
end

local ACTIONS = { ["*"] = { "boolean", fn = "function", desc = "string" } }
local DECORATORS = { ["*"] = "function" }

local SETUP = {
  terminal_defaults = M.SETTINGS,
  picker = {
    picker = 'table|"telescope"|"fzf-lua"|"snacks"|"vim-ui-select"',
    select_actions = ACTIONS,
    extra_select_actions = ACTIONS,
  },
  text_decorators = { default = DECORATORS, extra = DECORATORS },
}

---@type { terminal_defaults: tinyterm.NamedSettings, picker: table, text_decorators: table }
M.current = {
  terminal_defaults = terminal_defaults,
  text_decorators = {},
  picker = {
    extra_select_actions = {},
    select_actions = {
      default = {
        desc = "Default action",
        fn = function(term)
          term:default_action()
        end,
      },
      ["<C-s>"] = move_to("below"),
      ["<C-v>"] = move_to("right"),
      ["<C-t>"] = move_to("tab"),
      ["<C-f>"] = move_to("float"),
    },
  },
}

---Whether `require("ergoterm")` gives us. Its users then expect its windows and keys.
M.standing_in = false

---@param opts? table
---@param strict? boolean refuses unknown keys
function M.set(opts, strict)
  schema.check(opts, SETUP, { strict = strict })
  M.current = merge(M.current, opts)
end

return M
