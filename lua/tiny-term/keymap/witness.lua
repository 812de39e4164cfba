-- Private. Watches the keys that Neovim reads. Nothing else tells a mapping whether its key was
-- typed or came from a macro, and Neovim treats the two differently.
local cue = require("tiny-term.keymap.cue")
local typeahead = require("tiny-term.keymap.typeahead")

---@class tinyterm.Witness
---@field key string the latest key, after mappings
---@field previous string the key before it
---@field before string the key before that
---@field typed string what the user typed to bring about the latest key
---@field count integer how many keys have been read
local M = { key = "", previous = "", before = "", typed = "", count = 0 }

local NAMESPACE = vim.api.nvim_create_namespace("tiny-term.keymap")
local PLUG, CUE = vim.keycode("<Plug>"), cue.KEY

---@type fun()[]
local due = {}

---@type table<string, true?> keys whose effect has been found absent, and that have not come since
local ruled_out = {}

local function settle()
  while due[1] do
    table.remove(due)()
  end
end

---@param key string
---@param typed string
---@return string? dropped empty, to have Neovim drop the key
local function see(key, typed)
  -- A <Plug> is only ever read when it has no mapping. Now it has one, and gets a second try.
  if key == PLUG and typeahead.recover() then
    typeahead.put(PLUG, "mi")
    return ""
  end
  M.count = M.count + 1
  if due[1] then
    settle()
  end
  if key == CUE then
    cue.take(typed)
    ruled_out = {}
    return
  elseif ruled_out[key] then
    ruled_out[key] = nil
  end
  M.before, M.previous, M.key, M.typed = M.previous, M.key, key, typed
end

function M.start()
  ruled_out = {}
  vim.on_key(see, NAMESPACE)
end

---The bytes of `key` as the user has just typed it, or nil if it was not typed.
---@param key tinyterm.Key
---@param typed? string what was typed for it, if it is not the latest key
---@return string?
function M.typed_form(key, typed)
  if not typed and cue.is_running then
    -- We see no keys now. A step that reads some has opened a prompt, or runs |:normal|.
    return vim.fn.getcmdtype() ~= "" and key.simple or nil
  end
  typed = typed or M.typed
  -- Keys that were mapped to nothing pile up in front.
  if typed == key.full or typed:sub(-#key.full) == key.full then
    return key.full
  end
  return typed:sub(-#key.simple) == key.simple and key.simple or nil
end

---Whether something is in effect that only `key` can start. Neovim is not asked again until then.
---@param key string
---@param ask fun(): boolean
---@return boolean
function M.in_effect(key, ask)
  if ruled_out[key] and not cue.is_running then
    return false
  end
  local answer = ask()
  -- 'langmap' translates a key after we have seen it.
  ruled_out[key] = not answer and vim.o.langmap == "" or nil
  return answer
end

---Calls `fn` when the next key has been through the mappings and has not acted yet, or when it
---turns out that no key comes.
---@param fn fun()
function M.at_next_key(fn)
  due[#due + 1] = fn
  vim.schedule(settle)
end

return M
