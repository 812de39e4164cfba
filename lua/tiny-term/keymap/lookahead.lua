-- Private. Before |f|, |t| and |r| act, they peek at the key after their argument, in case it is a
-- combining character. That expands the key's mapping too early and perhaps in the wrong mode, and
-- the resulting keys are discarded if the command fails. A key that has only a chain must act like
-- an unmapped key, so this module postpones it until the command is over.
local between_keys = require("tiny-term.keymap.between_keys")
local key_history = require("tiny-term.keymap.key_history")
local recording = require("tiny-term.keymap.recording")
local typeahead = require("tiny-term.keymap.typeahead")

local M = {}

local COMMANDS = { f = true, F = true, t = true, T = true, r = true }
local MODES = { n = true, x = true, o = true }

-- The value of `key_history.count` when a postponed key was last put back.
local resumed_at = -1

---Whether the mapping that is being expanded may belong to a key that such a command peeks at.
---@param mode string
---@return boolean
function M.is_likely(mode)
  return COMMANDS[key_history.previous] == true
    and MODES[mode] == true
    and key_history.count ~= resumed_at
    and not between_keys.is_running
    and vim.fn.state("S") ~= "" -- "S" is absent once Neovim has been idle since the command.
end

---Feeds `key` again, with remapping, once the command is over. A failing command discards all but
---typed keys, and whether `key` was typed is known only when the trigger is read. So if the command
---came from a macro or a mapping, two triggers are fed: an untyped one, which arrives only if the
---command succeeds, and a typed one, which always arrives.
---@param key tinyterm.Key
function M.postpone(key)
  local is_recorded, follows_typed = recording.watch(), key_history.typed ~= ""
  local notation = between_keys.notation_for(function(input, is_typed_trigger)
    local typed = key_history.typed_form(key, input)
    if is_typed_trigger and not (typed or follows_typed) then
      return
    end
    resumed_at = key_history.count
    typeahead.put(typed or key.simple, typed and "mti" or "mi")
    if typed and is_recorded then
      recording.note(typed, true)
    end
  end)
  local trigger = vim.keycode(notation)
  typeahead.put(trigger, "nti")
  if not follows_typed then
    typeahead.put(trigger, "ni")
  end
end

return M
