-- Private. Runs a callback between two keys, and keeps a pending register or CTRL-O intact. A
-- command would use those up, and an expression mapping is under |textlock|. So a trigger key that
-- does nothing is fed, and the callback runs when |vim.on_key()| sees it. Neovim calls no listener
-- for the keys that the callback itself reads, so this is used only where a command will not do.
local notify = require("tiny-term.util.notify")

local M = { is_running = false }

-- Neovim skips <Ignore> and keeps all its state. The modifier tells the trigger from other uses.
local NOTATION = "<T-Ignore>"
M.TRIGGER = vim.keycode(NOTATION)

---Gets the keys that the user typed to cause the trigger, and whether the trigger was fed as typed.
---@alias tinyterm.BetweenKeysCallback fun(typed: string, is_typed_trigger: boolean)

---@type tinyterm.BetweenKeysCallback? one is enough, since the trigger is always the next key
local waiting

---The key that runs `callback`, in key notation. The caller must put it at the front of the
---typeahead.
---@param callback tinyterm.BetweenKeysCallback
---@return string
function M.notation_for(callback)
  waiting = callback
  return NOTATION
end

---Runs the waiting callback. Call this when Neovim has read the trigger.
---@param typed string
function M.run_waiting(typed)
  local callback = waiting
  if not callback then
    return
  end
  waiting, M.is_running = nil, true
  local is_typed_trigger = vim.endswith(typed, M.TRIGGER)
  local ok, failure =
    pcall(callback, is_typed_trigger and typed:sub(1, -#M.TRIGGER - 1) or typed, is_typed_trigger)
  M.is_running = false
  if not ok then
    -- Neovim would remove a listener that raises an error.
    vim.schedule(function()
      notify.error(tostring(failure))
    end)
  end
end

return M
