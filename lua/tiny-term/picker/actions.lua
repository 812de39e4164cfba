-- Private. What the picker plugins share about a request's actions.
local notify = require("tiny-term.util.notify")

local M = {}

---The keys of the actions with their descriptions, for a title or a header.
---@param actions tinyterm.PickerActions
---@return string? legend nil if Enter is the only key
function M.legend(actions)
  local hints = {}
  for key, action in vim.spairs(actions) do
    hints[#hints + 1] = key ~= "default" and key .. " " .. (action.desc or "") or nil
  end
  return #hints > 0 and table.concat(hints, "  ") or nil
end

---Runs an action once the picker has closed its windows and left Insert mode.
---@param action? { fn: fun(item: any): any }
---@param item any nil if nothing was chosen
function M.run_later(action, item)
  if action and item then
    vim.schedule(function()
      notify.try(action.fn, item)
    end)
  end
end

return M
