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

---Has `key` go through the mappings again when its turn has come. A failing command spares typed
---keys only, and whether this one was typed is not known before the cue. So behind a macro or a
---mapping there are two: the untyped cue comes if the command succeeds, the typed one in any case.
---@param key tinyterm.Key
function M.postpone(key)
  local is_recorded, follows_typed = recording.watch(), witness.typed ~= ""
  local notation = cue.notation_for(function(input, is_typed_cue)
    local typed = witness.typed_form(key, input)
    if is_typed_cue and not (typed or follows_typed) then
      return
    end
    resumed_at = witness.count
    typeahead.put(typed or key.simple, typed and "mti" or "mi")
    if typed and is_recorded then
      recording.note(typed, true)
    end
  end)
  local cue_key = vim.keycode(notation)
  typeahead.put(cue_key, "nti")
  if not follows_typed then
    typeahead.put(cue_key, "ni")
  end
end

return M
