-- Private. Remembers the order in which terminals were used.
local M = {}

local uses = 0
---@type table<tinyterm.Terminal, integer>
local latest_use = setmetatable({}, { __mode = "k" })

---Call when a terminal is entered, or starts a job or a command.
---@param term tinyterm.Terminal
function M.on_use(term)
  uses = uses + 1
  latest_use[term] = uses
end

---The terminal that was used last, among those that still have their output.
---@return tinyterm.Terminal?
function M.terminal()
  local found
  for term, use in pairs(latest_use) do
    if term.buf and (not found or use > latest_use[found]) then
      found = term
    end
  end
  return found
end

return M
