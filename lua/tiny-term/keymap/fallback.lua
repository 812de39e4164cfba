-- Private. Does what a key would have done with no chain on it. Neovim does the work: the key, or
-- the earlier mapping's keys under that mapping's own flags, go back into the typeahead.
local api, fn = vim.api, vim.fn
local abbreviations = require("tiny-term.keymap.abbreviations")
local compat = require("tiny-term.util.compat")
local key_history = require("tiny-term.keymap.key_history")
local keys = require("tiny-term.keymap.keys")
local mappings = require("tiny-term.keymap.mappings")
local native = require("tiny-term.native")
local recording = require("tiny-term.keymap.recording")
local typeahead = require("tiny-term.keymap.typeahead")

local M = {}

local EXPR = { expr = true }

---@param binding tinyterm.Binding
---@return boolean
local function may_expand(binding)
  -- Keys that a step has queued act first, so the text before the cursor is not yet known.
  return binding.traits.ends_abbreviations
    and abbreviations.exist(binding.mode)
    and (typeahead.is_sending() or abbreviations.at_cursor(binding.mode))
end

---Neovim has already waited 'timeoutlen' for a longer mapping that starts with the key. This keeps
---it from waiting again when the key is put back.
---@param binding tinyterm.Binding
local function skip_timeout(binding)
  if fn.mapcheck(binding.key.name, binding.mode) ~= "" then
    local restore = "noautocmd set timeoutlen=" .. vim.o.timeoutlen
    vim.cmd("noautocmd set timeoutlen=0")
    key_history.at_next_key(function()
      vim.cmd(restore)
    end)
  end
end

---Keys that remove the mappings of the binding's key until Neovim has read the next key.
---@param binding tinyterm.Binding
---@param first? string the first keystroke of the binding's key, which then loses its mappings too
---@return string
local function unmapping(binding, first)
  return typeahead.keys_for(function()
    mappings.suspend(binding.mode, binding.key.name)
    if first then
      mappings.suspend(binding.mode, fn.keytrans(first))
    end
    skip_timeout(binding)
  end, EXPR)
end

---Puts the binding's key back into the typeahead. Feeding it as typed costs a poll for input and
---reports it to |vim.on_key()| twice. So that is done only if Neovim treats the typed key
---differently, or if a macro is being recorded, where a mapped key is stored in another form.
---@param binding tinyterm.Binding
---@param typed? string
local function put_key(binding, typed)
  local remap = binding.traits.reaches_other_mappings or may_expand(binding)
  local is_recorded = typed and recording.is_on()
  if typed and (is_recorded or binding.traits.differs_when_typed) then
    typeahead.put(typed, remap and "mti" or "nti")
    if is_recorded then
      recording.note(typed, true)
    end
  else
    typeahead.put(typed or binding.key.simple, remap and "mi" or "ni")
  end
  if remap then
    typeahead.put(unmapping(binding))
  end
end

---A key with Alt cancels an operator only if it was typed. `key_history` learns that when Neovim
---reads the next key, so an <Ignore> is fed first.
---@param binding tinyterm.Binding
local function put_alt_motion(binding)
  typeahead.put(vim.keycode("<Ignore>") .. typeahead.keys_for(function()
    put_key(binding, key_history.typed_form(binding.key))
  end, EXPR))
end

---Falls back to the key itself.
---@param binding tinyterm.Binding
---@param typed? string
function M.to_key(binding, typed)
  if binding.mode == "o" and binding.traits.has_alt then
    put_alt_motion(binding)
  else
    put_key(binding, typed)
  end
end

---Runs the code of a mapping that `binding` shadows. That code may fall back to the binding's own
---mapping, which meanwhile returns the plain key so that the two do not loop.
---@param binding tinyterm.Binding
---@param code function
---@param ... any
---@return any
local function call_shadowed(binding, code, ...)
  local was_falling_back = binding.is_falling_back
  binding.is_falling_back = true
  local ok, result = pcall(code, ...)
  binding.is_falling_back = was_falling_back
  if not ok then
    error(result, 0)
  end
  return result
end

---@param mapping tinyterm.Mapping
---@return string
local function written_keys(mapping)
  if mapping.rhs:lower() == "<nop>" then
    return ""
  end
  return keys.encode((mapping.rhs:gsub("<[Ss][Ii][Dd]>", "<SNR>" .. mapping.sid .. "_")))
end

---@param binding tinyterm.Binding
---@param mapping tinyterm.Mapping
---@return string
local function computed_keys(binding, mapping)
  local result
  if mapping.callback then
    result = call_shadowed(binding, mapping.callback)
    result = type(result) == "string" and result or ""
  else
    result = call_shadowed(binding, api.nvim_eval, written_keys(mapping))
    result = type(result) == "string" and result or fn.string(result)
  end
  return mapping.replace_keycodes == 1 and keys.encode(result) or result
end

---When a mapping's right-hand side starts with its left-hand side, Neovim does not remap the first
---keystroke (|recursive_mapping|). We feed `rhs` from a <Plug> mapping, so we apply that rule here.
---@param binding tinyterm.Binding
---@param rhs string
---@return string
local function exempting_own_key(binding, rhs)
  local length = native()._private.keymap.exempt_len(binding.key, rhs)
  if length == 0 then
    return rhs
  end
  local first = rhs:sub(1, length)
  if may_expand(binding) then
    return unmapping(binding, first) .. rhs
  end
  return typeahead.keys_for(function()
    return first
  end, { expr = true, noremap = true }) .. rhs:sub(length + 1)
end

---`.` repeats a Lua motion by calling its mapping again, so each motion gets a permanent mapping.
---@param mapping tinyterm.Mapping
---@return string keys
local function repeatable_motion(mapping)
  local name = ("<Plug>(tiny-term-motion-%p)"):format(mapping.callback)
  if not mappings.active("o", name) then
    vim.keymap.set("o", name, mapping.callback, { [compat.BUF] = mapping.buffer ~= 0 and 0 or nil })
  end
  return vim.keycode(name)
end

---Keys that have the effect of `mapping`, with its flags.
---@param binding tinyterm.Binding
---@param mapping tinyterm.Mapping
---@return string keys
local function keys_of_mapping(binding, mapping)
  local visual = binding.mode == "s" and mapping.mode:find("[v ]") ~= nil
  if mapping.callback and mapping.expr == 0 then
    return binding.mode == "o" and repeatable_motion(mapping)
      or typeahead.keys_for(function()
        call_shadowed(binding, mapping.callback)
      end, { silent = mapping.silent == 1, visual = visual })
  end
  return typeahead.keys_for(function()
    local rhs = mapping.expr == 1 and computed_keys(binding, mapping) or written_keys(mapping)
    return mapping.noremap == 0 and exempting_own_key(binding, rhs) or rhs
  end, {
    expr = true,
    noremap = mapping.noremap ~= 0 and mapping.script == 0,
    script = mapping.script == 1,
    silent = mapping.silent == 1,
    visual = visual,
  })
end

---Falls back to a mapping that the binding shadows.
---@param binding tinyterm.Binding
---@param mapping tinyterm.Mapping
---@param typed? string
function M.to_mapping(binding, mapping, typed)
  typeahead.put(keys_of_mapping(binding, mapping))
  if typed and recording.is_on() then
    recording.note(typed, false)
  end
end

return M
