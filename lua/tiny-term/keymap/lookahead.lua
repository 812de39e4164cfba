-- Private. |f|, |t| and |r| look at the key behind their argument before they act, in case it is a
-- combining character. That expands its mapping: too early, perhaps in the wrong mode, and into
-- keys that are thrown away if the command fails. A key that has only a chain must be spared this.
local cue = require("tiny-term.keymap.cue")
local recording = require("tiny-term.keymap.recording")
local typeahead = require("tiny-term.keymap.typeahead")
local witness = require("tiny-term.keymap.witness")

local M = {}

local COMMANDS = { f = true, F = true, t = true, T = true, r = true }
local MODES = { n = true, x = true, o = true }

-- The witness's count when a key was last put back.
local resumed_at = -1

---Whether a mapping that is being expanded may be the object of such a look.
---@param mode string
---@return boolean
function M.is_likely(mode)
  return COMMANDS[witness.previous] == true
    and MODES[mode] == true
    and witness.count ~= resumed_at
    and not cue.is_running
    and vim.fn.state("S") ~= "" -- or else Neovim has been idle since
end

---Has `key` go through the mappings again when its turn has come.
---@param key tinyterm.Key
function M.postpone(key)
  local is_recorded = recording.watch()
  local notation = cue.notation_for(function(input)
    local typed = witness.typed_form(key, input)
    resumed_at = witness.count
    typeahead.put(typed or key.simple, typed and "mti" or "mi")
    if typed and is_recorded then
      recording.note(typed, true)
    end
  end)
  -- A failing command spares typed keys only. What follows a typed key was typed too.
  typeahead.put(vim.keycode(notation), witness.typed ~= "" and "nti" or "ni")
end

return M
