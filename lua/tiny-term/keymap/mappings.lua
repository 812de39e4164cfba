-- Private. Finds, removes and brings back Neovim's mappings, one key at a time.
local api, fn = vim.api, vim.fn
local global_mapping = require("tiny-term.keymap.global_mapping")
local key_history = require("tiny-term.keymap.key_history")
local native = require("tiny-term.native")

local M = {}

---A mapping as |maparg()| describes it.
---@alias tinyterm.Mapping table<string, any>

---@generic T
---@param buffer? integer
---@param body fun(): T
---@return T
local function within(buffer, body)
  if buffer and buffer ~= api.nvim_get_current_buf() then
    return api.nvim_buf_call(buffer, body)
  end
  return body()
end

---The mapping that the key has in the current buffer.
---@param mode string
---@param name string
---@return tinyterm.Mapping?
function M.active(mode, name)
  -- Asking for a string is the cheaper way to learn that there is none.
  return fn.maparg(name, mode) ~= "" and fn.maparg(name, mode, false, true) or nil
end

---The mapping that is local to `buffer`, or the global one if there is no `buffer`.
---@param mode string
---@param name string
---@param buffer? integer
---@return tinyterm.Mapping?
function M.find(mode, name, buffer)
  local mapping = within(buffer, function()
    return M.active(mode, name)
  end)
  local is_local = mapping ~= nil and mapping.buffer ~= 0
  if buffer then
    return is_local and mapping or nil
  elseif is_local then
    return global_mapping.find(mode, name)
  end
  return mapping
end

---@param mode string
---@param name string
---@param buffer? integer
function M.delete(mode, name, buffer)
  if buffer then
    api.nvim_buf_del_keymap(buffer, mode, name)
  else
    api.nvim_del_keymap(mode, name)
  end
end

---Whether two mappings differ in nothing but their modes.
---@param a tinyterm.Mapping?
---@param b tinyterm.Mapping?
---@return boolean
function M.same_but_for_modes(a, b)
  local any_mode = { mode = "", mode_bits = 0 }
  return a ~= nil
    and b ~= nil
    and vim.deep_equal(vim.tbl_extend("force", a, any_mode), vim.tbl_extend("force", b, any_mode))
end

---Makes `mapping` again in `mode`, where its key must be free.
---@param mapping tinyterm.Mapping
---@param mode string
---@param buffer? integer
function M.restore(mapping, mode, buffer)
  -- A `:vmap` acts differently from an `:xmap` plus an `:smap`, so the mapping is restored in one
  -- call for all the modes that it still has.
  local modes = vim.tbl_filter(function(other)
    return other == mode or M.same_but_for_modes(mapping, M.find(other, mapping.lhs, buffer))
  end, native()._private.keymap.modes({ mapping.mode }))
  local whole = vim.tbl_extend("force", mapping, { mode = table.concat(modes) })

  -- Restoring `<C-i>` with both its forms would overwrite a separate mapping of `<Tab>`.
  local simple_name = mapping.lhsrawalt and fn.keytrans(mapping.lhsrawalt)
  if simple_name and simple_name ~= mapping.lhs and M.find(mode, simple_name, buffer) then
    whole.lhsrawalt = nil
  end
  within(buffer, function()
    fn.mapset(whole)
  end)
end

---Removes the local and the global mapping of a key, and restores them when the next key is read.
---@param mode string
---@param name string
function M.suspend(mode, name)
  repeat
    local mapping = M.active(mode, name)
    local buffer = mapping and mapping.buffer ~= 0 and api.nvim_get_current_buf() or nil
    if mapping then
      M.delete(mode, name, buffer)
      key_history.at_next_key(function()
        M.restore(mapping, mode, buffer)
      end)
    end
  until not buffer
end

return M
