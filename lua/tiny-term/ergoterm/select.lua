-- Private. ergoterm's `select`: the picker, with handles as its items.
local collection = require("tiny-term.ergoterm.collection")
local config = require("tiny-term.ergoterm.config")
local schema = require("tiny-term.util.schema")
local terminals = require("tiny-term.picker.terminals")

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
  local handles = opts.terminals or collection.listed()
  local picker = opts.picker or config.current.picker.picker
  return terminals.open({
    items = narrow and narrow(handles) or handles,
    prompt = opts.prompt or "Please select a terminal",
    actions = actions(opts.callbacks),
    format = function(named)
      return terminals.label(named._term, named.id)
    end,
    preview = function(named, rows)
      return terminals.preview(named._term, rows)
    end,
  }, {
    take_only = narrow ~= nil,
    picker = type(picker) == "table" and function(request)
      return picker.select(request.items, request.prompt, request.actions)
    end or picker --[[@as string?]],
  })
end

---Shows a request about the engine's terminals in a user's own picker, which expects handles.
---@param picker tinyterm.Picker
---@param request tinyterm.PickerRequest
function M.with_handles(picker, request)
  local on_handles = vim.tbl_map(function(action)
    return {
      desc = action.desc,
      fn = function(named)
        return action.fn(named._term)
      end,
    }
  end, request.actions)
  picker.select(vim.tbl_map(collection.handle, request.items), request.prompt, on_handles)
end

return M
