-- Private. Lets the user choose a terminal, in the picker that they have.
local config = require("tiny-term.ergoterm.config")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")

local M = {}

---@class tinyterm.SelectOpts
---@field terminals? tinyterm.Named[]
---@field prompt? string
---@field callbacks? tinyterm.PickerActions|tinyterm.NamedCallback
---@field picker? tinyterm.Picker|string
---@field default? tinyterm.Named

local OPTS = {
  terminals = "table",
  prompt = "string",
  callbacks = { "function", ["*"] = { fn = "function", desc = "string" } },
  picker = 'table|"telescope"|"fzf-lua"|"snacks"|"vim-ui-select"',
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

---@param choice (tinyterm.Picker|string)?
---@return tinyterm.Picker
local function picker(choice)
  choice = choice or config.current.picker.picker or detect()
  if type(choice) == "table" then
    return choice
  elseif choice ~= "vim-ui-select" and not pcall(require, choice) then
    notify.fail("picker: %s is not installed", choice)
  end
  return require("tiny-term.picker." .. choice)
end

---@param callbacks (tinyterm.PickerActions|tinyterm.NamedCallback)?
---@return tinyterm.PickerActions
local function actions(callbacks)
  if type(callbacks) == "function" then
    return { default = { fn = callbacks, desc = "Default action" } }
  elseif callbacks then
    return callbacks --[[@as tinyterm.PickerActions]]
  end
  local configured, all = config.current.picker, {}
  for _, set in ipairs({ configured.select_actions, configured.extra_select_actions }) do
    for key, action in pairs(set) do
      all[key] = action or nil
    end
  end
  return all
end

---@param opts? tinyterm.SelectOpts
---@param narrow? fun(terminals: tinyterm.Named[]): tinyterm.Named[]
---@return any
function M.select(opts, narrow)
  schema.check(opts, OPTS)
  opts = opts or {}
  local terminals = opts.terminals or require("tiny-term.ergoterm.collection").listed()
  local chosen = actions(opts.callbacks)
  terminals = narrow and narrow(terminals) or terminals
  if #terminals == 0 then
    return notify.info("there is no terminal to choose")
  elseif #terminals == 1 and chosen.default and (narrow or vim.tbl_count(chosen) == 1) then
    return chosen.default.fn(terminals[1] --[[@as tinyterm.Named]])
  end
  -- An action may send the selection, which is lost if a picker takes Visual mode with it.
  require("tiny-term.terminal.mode").end_visual()
  return picker(opts.picker).select(terminals, opts.prompt or "Please select a terminal", chosen)
end

return M
