-- Private. The operator that sends a motion or a selection to a terminal, and stays in the buffer.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local selection = require("tiny-term.send.selection")
local send = require("tiny-term.send")
local terminals = require("tiny-term.picker.terminals")

local M = {}

---The 'operatorfunc'. The text goes to the terminal that was entered last, or else to one that the
---user picks.
---@param kind "line"|"char"|"block"
function M.operatorfunc(kind)
  local lines = selection.motion(kind)
  ---@param term tinyterm.Terminal
  local function send_to(term)
    notify.try(send.send, term, lines, { action = "open" })
  end
  local target = engine.last_entered(terminals.universal)
  if target then
    send_to(target)
  else
    notify.try(terminals.choose, "Send to a terminal", send_to)
  end
end

---@return string keys that start the operator
function M.start()
  vim.o.operatorfunc = "v:lua.require'tiny-term.send.operator'.operatorfunc"
  return "g@"
end

return M
