-- Private. Applies the `keymap` option of `setup()`.
--
-- Its Insert and Select keys are local to each buffer, and are set when they are first needed
-- there. That puts them over what other plugins map at startup, on FileType and on LspAttach.
local api = vim.api
local Link = require("tiny-term.keymap.link")
local commands = require("tiny-term.keymap.commands")
local keys = require("tiny-term.keymap.keys")
local native = require("tiny-term.native")

local SELECT = "*:[sS\19]"

-- Weak, so as not to keep the links of a wiped buffer alive.
---@type table<tinyterm.Link, true>
local owned = setmetatable({}, { __mode = "k" })
local calls = 0

---@param binding tinyterm.Binding
---@param key tinyterm.Key
---@param buffer? integer
local function add(binding, key, buffer)
  -- A chain that `set()` put on this very key is the more particular wish.
  local present = Link.at(binding.mode, key, buffer)
  if not (present and present.chain and present:is_mapped()) then
    for _, link in ipairs(Link.add({ binding.mode }, key, binding.chain, { buffer = buffer })) do
      owned[link] = true
    end
  end
end

---Replaces the keys of an earlier call. A table with a fault changes nothing.
---@param keymap tinyterm.KeymapConfig
return function(keymap)
  local bindings = native()._private.keymap.resolve(keymap, commands.all, function(lhs)
    return keys.parse(lhs).full
  end)
  for link in pairs(owned) do
    link:remove()
    owned[link] = nil
  end

  local per_buffer = {}
  for _, binding in ipairs(bindings) do
    if binding.mode == "c" then
      add(binding, keys.parse(binding.lhs))
    else
      per_buffer[binding] = keys.parse(binding.lhs)
    end
  end
  local function apply()
    for binding, key in pairs(per_buffer) do
      add(binding, key, api.nvim_get_current_buf())
    end
  end
  -- Once only, or a plugin that wraps keys on the same event and we would take turns for ever.
  -- The mark is a buffer variable because `:bdelete` clears those along with the mappings.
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
