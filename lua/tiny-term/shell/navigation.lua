-- Private. Moves between the commands in a terminal's buffer, and selects them.
local streams = require("tiny-term.shell.streams")

local M = {}

---Moves the cursor `count` prompts down, or up if that is negative, as far as there are any.
---@param count integer
function M.jump(count)
  local buf, row = vim.api.nvim_get_current_buf(), vim.fn.line(".")
  local ahead = {}
  for _, region in ipairs(streams.regions(buf, count > 0 and row or 1, true)) do
    local start = region.prompt or region.number ~= 0 and region.first
    ahead[#ahead + 1] = start and (start - row) * count > 0 and start or nil
  end
  local target = ahead[count > 0 and math.min(count, #ahead) or math.max(#ahead + count + 1, 1)]
  if target then
    vim.cmd("normal! m'")
    vim.api.nvim_win_set_cursor(0, { target, 0 })
  end
end

---The keys that select the output of the command under the cursor, for a mapping in Visual or
---Operator-pending mode. At the waiting prompt, that is the last command.
---@param with_prompt boolean
---@return string keys
function M.select(with_prompt)
  local regions = streams.regions(vim.api.nvim_get_current_buf(), 1, true)
  local index = streams.index_at(regions, vim.fn.line("."))
  local region = regions[index]
  region = region and not region.number and regions[index - 1] or region
  local first = region and (with_prompt and region.prompt or region.first)
  local is_operator = vim.startswith(vim.fn.mode(true), "no")
  if not (region and region.number and first and first <= region.last) then
    return is_operator and "<Esc>" or ""
  end
  local select = ("<Cmd>keepjumps normal! %dGV%dG<CR>"):format(first, region.last)
  return is_operator and select or "<Esc>" .. select
end

return M
