-- Private. Lays option tables over one another.

---Objects, such as a terminal or a timer, are passed on as they are.
---@param value any
---@return boolean
local function is_plain(value)
  local metatable = getmetatable(value)
  return type(value) == "table"
    and (metatable == nil or metatable == getmetatable(vim.empty_dict()))
end

---@param base any a copy, which may be changed
---@param layer any
---@return any
local function lay(base, layer)
  if not is_plain(layer) then
    return layer
  end
  local merged = is_plain(base) and layer[1] == nil and base or {}
  for key, value in pairs(layer) do
    merged[key] = lay(merged[key], value)
  end
  return merged
end

---Later layers win. Dictionaries merge deeply, lists are replaced, and nothing given is changed.
---@param ... table?
---@return any
return function(...)
  local merged = {}
  for index = 1, select("#", ...) do
    for key, value in pairs(select(index, ...) or {}) do
      merged[key] = lay(merged[key], value)
    end
  end
  return merged
end
