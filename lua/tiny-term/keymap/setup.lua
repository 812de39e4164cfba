-- Private. Applies the `keymap` option of `setup()`.
--
-- Its Insert and Select keys are local to each buffer, and are set when they are first needed
-- there. That puts them over what other plugins map at startup, on FileType and on LspAttach.
local api = vim.api
local Binding = require("tiny-term.keymap.binding")
local commands = require("tiny-term.keymap.commands")
local keys = require("tiny-term.keymap.keys")
local native = require("tiny-term.native")

local SELECT = "*:[sS\19]"

-- Weak, so as not to keep the bindings of a wiped buffer alive.
---@type table<tinyterm.Binding, true>
local from_option = setmetatable({}, { __mode = "k" })
local calls = 0

---@param entry tinyterm.ResolvedKey
---@param key tinyterm.Key
---@param buffer? integer
local function add(entry, key, buffer)
  -- A chain that `set()` put on the same key wins over the option.
  local present = Binding.at(entry.mode, key, buffer)
  if not (present and present.chain and present:is_mapped()) then
    for _, binding in ipairs(Binding.add({ entry.mode }, key, entry.chain, { buffer = buffer })) do
      from_option[binding] = true
    end
  end
end

---Replaces the keys of an earlier call. An invalid table raises an error and changes nothing.
---@param keymap tinyterm.KeymapConfig
return function(keymap)
  local entries = native()._private.keymap.resolve(keymap, commands.all, function(lhs)
    return keys.parse(lhs).full
  end)
  for binding in pairs(from_option) do
    binding:remove()
    from_option[binding] = nil
  end

  local per_buffer = {}
  for _, entry in ipairs(entries) do
    if entry.mode == "c" then
      add(entry, keys.parse(entry.lhs))
    else
      per_buffer[entry] = keys.parse(entry.lhs)
    end
  end
  local function apply()
    for entry, key in pairs(per_buffer) do
      add(entry, key, api.nvim_get_current_buf())
    end
  end
  -- Each buffer is mapped once. Otherwise we and a plugin that wraps keys on the same event would
  -- wrap each other's mappings without end. A buffer variable records it, because `:bdelete` clears
  -- those along with the mappings.
  calls = calls + 1
  local function apply_once()
    if next(per_buffer) and vim.b.tiny_term_keymap ~= calls then
      vim.b.tiny_term_keymap = calls
      apply()
    end
  end
  local group = api.nvim_create_augroup("tiny-term.keymap", {})
  api.nvim_create_autocmd("InsertEnter", { group = group, callback = apply_once })
  api.nvim_create_autocmd("ModeChanged", { group = group, pattern = SELECT, callback = apply_once })
  apply()
end
