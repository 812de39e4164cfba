-- Private. The last keys that Neovim has read. Nothing else tells a mapping whether its key was
-- typed or came from a macro, and Neovim treats the two differently.
local between_keys = require("tiny-term.keymap.between_keys")
local typeahead = require("tiny-term.keymap.typeahead")

---@class tinyterm.KeyHistory
---@field key string the latest key, after mappings
---@field previous string the key before it
---@field before string the key before that
---@field typed string what the user typed to bring about the latest key
---@field count integer how many keys have been read
local M = { key = "", previous = "", before = "", typed = "", count = 0 }

local NAMESPACE = vim.api.nvim_create_namespace("tiny-term.keymap")
local PLUG, TRIGGER = vim.keycode("<Plug>"), between_keys.TRIGGER

---@type fun()[] the callbacks of `at_next_key`
local due = {}

---@type table<string, true?> the keys for which `in_effect` was false, until each is read again
local ruled_out = {}

local function run_due()
  while due[1] do
    table.remove(due)()
  end
end

---@param key string
---@param typed string
---@return string? dropped empty, to have Neovim drop the key
local function on_key(key, typed)
  -- Neovim reads a bare <Plug> only if no mapping matched. If ours was missing, feed the key again.
  if key == PLUG and typeahead.recover() then
    typeahead.put(PLUG, "mi")
    return ""
  end
  M.count = M.count + 1
  if due[1] then
    run_due()
  end
  if key == TRIGGER then
    between_keys.run_waiting(typed)
    ruled_out = {}
    return
  elseif ruled_out[key] then
    ruled_out[key] = nil
  end
  M.before, M.previous, M.key, M.typed = M.previous, M.key, key, typed
end

function M.start()
  ruled_out = {}
  vim.on_key(on_key, NAMESPACE)
end

---The bytes of `key` as the user has just typed it, or nil if it was not typed.
---@param key tinyterm.Key
---@param typed? string what was typed for it, if it is not the latest key
---@return string?
function M.typed_form(key, typed)
  if not typed and between_keys.is_running then
    -- No listener is called while `between_keys` runs. A step that reads keys then has either
    -- opened a prompt, where they are typed, or run |:normal|, where they are not.
    return vim.fn.getcmdtype() ~= "" and key.simple or nil
  end
  typed = typed or M.typed
  -- `typed` also starts with any earlier keys that were mapped to nothing, so compare its end.
  if typed == key.full or typed:sub(-#key.full) == key.full then
    return key.full
  end
  return typed:sub(-#key.simple) == key.simple and key.simple or nil
end

---Whether a state that only `key` can start, such as recording for "q", is in effect. Once `ask`
---has returned false, it is not called again until that key has been read.
---@param key string
---@param ask fun(): boolean
---@return boolean
function M.in_effect(key, ask)
  if ruled_out[key] and not between_keys.is_running then
    return false
  end
  local answer = ask()
  -- With 'langmap', another key can start the state, so the answer is not cached.
  ruled_out[key] = not answer and vim.o.langmap == "" or nil
  return answer
end

---Calls `fn` when the next key has been through the mappings and has not acted yet, or when it
---turns out that no key comes.
---@param fn fun()
function M.at_next_key(fn)
  due[#due + 1] = fn
  vim.schedule(run_due)
end

return M
