-- Private. What `require("harpoon.config")` gives: Harpoon 2's defaults, and how they merge.
local files = require("tiny-term.harpoon2.files")
local schema = require("tiny-term.util.schema")

local M = {
  ---The list that `harpoon:list()` gives without a name. Configs assign it to switch lists.
  DEFAULT_LIST = "__harpoon_files",
}

---@class tinyterm.harpoon2.ListConfig
---@field create_list_item fun(config: tinyterm.harpoon2.ListConfig, text?: string): any
---@field select fun(item: any, list: tinyterm.harpoon2.List, options: any)
---@field select_with_nil boolean
---@field display fun(item: any): any
---@field equals fun(a: any, b: any): boolean
---@field encode (fun(item: any): string)|false
---@field decode fun(text: string): any
---@field get_root_dir fun(config?: tinyterm.harpoon2.ListConfig): string
---@field BufLeave? fun(event: table, list: tinyterm.harpoon2.List)
---@field VimLeavePre? fun(event: table, list: tinyterm.harpoon2.List)

---@class tinyterm.harpoon2.Config
---@field settings { save_on_toggle: boolean, sync_on_ui_close: boolean, key: fun(): any }
---@field default tinyterm.harpoon2.ListConfig
---@field [string] any a list's own configuration, by its name

local LIST_RULES = {
  create_list_item = "function",
  select = "function",
  display = "function",
  equals = "function",
  encode = "function|boolean",
  decode = "function|boolean",
  get_root_dir = "function",
  BufLeave = "function|boolean",
  VimLeavePre = "function|boolean",
}
-- A value that is not a table is kept and has no effect, whatever its name.
local RULES = {
  settings = { "any", key = "function" },
  ["*"] = vim.tbl_extend("error", { "any" }, LIST_RULES),
}

---@param item any
---@return string
local function encode(item)
  return vim.json.encode(item)
end

---@param text string
---@return any
local function decode(text)
  return vim.json.decode(text)
end

---@return tinyterm.harpoon2.Config
function M.get_default_config()
  return {
    settings = { save_on_toggle = false, sync_on_ui_close = false, key = files.working_directory },
    default = {
      create_list_item = files.create,
      select = files.select,
      select_with_nil = false,
      display = files.value_of,
      equals = files.have_same_value,
      encode = encode,
      decode = decode,
      get_root_dir = files.working_directory,
      BufLeave = files.remember_cursor,
    },
  }
end

---The configuration of one list: `default`, overlaid with the table under the list's name.
---@param config tinyterm.harpoon2.Config
---@param name string
---@return tinyterm.harpoon2.ListConfig
function M.get_config(config, name)
  local own = config[name]
  local merged = vim.tbl_extend("force", config.default, type(own) == "table" and own or {})
  merged.encode = merged.encode == true and encode or merged.encode
  return merged --[[@as tinyterm.harpoon2.ListConfig]]
end

---Merges `opts` into `config`, one level deep.
---@param opts? table
---@param config? tinyterm.harpoon2.Config the defaults if nil
---@return tinyterm.harpoon2.Config config
function M.merge_config(opts, config)
  schema.check(opts, RULES)
  config = config or M.get_default_config()
  for name, value in pairs(opts or {}) do
    local old = config[name]
    if type(value) == "table" then
      config[name] = vim.tbl_extend("force", type(old) == "table" and old or {}, value)
    elseif type(old) ~= "table" then
      config[name] = value
    end
  end
  return config
end

---The configuration in force, which is `harpoon.config`.
M.current = M.get_default_config()

return M
