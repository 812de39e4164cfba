-- Private. Runs a job between two keys without Neovim's notice: not as a command, which would use
-- up what is pending, nor under |textlock|. The job runs in |vim.on_key()|, when that sees the cue.
-- Neovim calls no listener for keys that are read meanwhile, so this is not for every press.
local notify = require("tiny-term.util.notify")

local M = { is_running = false }

-- Neovim passes over <Ignore> with all its state kept. The modifier tells ours from any other.
local NOTATION = "<T-Ignore>"
M.KEY = vim.keycode(NOTATION)

---Gets what the user typed to bring the cue about, and whether the cue itself came as typed.
---@alias tinyterm.CueJob fun(typed: string, is_typed_cue: boolean)

---@type tinyterm.CueJob? one is enough, since a cue is always the next key
local waiting

---The key that runs `job`, in notation. It must go to the front of the typeahead next.
---@param job tinyterm.CueJob
---@return string
function M.notation_for(job)
  waiting = job
  return NOTATION
end

---@param typed string
function M.take(typed)
  local job = waiting
  if not job then
    return
  end
  waiting, M.is_running = nil, true
  local is_typed_cue = vim.endswith(typed, M.KEY)
  local ok, failure = pcall(job, is_typed_cue and typed:sub(1, -#M.KEY - 1) or typed, is_typed_cue)
  M.is_running = false
  if not ok then
    -- Neovim would remove a listener that raises an error.
    vim.schedule(function()
      notify.error(tostring(failure))
    end)
  end
end

return M
