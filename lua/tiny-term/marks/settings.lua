-- Private. The settings of marks, saved commands and tmux. Reading them does not load the library.
local M = {}

---@class tinyterm.marks.Menu
---@field width? number the least width, 60 by default
---@field height? number the least height, 10 by default
---@field borderchars? string[] top, right, bottom and left, then the corners clockwise from top left

---@class tinyterm.marks.Project
---@field term? { cmds?: string[] }
---@field mark? { marks?: (string|tinyterm.Mark)[] }

---@class tinyterm.marks.Config
---@field scope "root"|"cwd"
---@field save_on_toggle boolean
---@field save_on_change boolean
---@field enter_on_sendcmd boolean
---@field tmux_autoclose_windows boolean
---@field excluded_filetypes string[]
---@field mark_branch boolean
---@field tabline boolean
---@field tabline_prefix string
---@field tabline_suffix string
---@field menu tinyterm.marks.Menu
---@field term { cmds?: string[] }
---@field projects table<string, tinyterm.marks.Project>

---@class tinyterm.marks.Opts: Partial<tinyterm.marks.Config>
---@field global_settings? Partial<tinyterm.marks.Config>

local DEFAULTS = {
  scope = "root",
  save_on_toggle = false,
  save_on_change = true,
  enter_on_sendcmd = false,
  tmux_autoclose_windows = false,
  excluded_filetypes = { "harpoon" },
  mark_branch = false,
  tabline = false,
  tabline_prefix = "   ",
  tabline_suffix = "   ",
  menu = {},
  term = {},
  projects = {},
}

local STRINGS = { ["*"] = "string" }
local MARK = { "string", filename = "string", row = "number", col = "number" }
local RULES = {
  scope = '"root"|"cwd"',
  save_on_toggle = "boolean",
  save_on_change = "boolean",
  enter_on_sendcmd = "boolean",
  tmux_autoclose_windows = "boolean",
  excluded_filetypes = STRINGS,
  mark_branch = "boolean",
  tabline = "boolean",
  tabline_prefix = "string",
  tabline_suffix = "string",
  menu = { width = "number", height = "number", borderchars = STRINGS },
  term = { cmds = STRINGS },
  projects = { ["*"] = { term = { cmds = STRINGS }, mark = { marks = { ["*"] = MARK } } } },
}

---Who gave settings, from the lowest precedence to the highest: a dialect's own defaults,
---tiny-term's `setup()`, and a dialect's `setup()`.
---@alias tinyterm.marks.Source "defaults"|"setup"|"dialect"

---What each source gave last. They are kept apart so that one `setup()` does not reset what only
---the other has set, in whichever order a plugin manager calls them.
---@type table<tinyterm.marks.Source, table>
local given = { defaults = {}, setup = {}, dialect = {} }

---@type tinyterm.marks.Config?
local config

---Functions by which a dialect takes over decisions. Each is asked every time it matters.
---@class tinyterm.marks.Hooks
---@field key fun(): string?, string? names the project, and the folder that file names start from
---@field pins_cursors fun(): boolean whether marks keep their cursors when their buffers are left

---@type tinyterm.marks.Hooks
M.hooks = {
  key = function() end,
  pins_cursors = function()
    return false
  end,
}

---Raises if a setting has the wrong type.
---@param source tinyterm.marks.Source
---@param opts table
function M.set(source, opts)
  local rules = vim.tbl_extend("error", RULES, { global_settings = RULES })
  -- Harpoon ignores what it does not know, so its users' configs may hold anything.
  local how = source == "setup" and { path = "marks", strict = true } or {}
  require("tiny-term.util.schema").check(opts, rules, how)
  local flat = vim.tbl_extend("force", opts, opts.global_settings or {})
  flat.global_settings = nil
  given[source], config = vim.deepcopy(flat), nil
end

---Returns the same table until the settings change.
---@return tinyterm.marks.Config
function M.get()
  config = config
    or vim.tbl_deep_extend(
      "force",
      vim.deepcopy(DEFAULTS),
      given.defaults,
      given.setup,
      given.dialect
    )
  return config
end

return M
