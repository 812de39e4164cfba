-- Private. Whether a key could expand an abbreviation. A key that may not be remapped expands
-- none, and getting one past its own mapping costs several times what the rest of a chain does.
local api, fn = vim.api, vim.fn

local M = {}

-- Neovim's limit for the left-hand side.
local MAX_BYTES = 50
local SPACE, LESS_THAN, BACKSLASH, TAB = (" <\\\t"):byte(1, 4)

---@param mode string
---@return boolean
function M.exist(mode)
  return fn.hasmapto("", mode, true) == 1
end

---@param mode string
---@return string line, integer column how many bytes are before the cursor
local function cursor(mode)
  if mode == "c" then
    return fn.getcmdline(), fn.getcmdpos() - 1
  end
  return api.nvim_get_current_line(), api.nvim_win_get_cursor(0)[2] --[[@as integer]]
end

---Whether one may end at the cursor. When in doubt, it may.
---@param mode string
---@return boolean
function M.at_cursor(mode)
  local line, column = cursor(mode)
  -- It can start in the middle of a word, if the insert did, and nothing tells where that was.
  for start = column, math.max(column - MAX_BYTES + 1, 1), -1 do
    local byte = line:byte(start)
    if byte == SPACE or byte == TAB then
      return false
    end
    -- `inputsecret()` hides its line, and `maparg()` would read the others as notation.
    local is_unclear = not byte or byte < SPACE or byte == LESS_THAN or byte == BACKSLASH
    if is_unclear or fn.maparg(line:sub(start, column), mode, true) ~= "" then
      return true
    end
  end
  return false
end

return M
