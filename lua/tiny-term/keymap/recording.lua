-- Private. Keeps a macro that is being recorded free of the chains that it passes through.
local cue = require("tiny-term.keymap.cue")
local typeahead = require("tiny-term.keymap.typeahead")
local witness = require("tiny-term.keymap.witness")

local M = {}

local MARK = "<Plug>(tiny-term-again)"

---@class tinyterm.Tape
---@field doubled table<string, true> keys that stand on the tape twice, with the mark between
---@field last string the key that fell back last
---@field last_at integer the witness's count at that time

---@type tinyterm.Tape?
local tape

---@param register string
---@param doubled table<string, true>
---@param ending string
local function mend(register, doubled, ending)
  local lines = vim.fn.getreginfo(register).regcontents or {}
  local keys = vim.tbl_keys(doubled)
  -- One key may be the end of another.
  table.sort(keys, function(a, b)
    return #a > #b
  end)
  -- Neovim records an <Ignore> after commands that look ahead, such as |f|.
  local mark, ignore = vim.keycode(MARK), vim.keycode("<Ignore>")
  local text = (lines[#lines] or ""):gsub(vim.pesc(cue.KEY), "")
  for _, key in ipairs(keys) do
    text = text:gsub(vim.pesc(key .. mark), ""):gsub(vim.pesc(key .. ignore .. mark), ignore)
  end
  lines[math.max(#lines, 1)] = text:gsub(ending .. "$", "")
  vim.fn.setreg(register, lines, vim.fn.getregtype(register))
end

---Neovim drops the key that stops a recording, and the CTRL-O before it. If that key came through
---a chain, Neovim knows only of the one that we put.
---@param stopped tinyterm.Tape
---@return string pattern for what is left of them
local function stop_pattern(stopped)
  local is_retyped = witness.typed:find(vim.keycode(MARK), 1, true)
  if not is_retyped and witness.count ~= stopped.last_at + 1 then
    return ""
  end
  return (vim.fn.mode(1):find("^ni") and "\15?" or "") .. vim.pesc(stopped.last)
end

---@return tinyterm.Tape
local function start()
  ---@type tinyterm.Tape
  local started = { doubled = {}, last = "", last_at = 0 }
  for _, mode in ipairs({ "n", "x", "s", "o", "!", "t" }) do
    vim.api.nvim_set_keymap(mode, MARK, "<Nop>", {})
  end
  vim.api.nvim_create_autocmd("RecordingLeave", {
    once = true,
    callback = function()
      tape = nil
      local register = vim.fn.reg_recording():lower()
      local ending = stop_pattern(started)
      -- The register is not written until this event is over.
      typeahead.send(function()
        mend(register, started.doubled, ending)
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
  return witness.in_effect("q", has_register)
end

---Has the macro mended when it ends, if one is being recorded.
---@return boolean is_recording
function M.watch()
  tape = M.is_on() and (tape or start()) or nil
  return tape ~= nil
end

---Notes that a typed key has fallen back during a recording.
---@param typed string
---@param retyped boolean it is at the front of the typeahead as typed, and will be recorded again
function M.note(typed, retyped)
  tape = tape or start()
  tape.last, tape.last_at = typed, witness.count
  if retyped then
    tape.doubled[typed] = true
    typeahead.put(vim.keycode(MARK), "mti")
  end
end

return M
