-- Private. Numbered terminals, which are shown in the current window.
require("tiny-term.native")()

local config = require("tiny-term.config")
local engine = require("tiny-term.terminal")

require("tiny-term.subscriptions")

local M = {}

---Session files hold this prefix in the identity of each numbered terminal.
local VARIANT = "harpoon "

---The running terminal of a number, or else a new one that has yet to be started.
---@param number integer
---@param cmd? string what a new terminal runs in place of the shell
---@return tinyterm.Terminal
local function find_or_create(number, cmd)
  local variant = VARIANT .. number
  local term = vim.iter(engine.all()):find(function(other)
    return other.settings.identity.variant == variant
  end)
  if term then
    return term
  end
  -- The user arrives in Normal mode, and only keys such as `gf` are mapped over their own.
  local win = engine.window_options({ position = "current", bo = { buflisted = true } })
  win.keys = vim.deepcopy(config.LOCATION_KEYS)
  return engine.new({
    identity = { cmd = cmd, cwd = engine.directory(), variant = variant },
    name = "terminal " .. number,
    insert = { focus = true },
    auto_close = true,
  }, win)
end

---Shows a terminal in the current window.
---@param number integer
---@param cmd? string what a new terminal runs in place of the shell
function M.show(number, cmd)
  engine.show_in_current_window(find_or_create(number, cmd))
end

---Types into a terminal without going there.
---@param number integer
---@param cmd? string what a new terminal runs in place of the shell
---@param text string
---@param enter boolean whether Enter is pressed after the text
function M.send(number, cmd, text, enter)
  local term = find_or_create(number, cmd)
  if not term.buf then
    engine.start(term, false)
  end
  engine.write(term, text, { enter = enter, typed = true })
end

function M.close_all()
  for _, term in ipairs(engine.all()) do
    if vim.startswith(term.settings.identity.variant or "", VARIANT) then
      engine.close(term)
    end
  end
end

return M
