-- Private. Keeps a recorded macro the same as it would be without chains. A key that a chain puts
-- back as typed is recorded twice, so a marker key is fed between the two copies. When the
-- recording ends, the first copy and the marker are removed from the register.
local between_keys = require("tiny-term.keymap.between_keys")
local key_history = require("tiny-term.keymap.key_history")
local typeahead = require("tiny-term.keymap.typeahead")

local M = {}

local MARKER = "<Plug>(tiny-term-again)"

---@class tinyterm.Recording
---@field doubled table<string, true> the keys that were recorded twice, with the marker between
---@field last string the key that fell back last
---@field last_at integer the value of `key_history.count` at that time

---@type tinyterm.Recording?
local current

---@param register string
---@param doubled table<string, true>
---@param ending string
local function clean_register(register, doubled, ending)
  local lines = vim.fn.getreginfo(register).regcontents or {}
  local keys = vim.tbl_keys(doubled)
  -- Longer keys go first, because the bytes of one key may be the end of another's.
  table.sort(keys, function(a, b)
    return #a > #b
  end)
  -- Neovim records an <Ignore> after commands that look ahead, such as |f|.
  local marker, ignore = vim.keycode(MARKER), vim.keycode("<Ignore>")
  local text = (lines[#lines] or ""):gsub(vim.pesc(between_keys.TRIGGER), "")
  for _, key in ipairs(keys) do
    text = text:gsub(vim.pesc(key .. marker), ""):gsub(vim.pesc(key .. ignore .. marker), ignore)
  end
  lines[math.max(#lines, 1)] = text:gsub(ending .. "$", "")
  vim.fn.setreg(register, lines, vim.fn.getregtype(register))
end

---Neovim removes the key that stops a recording from the register, with a CTRL-O before it. If that
---key came through a chain, Neovim removes only the copy that we fed, and the typed one remains.
---@param stopped tinyterm.Recording
---@return string pattern matches what remains of those keys
local function stop_pattern(stopped)
  local is_retyped = key_history.typed:find(vim.keycode(MARKER), 1, true)
  if not is_retyped and key_history.count ~= stopped.last_at + 1 then
    return ""
  end
  return (vim.fn.mode(1):find("^ni") and "\15?" or "") .. vim.pesc(stopped.last)
end

---@return tinyterm.Recording
local function start()
  ---@type tinyterm.Recording
  local started = { doubled = {}, last = "", last_at = 0 }
  for _, mode in ipairs({ "n", "x", "s", "o", "!", "t" }) do
    vim.api.nvim_set_keymap(mode, MARKER, "<Nop>", {})
  end
  vim.api.nvim_create_autocmd("RecordingLeave", {
    once = true,
    callback = function()
      current = nil
      local register = vim.fn.reg_recording():lower()
      local ending = stop_pattern(started)
      -- The register is not written until this event is over.
      typeahead.send(function()
        clean_register(register, started.doubled, ending)
      end)
    end,
  })
  return started
end

---@return boolean
local function has_register()
  return vim.fn.reg_recording() ~= ""
end

---Whether a macro is being recorded.
---@return boolean
function M.is_on()
  return key_history.in_effect("q", has_register)
end

---If a macro is being recorded, arranges for its register to be cleaned when the recording ends.
---@return boolean is_recording
function M.watch()
  current = M.is_on() and (current or start()) or nil
  return current ~= nil
end

---Notes that a typed key has fallen back during a recording.
---@param typed string
---@param retyped boolean whether the key was put back as typed, and so will be recorded again
function M.note(typed, retyped)
  current = current or start()
  current.last, current.last_at = typed, key_history.count
  if retyped then
    current.doubled[typed] = true
    typeahead.put(vim.keycode(MARKER), "mti")
  end
end

return M
