-- Private. Puts keys and Lua calls at the front of the typeahead, so that they happen before
-- whatever was typed behind the current key. What is put last therefore happens first.
local api = vim.api

local M = {}

---How a callback is mapped. Without `expr` it runs as a command and may change anything. With
---`expr` it runs under |textlock|, and the keys that it returns are treated as these flags say.
---@class tinyterm.PlugFlags
---@field expr? boolean
---@field noremap? boolean
---@field script? boolean
---@field silent? boolean
---@field visual? boolean leave Select mode for Visual mode meanwhile, as `:vmap` does

-- The name is short because Neovim compares it with its mappings byte by byte, at every key press.
local STEM = "<Plug>(tt"
local PLAIN = STEM .. ")"

local FLAGS = { "expr", "noremap", "script", "silent", "visual" }
local EACH_MODE = { "n", "x", "s", "o", "!", "t" }
local SELECT_AS_VISUAL = { "", "!", "t" }

-- A stack, because the callback that was put last is reached first. That lets all callbacks share a
-- few mappings, which hold on to nothing once they have run.
---@type (fun(): string?)[]
local callbacks = {}

---@type table<string, { keys: string, flags: tinyterm.PlugFlags }> the mappings so far, by name
local plugs = {}

---@type (string|fun())[] the arguments of `send` that `in_order` has not yet put
local queue = {}
local holding = false

---@return string?
local function run_callback()
  local callback = callbacks[#callbacks]
  callbacks[#callbacks] = nil
  return callback and callback()
end

---@param name string
---@param flags tinyterm.PlugFlags
local function map(name, flags)
  for _, mode in ipairs(flags.visual and SELECT_AS_VISUAL or EACH_MODE) do
    api.nvim_set_keymap(mode, name, "", {
      callback = run_callback,
      expr = flags.expr,
      noremap = flags.noremap,
      script = flags.script,
      silent = flags.silent,
    })
  end
end

---@param flags tinyterm.PlugFlags
---@return string keys
local function plug(flags)
  local name = STEM
  for _, flag in ipairs(FLAGS) do
    name = flags[flag] and name .. "-" .. flag or name
  end
  name = name .. ")"
  if not plugs[name] then
    map(name, flags)
    plugs[name] = { keys = vim.keycode(name), flags = flags }
  end
  return plugs[name].keys
end

---Makes the <Plug> mappings anew, since `:mapclear` may have removed them.
function M.start()
  plugs = {}
  plug({})
end

---`:mapclear` removes our <Plug> mappings but not buffer-local chains, which need them. This makes
---the missing ones again if a callback is waiting.
---@return boolean made
function M.recover()
  local made = false
  for name, known in pairs(callbacks[1] and plugs or {}) do
    for mode in ("nxsoict"):gmatch(".") do
      if vim.fn.maparg(name, mode) == "" then
        map(name, known.flags)
        made = true
      end
    end
  end
  return made
end

---Keys that run `callback`. The caller must put them at the front of the typeahead.
---@param callback fun(): string?
---@param flags tinyterm.PlugFlags
---@return string
function M.keys_for(callback, flags)
  callbacks[#callbacks + 1] = callback
  return plug(flags)
end

---Like `keys_for` with no flags, but in key notation, and fast enough for every key press.
---@param callback fun()
---@return string
function M.notation_for(callback)
  callbacks[#callbacks + 1] = callback
  return PLAIN
end

---@param keys string
---@param flags? "ni"|"nti"|"mi"|"mti" as for `feedkeys()`; by default neither remapped nor typed
function M.put(keys, flags)
  api.nvim_feedkeys(keys, flags or "ni", true)
end

---Moves all but the first `kept` items of the queue into the typeahead.
---@param kept integer
local function flush(kept)
  while #queue > kept do
    local item = table.remove(queue)
    M.put(type(item) == "string" and vim.keycode(item) or M.keys_for(item --[[@as fun()]], {}))
  end
end

---Queues keys (in key notation) to be typed and functions to be called, in the order given.
---@param ... string|fun()
function M.send(...)
  vim.list_extend(queue, { ... })
  if not holding then
    flush(0)
  end
end

---Whether something has been sent and is not yet in the typeahead.
---@return boolean
function M.is_sending()
  return queue[1] ~= nil
end

---Calls `fn`. Whatever it passes to `send` acts in that order, and before what it passes to `put`.
---@generic T
---@param fn fun(argument: T)
---@param argument? T
function M.in_order(fn, argument)
  local was_holding, kept = holding, #queue
  holding = true
  local ok, failure = pcall(fn, argument)
  holding = was_holding
  flush(kept)
  if not ok then
    error(failure, 0)
  end
end

return M
