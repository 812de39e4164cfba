-- Private. Tells whether a key could expand an abbreviation. Only a key that is fed with remapping
-- expands one, and for that its own mapping must be removed for a moment. That takes several times
-- as long as the rest of a chain, so it is done only when an abbreviation may be there.
local api, fn = vim.api, vim.fn

local M = {}

-- Neovim's limit for the left-hand side of an abbreviation.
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

---Whether an abbreviation may end at the cursor. The answer is true when it cannot be known.
---@param mode string
---@return boolean
function M.at_cursor(mode)
  local line, column = cursor(mode)
  -- An abbreviation can start inside a word if Insert mode started there. Neovim does not tell
  -- where that was, so every start is tried.
  for start = column, math.max(column - MAX_BYTES + 1, 1), -1 do
    local byte = line:byte(start)
    if byte == SPACE or byte == TAB then
      return false
    end
    -- There is no byte to see in `inputsecret()`, and `maparg()` would read control characters,
    -- "<" and "\" as key notation.
    local is_unclear = not byte or byte < SPACE or byte == LESS_THAN or byte == BACKSLASH
    if is_unclear or fn.maparg(line:sub(start, column), mode, true) ~= "" then
      return true
    end
  end
  return false
end

return M
