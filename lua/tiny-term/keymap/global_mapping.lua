-- Private. Finds a key's global mapping even where a buffer-local mapping shadows it. `maparg()`
-- shows it only in a buffer that has no mappings, so one such buffer is kept. The answer cannot be
-- cached, because no event tells of a new mapping.
local api, fn = vim.api, vim.fn

local M = {}

local UNIQUE = { unique = true }

---@type integer?
local empty_buffer
---@type integer? the same buffer, if `is_absent()` can use it
local probe_buffer

---@return integer
local function buffer_without_mappings()
  if not (empty_buffer and api.nvim_buf_is_valid(empty_buffer)) then
    -- Unlisted and never loaded. Without autocommands, no plugin gets to map keys in it.
    empty_buffer = tonumber(fn.execute("noautocmd echo bufadd('')", "silent"))
    -- Before 0.11.4, Neovim displays the error that `is_absent()` provokes. With 'verbose' set,
    -- that function is slower than `find()`.
    probe_buffer = fn.has("nvim-0.11.4") == 1 and vim.o.verbose == 0 and empty_buffer or nil
  end
  return empty_buffer --[[@as integer]]
end

---The spelling of `key` for which `is_absent()` is fastest. Neovim maps a Ctrl key twice: with a
---modifier and as a control character. Checking the control character is enough, unless that is
---also a key of its own, such as <Tab>.
---@param key tinyterm.Key
---@param traits tinyterm.KeyTraits
---@return string
function M.probe_name(key, traits)
  if key.full == key.simple or #key.simple > 1 or traits.reaches_other_mappings then
    return key.name
  end
  return ("<Char-%d>"):format(key.simple:byte())
end

---Whether the key certainly has no global mapping. It tries to make a <unique> local mapping,
---which Neovim refuses if there is a global one. That takes half the time of `find()`.
---@param mode string
---@param name string
---@return boolean
function M.is_absent(mode, name)
  return probe_buffer ~= nil
    and pcall(api.nvim_buf_set_keymap, probe_buffer, mode, name, "<Nop>", UNIQUE)
    and pcall(api.nvim_buf_del_keymap, probe_buffer, mode, name)
end

---@param mode string
---@param name string
---@return tinyterm.Mapping?
function M.find(mode, name)
  local mapping = api.nvim_buf_call(buffer_without_mappings(), function()
    local found = fn.maparg(name, mode, false, true)
    if found.buffer ~= 1 then
      return found
    end
    -- `is_absent()` left its mapping behind: it was interrupted, or Neovim refused only the second
    -- form of a Ctrl key.
    vim.cmd("mapclear <buffer> | mapclear! <buffer> | tmapclear <buffer>")
    return fn.maparg(name, mode, false, true)
  end)
  return mapping.lhs and mapping or nil
end

return M
