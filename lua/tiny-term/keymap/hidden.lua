-- Private. Finds the global mapping that a buffer's own mapping hides. `maparg()` shows it only in
-- a buffer that has no mappings, and Neovim gives no notice when one is made.
local api, fn = vim.api, vim.fn

local M = {}

local UNIQUE = { unique = true }

---@type integer?
local bare
---@type integer? the same buffer, if it may be probed
local probed

---@return integer
local function bare_buffer()
  if not (bare and api.nvim_buf_is_valid(bare)) then
    -- Unlisted and never loaded. Without autocommands, no plugin gets to map keys in it.
    bare = tonumber(fn.execute("noautocmd echo bufadd('')", "silent"))
    -- Early releases of 0.11 show the error of a probe. 'verbose' makes it the slower way.
    probed = fn.has("nvim-0.11.4") == 1 and vim.o.verbose == 0 and bare or nil
  end
  return bare --[[@as integer]]
end

---The name under which `is_absent()` answers soonest. Neovim maps a Ctrl key in two forms, and
---the control character speaks for both unless it is also a key of its own, such as <Tab>.
---@param key tinyterm.Key
---@param traits tinyterm.KeyTraits
---@return string
function M.probe_name(key, traits)
  if key.full == key.simple or #key.simple > 1 or traits.reaches_other_mappings then
    return key.name
  end
  return ("<Char-%d>"):format(key.simple:byte())
end

---Whether the key surely has no global mapping. A yes takes half the time of `find()`: Neovim
---refuses a <unique> local mapping over a global one, and needs no window to do so.
---@param mode string
---@param name string
---@return boolean
function M.is_absent(mode, name)
  return probed ~= nil
    and pcall(api.nvim_buf_set_keymap, probed, mode, name, "<Nop>", UNIQUE)
    and pcall(api.nvim_buf_del_keymap, probed, mode, name)
end

---@param mode string
---@param name string
---@return tinyterm.Mapping?
function M.find(mode, name)
  local mapping = api.nvim_buf_call(bare_buffer(), function()
    local found = fn.maparg(name, mode, false, true)
    if found.buffer ~= 1 then
      return found
    end
    -- A probe was interrupted, or got as far as one of the two forms of a Ctrl key.
    vim.cmd("mapclear <buffer> | mapclear! <buffer> | tmapclear <buffer>")
    return fn.maparg(name, mode, false, true)
  end)
  return mapping.lhs and mapping or nil
end

return M
