-- Private. A link is one chain on one key, in one mode, globally or in one buffer.
--
-- Its mapping is an expression that only asks for the steps to be run next, as a command. So the
-- steps are free of |textlock|, and a plugin that wraps the mapping gets keys, in their order.
local api = vim.api
local cue = require("tiny-term.keymap.cue")
local fallback = require("tiny-term.keymap.fallback")
local hidden = require("tiny-term.keymap.hidden")
local keys = require("tiny-term.keymap.keys")
local lookahead = require("tiny-term.keymap.lookahead")
local mappings = require("tiny-term.keymap.mappings")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local resume = require("tiny-term.keymap.resume")
local typeahead = require("tiny-term.keymap.typeahead")
local witness = require("tiny-term.keymap.witness")

---@class tinyterm.Link
---@field mode string
---@field key tinyterm.Key
---@field buffer? integer
---@field opts tinyterm.KeymapOpts
---@field chain? tinyterm.Chain nil once removed; a plugin that wrapped the link may still call it
---@field earlier? tinyterm.Mapping what the link replaced
---@field last_global? tinyterm.Mapping what a local link fell back to last
---@field entry? fun(): string the callback of its mapping
---@field falling? boolean the code of a mapping beneath it is running
---@field traits tinyterm.KeyTraits
---@field probe_name string
---@field on_error fun(cause: string)
local Link = {}
Link.__index = Link

-- Both are weak. Only its mapping keeps a link alive, so wiping a buffer frees its links.
---@type table<string, tinyterm.Link>
local by_slot = setmetatable({}, { __mode = "v" })
---@type table<function, tinyterm.Link>
local by_entry = setmetatable({}, { __mode = "kv" })

---@param mode string
---@param key tinyterm.Key
---@param buffer? integer
---@return string
local function slot(mode, key, buffer)
  return (buffer or "") .. mode .. key.full
end

---@param mapping? tinyterm.Mapping
---@return tinyterm.Link?
local function link_of(mapping)
  return mapping and by_entry[mapping.callback]
end

---@param mode string
---@param key tinyterm.Key
---@param buffer? integer
---@return tinyterm.Link?
function Link.at(mode, key, buffer)
  return by_slot[slot(mode, key, buffer)]
end

---Whether the key is still mapped to this link, and has not been remapped or unmapped.
---@return boolean
function Link:is_mapped()
  local buffer = self.buffer
  return (not buffer or api.nvim_buf_is_valid(buffer))
    and link_of(mappings.find(self.mode, self.key.name, buffer)) == self
end

---The global mapping beneath a local link. It may change at any time.
---@private
---@return tinyterm.Mapping?
function Link:global()
  local last = self.last_global
  if not last and hidden.is_absent(self.mode, self.probe_name) then
    return nil
  end
  local mapping = hidden.find(self.mode, self.key.name)
  self.last_global = mapping
  local is_new = mapping
    and not (last and mapping.callback == last.callback and mapping.rhs == last.rhs)
  if is_new and self:is_mapped() then
    -- Whoever made it may have saved our mapping as the one to fall back to. Outdate that copy.
    self:map()
  end
  return mapping
end

---What the link hides: another link, a mapping, or neither.
---@private
---@return tinyterm.Mapping?, tinyterm.Link?
function Link:beneath()
  local mapping = self.earlier or self.buffer and self:global()
  local below = link_of(mapping)
  if below then
    return nil, below ~= self and below or nil
  end
  return mapping
end

---Whether the key would have no mapping at all, were it not for chains.
---@private
---@return boolean
function Link:is_bare()
  local mapping, below = nil, link_of(mappings.active(self.mode, self.key.name))
  if below ~= self then
    return false
  end
  while below do
    mapping, below = below:beneath()
  end
  return not mapping
end

---Runs the steps and puts what comes of them into the typeahead.
---@private
---@param typed? string
---@return boolean put whether there is anything to come
function Link:follow(typed)
  local outcome, result = "fallback", nil
  if self.chain then
    outcome, result = self.chain:run(self.on_error)
  end
  if result and result ~= "" then
    typeahead.put(keys.encode_either(result))
    return true
  elseif outcome ~= "fallback" then
    return false
  end

  local mapping, below = self:beneath()
  if below then
    return below:follow(typed)
  elseif mapping then
    fallback.to_mapping(self, mapping, typed)
  else
    fallback.to_key(self, typed)
  end
  return true
end

---@private
function Link:press()
  local prefix = resume.keys(self.mode)
  if self:follow(witness.typed_form(self.key)) and prefix ~= "" then
    typeahead.put(prefix)
  end
end

---A press that must leave what is pending to the key that it falls back to.
---@private
---@param input string what was typed
function Link:press_on_cue(input)
  local goes_on = false
  typeahead.in_order(function()
    goes_on = self:follow(witness.typed_form(self.key, input))
  end)
  if not goes_on then
    -- The key has been the command that was pending.
    typeahead.send(function() end)
  end
end

---@private
function Link:map()
  local function press()
    typeahead.in_order(self.press, self)
  end
  local function press_on_cue(input)
    self:press_on_cue(input)
  end
  local function entry()
    if self.falling or self.entry ~= entry then
      -- A call from beneath the link ends at the bare key. Anything else would be a loop.
      return self.key.name
    elseif lookahead.is_likely(self.mode) and self:is_bare() then
      lookahead.postpone(self.key)
      return ""
    elseif self.mode == "o" then
      -- A command would be taken for the motion, so here the steps run under textlock.
      typeahead.in_order(self.follow, self)
      return ""
    elseif not cue.is_running and resume.is_impossible(self.mode, self.key) then
      return cue.notation_for(press_on_cue)
    end
    return typeahead.notation_for(press)
  end
  self.entry, by_entry[entry] = entry, self
  vim.keymap.set(self.mode, self.key.name, entry, {
    expr = true,
    buffer = self.buffer,
    desc = self.opts.desc or "tiny-term key chain",
    nowait = self.opts.nowait or self.earlier and self.earlier.nowait == 1,
  })
end

---Takes the chain off its key. A mapping that someone has made over it since is left alone.
function Link:remove()
  self.chain = nil
  if self:is_mapped() then
    mappings.delete(self.mode, self.key.name, self.buffer)
    if self.earlier then
      mappings.restore(self.earlier, self.mode, self.buffer)
    end
  end
end

---@param mode string
---@param key tinyterm.Key
---@param buffer? integer
---@return tinyterm.Mapping?
local function replaced_mapping(mode, key, buffer)
  local mapping = mappings.find(mode, key.name, buffer)
  local link = link_of(mapping)
  if link and link.buffer == buffer then
    -- A link on <C-i> answers for <Tab> too, but only for as long as <Tab> has no mapping.
    return link.key.full == key.full and link.earlier or nil
  end
  return mapping
end

---Puts `chain` on `key`, in place of any chain that is there.
---@param modes string[]
---@param key tinyterm.Key
---@param chain tinyterm.Chain
---@param opts tinyterm.KeymapOpts with `buffer` as a buffer's number
---@return tinyterm.Link[]
function Link.add(modes, key, chain, opts)
  witness.start()
  typeahead.start()
  local buffer = opts.buffer --[[@as integer?]]
  local function on_error(cause)
    -- Later, because an error message throws away the keys that are waiting.
    vim.schedule(function()
      notify.error(("key %s: %s"):format(key.name, (cause:gsub("^tiny%-term: ", ""))))
    end)
  end

  -- Every mode is read before any is mapped, since mapping one splits a mapping that they share.
  local links = vim.tbl_map(function(mode)
    local traits = native()._private.keymap.traits(key, mode)
    return setmetatable({
      mode = mode,
      key = key,
      buffer = buffer,
      opts = opts,
      chain = chain,
      earlier = replaced_mapping(mode, key, buffer),
      traits = traits,
      probe_name = hidden.probe_name(key, traits),
      on_error = on_error,
    }, Link)
  end, modes)
  for _, link in ipairs(links) do
    local old = Link.at(link.mode, key, buffer)
    if old then
      old.chain = nil
    end
    by_slot[slot(link.mode, key, buffer)] = link
    link:map()
  end
  return links
end

return Link
