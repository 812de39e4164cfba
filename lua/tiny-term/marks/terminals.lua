-- Private. Numbered terminals, which are shown in the current window.
require("tiny-term.native")()

local defaults = require("tiny-term.terminal.defaults")
local engine = require("tiny-term.terminal")
local registry = require("tiny-term.terminal.registry")

local M = {}

---Session files hold this prefix in the identity of each numbered terminal.
local VARIANT = "harpoon "

---The running terminal of a number, or else a new one that has yet to be started.
---@param number integer
---@param cmd? string what a new terminal runs in place of the shell
---@return tinyterm.Terminal
local function find_or_create(number, cmd)
  local variant = VARIANT .. number
  local term = vim.iter(registry.all()):find(function(other)
    return other.settings.identity.variant == variant
  end)
  if term then
    return term
  end
  local cwd = defaults.directory()
  -- The user arrives in Normal mode, and only `gf` is mapped over their own keys.
  local win = defaults.window({ position = "current", bo = { buflisted = true } })
  win.keys = { gf = defaults.KEYS.gf }
  return engine.new({
    identity = { cmd = cmd, cwd = cwd, variant = variant },
    cwd = cwd,
    name = "terminal " .. number,
    insert = { focus = true },
    auto_close = true,
    notify_after = defaults.notify_after(require("tiny-term.config").user.notify_after),
  }, win)
end

---Shows a terminal in the current window.
---@param number integer
---@param cmd? string what a new terminal runs in place of the shell
function M.show(number, cmd)
  local term, window = find_or_create(number, cmd), require("tiny-term.terminal.window")
  if term.buf ~= vim.api.nvim_get_current_buf() then
    term.opts.position = "current"
    if term.buf then
      window.open(term, true)
      window.arrive(term, "show")
    else
      engine.start(term, true)
    end
  end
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
  require("tiny-term.terminal.job.input").write(term, text, { enter = enter, typed = true })
end

function M.close_all()
  for _, term in ipairs(registry.all()) do
    if vim.startswith(term.settings.identity.variant or "", VARIANT) then
      engine.close(term)
    end
  end
end

return M
