-- Harpoon's numbered terminals, and its saved commands. See `:help tiny-term-marks-terminals`.
require("tiny-term.native")()

local cmds = require("tiny-term.harpoon.cmds")
local defaults = require("tiny-term.terminal.defaults")
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local registry = require("tiny-term.terminal.registry")
local schema = require("tiny-term.util.schema")

local M = {
  add_cmd = cmds.add_cmd,
  rm_cmd = cmds.rm_cmd,
  set_cmd_list = cmds.set_cmd_list,
  get_length = cmds.get_length,
  emit_changed = cmds.emit_changed,
}

local VARIANT = "harpoon "

---@alias tinyterm.Numbered integer|{ idx: integer, create_with?: string }

---The command in one of the Ex commands that Harpoon would run to make a terminal.
---@param create_with string
---@return string?
local function command_of(create_with)
  local cmd = create_with:match("^:?%s*term?i?n?a?l?%f[%W]%s*(.*)")
    or create_with:match("term://(.*)")
  if not cmd then
    notify.fail("create_with: expected a :terminal command, got %q", create_with)
  end
  return cmd ~= "" and cmd or nil
end

---The running terminal of a number, or else a new one that has yet to be started.
---@param which tinyterm.Numbered
---@return tinyterm.Terminal
local function numbered(which)
  which = type(which) == "table" and which or { idx = which }
  schema.check({ idx = which.idx or false, create_with = which.create_with }, {
    idx = "number",
    create_with = "string",
  })
  local variant = VARIANT .. which.idx
  local term = vim.iter(registry.all()):find(function(other)
    return other.settings.identity.variant == variant
  end)
  if term then
    return term
  end
  local cwd = defaults.directory()
  -- As in Harpoon, the user arrives in Normal mode and finds their own keys.
  local win = defaults.window({ position = "current", bo = { buflisted = true } })
  win.keys = { gf = defaults.KEYS.gf }
  return engine.new({
    identity = { cmd = command_of(which.create_with or ":terminal"), cwd = cwd, variant = variant },
    cwd = cwd,
    name = "terminal " .. which.idx,
    insert = { focus = true },
    auto_close = true,
    notify_after = defaults.notify_after(require("tiny-term.config").user.notify_after),
  }, win)
end

---Shows a terminal in the current window.
---@param which tinyterm.Numbered
function M.gotoTerminal(which)
  require("tiny-term.harpoon.menu").close()
  local term, window = numbered(which), require("tiny-term.terminal.window")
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
---@param which tinyterm.Numbered
---@param cmd string|integer text, or the index of a saved command
---@param ... any for `string.format`
function M.sendCommand(which, cmd, ...)
  local text, enter = cmds.text(cmd, ...)
  local term = numbered(which)
  if not term.buf then
    engine.start(term, false)
  end
  require("tiny-term.terminal.job.input").write(term, text, { enter = enter, typed = true })
end

function M.clear_all()
  for _, term in ipairs(registry.all()) do
    if vim.startswith(term.settings.identity.variant or "", VARIANT) then
      engine.close(term)
    end
  end
end

return M
