-- Private. A binding is one chain on one key, in one mode, globally or in one buffer.
--
-- Its mapping is an expression that returns a <Plug> key, and that key runs the steps as a command.
-- So the steps are free of |textlock|, and a plugin that wraps the mapping can treat it as any
-- other expression that returns keys.
local api = vim.api
local between_keys = require("tiny-term.keymap.between_keys")
local compat = require("tiny-term.util.compat")
local fallback = require("tiny-term.keymap.fallback")
local global_mapping = require("tiny-term.keymap.global_mapping")
local key_history = require("tiny-term.keymap.key_history")
local keys = require("tiny-term.keymap.keys")
local lookahead = require("tiny-term.keymap.lookahead")
local mappings = require("tiny-term.keymap.mappings")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local pending = require("tiny-term.keymap.pending")
local typeahead = require("tiny-term.keymap.typeahead")

---@class tinyterm.Binding
---@field mode string
---@field key tinyterm.Key
---@field buffer? integer
---@field opts tinyterm.KeymapOpts
---@field chain? tinyterm.Chain nil once removed; a wrapping plugin may still call the callback
---@field replaced? tinyterm.Mapping the mapping that the binding replaced
---@field last_global? tinyterm.Mapping the global mapping that a local binding last fell back to
---@field callback? fun(): string the callback of its mapping
---@field is_falling_back? boolean whether the code of a mapping that it shadows is running
---@field traits tinyterm.KeyTraits
---@field probe_name string
---@field on_error fun(cause: string)
local Binding = {}
Binding.__index = Binding

-- Both are weak. Only its mapping keeps a binding alive, so wiping a buffer frees its bindings.
---@type table<string, tinyterm.Binding>
local by_slot = setmetatable({}, { __mode = "v" })
---@type table<function, tinyterm.Binding>
local by_callback = setmetatable({}, { __mode = "kv" })

---@param mode string
---@param key tinyterm.Key
---@param buffer? integer
---@return string
local function slot(mode, key, buffer)
  return (buffer or "") .. mode .. key.full
end

---@param mapping? tinyterm.Mapping
---@return tinyterm.Binding?
local function binding_of(mapping)
  return mapping and by_callback[mapping.callback]
end

---@param mode string
---@param key tinyterm.Key
---@param buffer? integer
---@return tinyterm.Binding?
function Binding.at(mode, key, buffer)
  return by_slot[slot(mode, key, buffer)]
end

---Whether the key is still mapped to this binding, and has not been remapped or unmapped.
---@return boolean
function Binding:is_mapped()
  local buffer = self.buffer
  return (not buffer or api.nvim_buf_is_valid(buffer))
    and binding_of(mappings.find(self.mode, self.key.name, buffer)) == self
end

---The global mapping that a buffer-local binding shadows. It is looked up anew at each call.
---@private
---@return tinyterm.Mapping?
function Binding:global()
  local last = self.last_global
  if not last and global_mapping.is_absent(self.mode, self.probe_name) then
    return nil
  end
  local mapping = global_mapping.find(self.mode, self.key.name)
  self.last_global = mapping
  local is_new = mapping
    and not (last and mapping.callback == last.callback and mapping.rhs == last.rhs)
  if is_new and self:is_mapped() then
    -- The plugin that made the new mapping may have saved ours to fall back to, which would run
    -- the steps twice. After mapping the key again, the saved callback returns the plain key.
    self:map()
  end
  return mapping
end

---What the binding shadows: an ordinary mapping, another binding, or neither.
---@private
---@return tinyterm.Mapping?, tinyterm.Binding?
function Binding:shadowed()
  local mapping = self.replaced or self.buffer and self:global()
  local below = binding_of(mapping)
  if below then
    return nil, below ~= self and below or nil
  end
  return mapping
end

---Whether the key has chains only, and no ordinary mapping above or below them.
---@private
---@return boolean
function Binding:has_only_chains()
  local mapping, below = nil, binding_of(mappings.active(self.mode, self.key.name))
  if below ~= self then
    return false
  end
  while below do
    mapping, below = below:shadowed()
  end
  return not mapping
end

---Runs the steps, and puts the keys that they return or fall back to into the typeahead.
---@private
---@param typed? string
---@param mappings_only? boolean a chain above this one has ruled out the key's built-in meaning
---@return boolean put whether any keys were put
function Binding:run_steps(typed, mappings_only)
  local outcome, result = "fallback", nil
  if self.chain then
    outcome, result = self.chain:run(self.on_error)
  end
  if result and result ~= "" then
    typeahead.put(keys.encode_either(result))
    return true
  elseif outcome == "fallback_to_mappings" then
    mappings_only = true
  elseif outcome ~= "fallback" then
    return false
  end

  local mapping, below = self:shadowed()
  if below then
    return below:run_steps(typed, mappings_only)
  elseif mapping then
    fallback.to_mapping(self, mapping, typed)
  elseif mappings_only then
    return false
  else
    fallback.to_key(self, typed)
  end
  return true
end

---Handles a key press from a command, and types again the count that the command used up.
---@private
function Binding:press()
  local prefix = pending.prefix(self.mode)
  if self:run_steps(key_history.typed_form(self.key)) and prefix ~= "" then
    typeahead.put(prefix)
  end
end

---Handles a key press from `between_keys`, so that a pending register or CTRL-O still applies to
---the key that the chain falls back to.
---@private
---@param input string what was typed
function Binding:press_between_keys(input)
  local has_put_keys = false
  typeahead.in_order(function()
    has_put_keys = self:run_steps(key_history.typed_form(self.key, input))
  end)
  if not has_put_keys then
    -- The steps handled the key, so an empty command must use up the pending register or CTRL-O.
    typeahead.send(function() end)
  end
end

---@private
function Binding:map()
  local function press()
    typeahead.in_order(self.press, self)
  end
  local function press_between_keys(input)
    self:press_between_keys(input)
  end
  local function callback()
    if self.is_falling_back or self.callback ~= callback then
      -- A mapping that the binding shadows has called it back. Running the steps again would loop.
      return self.key.name
    elseif lookahead.is_likely(self.mode) and self:has_only_chains() then
      lookahead.postpone(self.key)
      return ""
    elseif self.mode == "o" then
      -- A command would be taken for the motion, so here the steps run under textlock.
      typeahead.in_order(self.run_steps, self)
      return ""
    elseif not between_keys.is_running and pending.cannot_retype(self.mode, self.key) then
      return between_keys.notation_for(press_between_keys)
    end
    return typeahead.notation_for(press)
  end
  self.callback, by_callback[callback] = callback, self
  vim.keymap.set(self.mode, self.key.name, callback, {
    expr = true,
    [compat.BUF] = self.buffer,
    desc = self.opts.desc or "tiny-term key chain",
    nowait = self.opts.nowait or self.replaced and self.replaced.nowait == 1,
  })
end

---Takes the chain off its key. A mapping that someone has made over it since is left alone.
function Binding:remove()
  self.chain = nil
  if self:is_mapped() then
    mappings.delete(self.mode, self.key.name, self.buffer)
    if self.replaced then
      mappings.restore(self.replaced, self.mode, self.buffer)
    end
  end
end

---@param mode string
---@param key tinyterm.Key
---@param buffer? integer
---@return tinyterm.Mapping?
local function replaced_mapping(mode, key, buffer)
  local mapping = mappings.find(mode, key.name, buffer)
  local binding = binding_of(mapping)
  if binding and binding.buffer == buffer then
    -- `maparg()` also reports a binding on <C-i> for an unmapped <Tab>, which is another key.
    return binding.key.full == key.full and binding.replaced or nil
  end
  return mapping
end

---Puts `chain` on `key`, in place of any chain that is there.
---@param modes string[]
---@param key tinyterm.Key
---@param chain tinyterm.Chain
---@param opts tinyterm.KeymapOpts with `buffer` as a buffer's number
---@return tinyterm.Binding[]
function Binding.add(modes, key, chain, opts)
  key_history.start()
  typeahead.start()
  local buffer = opts.buffer --[[@as integer?]]
  local function on_error(cause)
    -- The message is scheduled, because showing an error now would discard the typeahead.
    vim.schedule(function()
      notify.error(("key %s: %s"):format(key.name, (cause:gsub("^tiny%-term: ", ""))))
    end)
  end

  -- Every mode is read before any is mapped, since mapping one splits a mapping that they share.
  local bindings = vim.tbl_map(function(mode)
    local traits = native()._private.keymap.traits(key, mode)
    return setmetatable({
      mode = mode,
      key = key,
      buffer = buffer,
      opts = opts,
      chain = chain,
      replaced = replaced_mapping(mode, key, buffer),
      traits = traits,
      probe_name = global_mapping.probe_name(key, traits),
      on_error = on_error,
    }, Binding)
  end, modes)
  for _, binding in ipairs(bindings) do
    local old = Binding.at(binding.mode, key, buffer)
    if old then
      old.chain = nil
    end
    by_slot[slot(binding.mode, key, buffer)] = binding
    binding:map()
  end
  return bindings
end

return Binding
