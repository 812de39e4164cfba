-- Private. The operator that sends a motion or a selection to a terminal, and stays in the buffer.
local notify = require("tiny-term.util.notify")
local selection = require("tiny-term.send.selection")
local send = require("tiny-term.send")
local show_beside = require("tiny-term.send.show_beside")
local target = require("tiny-term.send.target")

local M = {}

---Sends lines to the current buffer's target, and shows that beside the buffer.
---@param lines string[]
function M.send_lines(lines)
  target.with(function(term)
    send.check_can_receive(term)
    show_beside(term)
    send.send(term, lines, { action = "start" })
  end)
end

---The 'operatorfunc'.
---@param kind "line"|"char"|"block"
function M.operatorfunc(kind)
  notify.try(M.send_lines, selection.motion(kind))
end

---@return string keys that start the operator
function M.start()
  vim.o.operatorfunc = "v:lua.require'tiny-term.send.operator'.operatorfunc"
  return "g@"
end

return M
