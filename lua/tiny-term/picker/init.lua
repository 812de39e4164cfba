-- Private. Lets the user choose one of a list of items, in the picker plugin that they have.
local config = require("tiny-term.config")
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")

local M = {}

---What to do with the chosen item, by key. The key `default` stands for Enter.
---@alias tinyterm.PickerActions table<string, { fn: (fun(item: any): any), desc?: string }>

---@class tinyterm.PickerRequest
---@field items any[]
---@field prompt string
---@field actions tinyterm.PickerActions
---@field format fun(item: any): string the item's line, which no other item has
---@field preview fun(item: any, rows: integer): string[]

---@type table<string, fun(): fun(request: tinyterm.PickerRequest)>
local PICKERS = {
  telescope = function()
    return require("tiny-term.picker.telescope")
  end,
  ["fzf-lua"] = function()
    return require("tiny-term.picker.fzf-lua")
  end,
  snacks = function()
    return require("tiny-term.picker.snacks")
  end,
  ["vim-ui-select"] = function()
    return require("tiny-term.picker.vim-ui-select")
  end,
}

---@return string
local function detect()
  if pcall(require, "telescope") then
    return "telescope"
  elseif pcall(require, "fzf-lua") then
    return "fzf-lua"
  end
  local has_snacks = vim.tbl_get(package.loaded, "snacks", "config", "picker", "enabled")
  return has_snacks and "snacks" or "vim-ui-select"
end

---@param request tinyterm.PickerRequest
---@param picker? string|fun(request: tinyterm.PickerRequest): any by default, the configured one
---@return any
function M.open(request, picker)
  picker = picker or config.picker or detect()
  if type(picker) == "string" then
    if picker ~= "vim-ui-select" and not pcall(require, picker) then
      notify.fail("picker: %s is not installed", picker)
    end
    picker = PICKERS[picker]()
  end
  -- An action may send the selection, which would be lost if Visual mode went on in the picker.
  engine.end_visual()
  return picker(request)
end

return M
