-- Private. How a terminal looks in any picker, and what happens once it is chosen.
local M = {}

local MAX_PREVIEW_LINES = 200

---@param named tinyterm.Named
---@return string
function M.label(named)
  local status, code = named.native:status()
  local note = status == "failed" and (" [%d]"):format(code)
    or status == "detached" and " [detached]"
  return ("%s %d: %s%s"):format(
    named:get_status_icon(),
    named.id,
    named.native:_label(),
    note or ""
  )
end

---The end of a terminal's output. It is a copy: showing the buffer itself would resize the program.
---@param named tinyterm.Named
---@param rows? integer
---@return string[]
function M.preview(named, rows)
  local buf = named:get_state("bufnr")
  if not buf then
    return { ("(%s)"):format((named.native:status())) }
  end
  local lines = vim.api.nvim_buf_get_lines(buf, -MAX_PREVIEW_LINES - 1, -1, false)
  while #lines > 1 and lines[#lines] == "" do
    lines[#lines] = nil
  end
  return vim.list_slice(lines, math.max(1, #lines - (rows or #lines) + 1))
end

---The action keys, for a title or a header.
---@param actions tinyterm.PickerActions
---@return string
function M.legend(actions)
  local hints = {}
  for key, action in vim.spairs(actions) do
    hints[#hints + 1] = key ~= "default" and key .. " " .. (action.desc or "") or nil
  end
  return table.concat(hints, "  ")
end

---Runs an action once the picker has closed its windows and left Insert mode.
---@param action? { fn: tinyterm.NamedCallback }
---@param named? tinyterm.Named
function M.choose(action, named)
  if action and named then
    vim.schedule(function()
      require("tiny-term.util.notify").try(action.fn, named)
    end)
  end
end

return M
