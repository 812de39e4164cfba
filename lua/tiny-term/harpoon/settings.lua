-- Private. The settings of marks, saved commands and tmux, from our `setup` and from Harpoon's.
-- Only a `harpoon.json` that is not plain UTF-8 JSON makes this load the library.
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

---What each source gave last. Neither `setup` resets what only the other has set, in whichever
---order a plugin manager calls them.
local layers = { stand_in = {}, ours = {}, harpoon = {} }

---@type tinyterm.marks.Config?
local config

---@param layer "stand_in"|"ours"|"harpoon"
---@param opts table
---@param path? string
local function adopt(layer, opts, path)
  local rules = vim.tbl_extend("error", RULES, { global_settings = RULES })
  -- Harpoon ignores what it does not know, so its users' configs may hold anything.
  require("tiny-term.util.schema").check(opts, rules, { path = path, strict = layer == "ours" })
  local flat = vim.tbl_extend("force", opts, opts.global_settings or {})
  flat.global_settings = nil
  layers[layer], config = vim.deepcopy(flat), nil

  if M.get().tabline or package.loaded["tiny-term.harpoon.tabline"] then
    require("tiny-term.harpoon.tabline").enable(M.get().tabline)
  end
end

---The same table until the settings change.
---@return tinyterm.marks.Config
function M.get()
  config = config
    or vim.tbl_deep_extend(
      "force",
      { scope = "root" },
      vim.deepcopy(DEFAULTS),
      layers.stand_in,
      layers.ours,
      layers.harpoon
    )
  return config
end

---@param opts? tinyterm.marks.Opts
---@param path? string where they are in our own options; nil for Harpoon's `setup`
function M.configure(opts, path)
  -- Someone who sets nothing up may never use marks, and is spared the autocommands.
  if opts ~= nil then
    adopt(path and "ours" or "harpoon", opts, path)
    require("tiny-term.harpoon.watch").start()
  end
end

---@param path string
---@return any
local function read_json(path)
  local content = vim.fn.readblob(path)
  local ok, found = pcall(vim.json.decode, content)
  if ok then
    return found
  end
  local text = require("tiny-term.native")()._private.transcode(content)
  return vim.trim(text) ~= "" and vim.json.decode(text)
end

---Takes on Harpoon's default scope, and the settings that it reads from the config folder.
function M.stand_in()
  adopt("stand_in", { scope = "cwd" })
  local path = vim.fn.stdpath("config") .. "/harpoon.json"
  if vim.fn.filereadable(path) == 0 then
    return
  end
  local ok, failure = pcall(function()
    local opts = read_json(path) or {}
    if type(opts) == "table" then
      -- The projects are for the importer.
      opts.scope, opts.projects = "cwd", nil
    end
    adopt("stand_in", opts)
  end)
  if not ok then
    local notify = require("tiny-term.util.notify")
    notify.warn(("the settings in %s are not used: %s"):format(path, notify.cause(failure)))
  end
end

return M
