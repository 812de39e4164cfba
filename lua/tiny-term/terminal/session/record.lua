-- Private. Describes a terminal for a session file, or for the record of a persistent terminal. The
-- core decides what of it is stored, and how.
local config = require("tiny-term.config")

local M = {}

---@param term tinyterm.Terminal
---@return tinyterm.Record
function M.describe(term)
  -- Keys and actions need their functions, and a window's number means nothing in another editor.
  -- Of the keys, only which of the default ones are switched off is stored.
  local win = vim.tbl_extend("force", term.opts, { keys = {} })
  win.actions, win.win = nil, nil
  for name in pairs(config.DEFAULT_KEYS) do
    if not (term.opts.keys or {})[name] then
      win.keys[name] = false
    end
  end
  return { name = term.native:name(), settings = term.settings, win = win }
end

return M
