-- Private. Reads changed files again while a program prints, since it may be editing them.
local reread = require("tiny-term.shell.reread")

local M = {}

local INTERVAL_MS = 400
---A program may announce an edit before it makes it, so the checks go on for a while after output.
local CHECKS_AFTER_OUTPUT = 4

local checks_left = 0

local function check()
  checks_left = checks_left - 1
  if checks_left > 0 then
    vim.defer_fn(check, INTERVAL_MS)
  end
  reread()
end

function M.on_output()
  if checks_left == 0 then
    vim.defer_fn(check, INTERVAL_MS)
  end
  checks_left = CHECKS_AFTER_OUTPUT
end

return M
