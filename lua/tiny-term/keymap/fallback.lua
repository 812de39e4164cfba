-- Private. Does what a key would have done with no chain on it. Neovim does the work: the key, or
-- the earlier mapping's keys under that mapping's own flags, go back into the typeahead.
local api, fn = vim.api, vim.fn
local abbreviations = require("tiny-term.keymap.abbreviations")
local keys = require("tiny-term.keymap.keys")
local mappings = require("tiny-term.keymap.mappings")
local native = require("tiny-term.native")
local recording = require("tiny-term.keymap.recording")
local typeahead = require("tiny-term.keymap.typeahead")
local witness = require("tiny-term.keymap.witness")

local M = {}

local EXPR = { expr = true }

---@param link tinyterm.Link
---@return boolean
local function may_expand(link)
  -- What a step has sent comes first, and may change the text.
  return link.traits.ends_abbreviations
    and abbreviations.exist(link.mode)
    and (typeahead.is_sending() or abbreviations.at_cursor(link.mode))
end

---The key has waited for any longer mapping once, and must not do so again when it is put back.
---@param link tinyterm.Link
local function skip_timeout(link)
  if fn.mapcheck(link.key.name, link.mode) ~= "" then
    local restore = "noautocmd set timeoutlen=" .. vim.o.timeoutlen
    vim.cmd("noautocmd set timeoutlen=0")
    witness.at_next_key(function()
      vim.cmd(restore)
    end)
  end
end

---Keys that let the key behind them pass as if it had no mapping of its own.
---@param link tinyterm.Link
---@param first? string the first keystroke of the link's key, which then loses its mappings too
---@return string
local function unmapping(link, first)
  return typeahead.keys_for(function()
    mappings.lift(link.mode, link.key.name)
    if first then
      mappings.lift(link.mode, fn.keytrans(first))
    end
    skip_timeout(link)
  end, EXPR)
end

---Putting a key back as typed costs a poll for input and reports it to |vim.on_key()| twice, so
---it is done only where it matters. A macro is one such place: it spells a mapped key otherwise.
---@param link tinyterm.Link
---@param typed? string
local function put_key(link, typed)
  local remap = link.traits.reaches_other_mappings or may_expand(link)
  local is_recorded = typed and recording.is_on()
  if typed and (is_recorded or link.traits.minds_being_typed) then
    typeahead.put(typed, remap and "mti" or "nti")
    if is_recorded then
      recording.note(typed, true)
    end
  else
    typeahead.put(typed or link.key.simple, remap and "mi" or "ni")
  end
  if remap then
    typeahead.put(unmapping(link))
  end
end

---Alt cancels an operator only if it was typed, which the witness learns with the next key.
---@param link tinyterm.Link
local function put_alt_motion(link)
  typeahead.put(vim.keycode("<Ignore>") .. typeahead.keys_for(function()
    put_key(link, witness.typed_form(link.key))
  end, EXPR))
end

---Falls back to the key itself.
---@param link tinyterm.Link
---@param typed? string
function M.to_key(link, typed)
  if link.mode == "o" and link.traits.has_alt then
    put_alt_motion(link)
  else
    put_key(link, typed)
  end
end

---Runs another plugin's code, during which `link` answers with the bare key: that code may well
---fall back to us in its turn.
---@param link tinyterm.Link
---@param code function
---@param ... any
---@return any
local function beneath(link, code, ...)
  local was_falling = link.falling
  link.falling = true
  local ok, result = pcall(code, ...)
  link.falling = was_falling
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

---@param link tinyterm.Link
---@param mapping tinyterm.Mapping
---@return string
local function computed_keys(link, mapping)
  local result
  if mapping.callback then
    result = beneath(link, mapping.callback)
    result = type(result) == "string" and result or ""
  else
    result = beneath(link, api.nvim_eval, written_keys(mapping))
    result = type(result) == "string" and result or fn.string(result)
  end
  return mapping.replace_keycodes == 1 and keys.encode(result) or result
end

---Neovim does not remap the first key of a mapping that starts with its own key, but it would not
---know that of the mapping we run in its place.
---@param link tinyterm.Link
---@param rhs string
---@return string
local function exempting_own_key(link, rhs)
  local length = native()._private.keymap.exempt_len(link.key, rhs)
  if length == 0 then
    return rhs
  end
  local first = rhs:sub(1, length)
  if may_expand(link) then
    return unmapping(link, first) .. rhs
  end
  return typeahead.keys_for(function()
    return first
  end, { expr = true, noremap = true }) .. rhs:sub(length + 1)
end

---`.` repeats a Lua motion by calling its mapping again, so each needs one that lasts.
---@param mapping tinyterm.Mapping
---@return string keys
local function lasting_motion(mapping)
  local name = ("<Plug>(tiny-term-motion-%p)"):format(mapping.callback)
  if not mappings.active("o", name) then
    vim.keymap.set("o", name, mapping.callback, { buffer = mapping.buffer ~= 0 })
  end
  return vim.keycode(name)
end

---@param link tinyterm.Link
---@param mapping tinyterm.Mapping
---@return string keys
local function stand_in(link, mapping)
  local visual = link.mode == "s" and mapping.mode:find("[v ]") ~= nil
  if mapping.callback and mapping.expr == 0 then
    return link.mode == "o" and lasting_motion(mapping)
      or typeahead.keys_for(function()
        beneath(link, mapping.callback)
      end, { silent = mapping.silent == 1, visual = visual })
  end
  return typeahead.keys_for(function()
    local rhs = mapping.expr == 1 and computed_keys(link, mapping) or written_keys(mapping)
    return mapping.noremap == 0 and exempting_own_key(link, rhs) or rhs
  end, {
    expr = true,
    noremap = mapping.noremap ~= 0 and mapping.script == 0,
    script = mapping.script == 1,
    silent = mapping.silent == 1,
    visual = visual,
  })
end

---Falls back to a mapping that the link hides.
---@param link tinyterm.Link
---@param mapping tinyterm.Mapping
---@param typed? string
function M.to_mapping(link, mapping, typed)
  typeahead.put(stand_in(link, mapping))
  if typed and recording.is_on() then
    recording.note(typed, false)
  end
end

return M
