-- Private. Tells the user of terminals that ring the bell, send a notification or report progress.
-- The core reads the sequences, keeps the state and limits a flood.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local redraw_status = require("tiny-term.util.redraw_status")

local core = require("tiny-term.native")()._private.attention

local M = {}

---@return tinyterm.NativeTerminal[]
local function natives()
  return vim.tbl_map(function(term)
    return term.native
  end, engine.active())
end

---@param term tinyterm.Terminal
local function visit(term)
  if core.visit(term.native) then
    redraw_status()
  end
end

---Shows a notification on one line, because a |hit-enter| prompt would take the user's next key.
---@param term tinyterm.Terminal
---@param text string
local function show(term, text)
  local message = engine.label(term) .. ": " .. text
  -- Plugins that replace `vim.notify()` have room for more.
  local defined_in = assert(debug.getinfo(vim.notify, "S")).source
  if defined_in:find("vim/_[%a/]*editor") then
    message = core.shorten(message, math.max(notify.room(), 1))
    -- Without a redraw, one message right after another scrolls the screen too.
    vim.cmd.redraw()
  end
  notify.info(message)
end

---@param term tinyterm.Terminal
---@param text? string nil for a bell
local function request(term, text)
  if term.settings.attention == false or not term.buf or engine.is_watched(term) then
    return
  elseif not core.request(term.native, text ~= nil) then
    return
  end
  redraw_status()
  if text then
    show(term, text)
  end
  vim.api.nvim_exec_autocmds("User", {
    pattern = "TinyTermAttention",
    modeline = false,
    data = { id = term.id, buf = term.buf, name = term.native:name(), message = text },
  })
end

---@param term tinyterm.Terminal
function M.on_bell(term)
  request(term)
end

---@param term tinyterm.Terminal
---@param sequence { osc: integer, payload: string }
function M.on_notification(term, sequence)
  local text, has_new_progress = core.read(term.native, sequence.osc, sequence.payload)
  if text then
    request(term, text)
  elseif has_new_progress then
    redraw_status()
  end
end

---A program that is interrupted does not get to remove its progress.
---@param term tinyterm.Terminal
local function end_progress(term)
  if core.end_progress(term.native) then
    redraw_status()
  end
end

-- No terminal has any of this state before the module is loaded, so these can wait until now.
engine.on("enter", visit)
engine.on("focus_gained", visit)
engine.on("command_end", end_progress)
engine.on("exit", end_progress)
engine.on("launch", function(term)
  core.reset(term.native)
end)

---Enters the terminal that has waited longest.
function M.go()
  local term = engine.get(core.longest_waiting(natives()))
  if not term then
    return notify.info("no terminal is waiting")
  end
  engine.present(term, "focus")
  visit(term)
end

---@return string
function M.statusline()
  return core.statusline(natives())
end

return M
