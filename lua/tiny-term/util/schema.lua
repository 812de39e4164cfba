-- Private. Checks option tables and names each fault by its dotted path. It is Lua so that `setup`
-- need not load the library.
local M = {}

---A rule is a union of types and quoted values, such as `'boolean|"always"'`, or a table of the
---rules for known keys. In a table, the key `"*"` rules all other keys, and `[1]` is a union that
---is accepted in place of a table.
---@alias tinyterm.Rule string|table

---@param value any
---@param union string
---@return boolean
local function matches(value, union)
  for choice in union:gmatch("[^|]+") do
    if choice == "any" or choice == type(value) then
      return true
    elseif choice == "function" and vim.is_callable(value) then
      return true
    elseif type(value) == "string" and choice == '"' .. value .. '"' then
      return true
    end
  end
  return false
end

---@param value any
---@param rule tinyterm.Rule
---@param path string
---@param strict boolean
---@param faults string[]
local function walk(value, rule, path, strict, faults)
  if type(rule) == "table" and type(value) == "table" then
    for key, item in pairs(value) do
      local item_rule = type(key) == "string" and rule[key] or rule["*"]
      local item_path = path == "" and tostring(key) or path .. "." .. tostring(key)
      if item_rule then
        walk(item, item_rule, item_path, strict, faults)
      elseif strict then
        local nearest = require("tiny-term.util.nearest")(tostring(key), rule)
        local hint = nearest and (" (did you mean %s?)"):format(nearest) or ""
        faults[#faults + 1] = item_path .. ": unknown option" .. hint
      end
    end
    return
  end
  local union = type(rule) == "string" and rule or rule[1] and "table|" .. rule[1] or "table"
  if not matches(value, union) then
    local got = type(value) == "string" and ("%q"):format(value) or type(value)
    local expected = union:gsub("|", " or ")
    faults[#faults + 1] = ("%s: expected %s, got %s"):format(
      path == "" and "options" or path,
      expected,
      got
    )
  end
end

---Raises one error that lists every fault. A nil `value` has none.
---@param value any
---@param rule tinyterm.Rule
---@param opts? { path?: string, strict?: boolean } `strict` also refuses unknown keys
function M.check(value, rule, opts)
  if value == nil then
    return
  end
  local faults = {}
  walk(value, rule, opts and opts.path or "", opts ~= nil and opts.strict == true, faults)
  if #faults > 0 then
    table.sort(faults)
    require("tiny-term.util.notify").fail("%s", table.concat(faults, "; "))
  end
end

return M
