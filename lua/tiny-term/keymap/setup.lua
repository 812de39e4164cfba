-- Private. Applies the `keymap` option of `setup()`.
--
-- Its Insert and Select keys are local to each buffer, and are set when they are first needed
-- there. That puts them over what other plugins map at startup, on FileType and on LspAttach.
local api = vim.api
local Binding = require("tiny-term.keymap.binding")
local commands = require("tiny-term.keymap.commands")
local deferred = require("tiny-term.keymap.deferred")
local keys = require("tiny-term.keymap.keys")
local native = require("tiny-term.native")

local INSERT_OR_SELECT = "[iRsS\19]"

-- Autopairs plugins map these keys only if they are unmapped. So ours wait until Insert or Select
-- mode has begun, which is also after a plugin has been loaded on InsertEnter.
local LATE_KEYS = { ["<CR>"] = true, ["<BS>"] = true, ["<C-H>"] = true, ["<Space>"] = true }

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

---@param entries table<tinyterm.ResolvedKey, tinyterm.Key>
local function add_to_buffer(entries)
  for entry, key in pairs(entries) do
    add(entry, key, api.nvim_get_current_buf())
  end
end

---Each buffer is mapped once. Otherwise we and a plugin that wraps keys on the same event would
---wrap each other's mappings without end. A buffer variable records it, because `:bdelete` clears
---those along with the mappings.
---@param entries table<tinyterm.ResolvedKey, tinyterm.Key>
---@param variable string
local function add_once(entries, variable)
  if next(entries) and vim.b[variable] ~= calls then
    vim.b[variable] = calls
    add_to_buffer(entries)
  end
end

---@param keymap tinyterm.KeymapConfig
local function apply(keymap)
  local entries = native()._private.keymap.resolve(keymap, commands.all, function(lhs)
    return keys.parse(lhs).full
  end)
  for binding in pairs(from_option) do
    binding:remove()
    from_option[binding] = nil
  end

  local early, late = {}, {}
  for _, entry in ipairs(entries) do
    local key = keys.parse(entry.lhs)
    if entry.mode == "c" then
      add(entry, key)
    elseif LATE_KEYS[key.name] then
      late[entry] = key
    else
      early[entry] = key
    end
  end

  calls = calls + 1
  local function add_early()
    add_once(early, "tiny_term_keymap")
  end
  local function add_all()
    add_early()
    add_once(late, "tiny_term_late_keymap")
  end
  local group = api.nvim_create_augroup("tiny-term.keymap", {})
  api.nvim_create_autocmd("InsertEnter", { group = group, callback = add_early })
  api.nvim_create_autocmd("ModeChanged", {
    group = group,
    pattern = "*:" .. INSERT_OR_SELECT .. "*",
    callback = add_all,
  })
  add_to_buffer(early)
  if vim.fn.mode():find(INSERT_OR_SELECT) then
    add_to_buffer(late)
  end
end

---Replaces the keys of an earlier call. An invalid table raises an error and changes nothing.
---@param keymap tinyterm.KeymapConfig
return function(keymap)
  deferred.when_built(function()
    apply(keymap)
  end)
end
