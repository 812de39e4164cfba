-- Private. The toggleterm terminals whose jobs are running, by their ids.
local M = {}

---@type table<integer, tinyterm.ToggleTerminal>
local by_id = {}

---The terminal that was entered last, whether or not it is still registered.
---@type tinyterm.ToggleTerminal?
M.last_focused = nil

---@param id integer?
---@param hidden_too? boolean
---@return tinyterm.ToggleTerminal?
function M.get(id, hidden_too)
  local handle = id and by_id[id]
  return handle and (hidden_too or not handle.hidden) and handle or nil
end

---@param hidden_too? boolean
---@return tinyterm.ToggleTerminal[] terminals sorted by id
function M.all(hidden_too)
  local handles = vim.tbl_filter(function(handle)
    return hidden_too or not handle.hidden
  end, vim.tbl_values(by_id))
  table.sort(handles, function(a, b)
    return a.id < b.id
  end)
  return handles
end

---@return integer id the lowest that is free
function M.next_id()
  local id = 1
  while by_id[id] do
    id = id + 1
  end
  return id
end

---Registers a terminal. If another has taken its id, it gets the lowest free one.
---@param handle tinyterm.ToggleTerminal
function M.add(handle)
  if by_id[handle.id] and by_id[handle.id] ~= handle then
    handle.id = M.next_id()
  end
  by_id[handle.id] = handle
end

---@param handle tinyterm.ToggleTerminal
function M.remove(handle)
  if by_id[handle.id] == handle then
    by_id[handle.id] = nil
  end
end

---Moves a terminal to another id, which frees the one that it has.
---@param handle tinyterm.ToggleTerminal
function M.renumber(handle)
  local id = M.next_id()
  M.remove(handle)
  handle.id, by_id[id] = id, handle
end

return M
