-- Private. Finds the name that a mistyped one was probably meant to be.

---How many letters must be added, removed, replaced or swapped with the next to turn `a` into `b`.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local rows = {}
  for i = 0, #a do
    local row = {}
    rows[i] = row
    for j = 0, #b do
      if i == 0 or j == 0 then
        row[j] = i + j
      else
        local replaced = rows[i - 1][j - 1] + (a:byte(i) == b:byte(j) and 0 or 1)
        local is_swap = i > 1 and j > 1 and a:sub(i - 1, i) == b:sub(j - 1, j):reverse()
        local swapped = is_swap and rows[i - 2][j - 2] + 1 or replaced
        row[j] = math.min(rows[i - 1][j] + 1, row[j - 1] + 1, replaced, swapped)
      end
    end
  end
  return rows[#a][#b]
end

---@param typed string
---@param names table<any, any> the valid names, as keys
---@return string? name nil if none is near
return function(typed, names)
  local nearest, least = nil, nil
  for name in pairs(names) do
    local allowed = type(name) == "string" and math.ceil(#name / 3)
    if allowed and name ~= "*" and math.abs(#name - #typed) <= allowed then
      local edits = distance(typed:lower(), name:lower())
      if edits <= allowed and (not least or edits < least or edits == least and name < nearest) then
        nearest, least = name, edits
      end
    end
  end
  return nearest
end
