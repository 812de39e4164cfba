-- Private. The `key=value` arguments of the commands: their values, and their completion. Both go
-- by the schema that checks the same settings in Lua.
local notify = require("tiny-term.util.notify")

local M = {}

---@param rule tinyterm.Rule?
---@return boolean
local function is_typable(rule)
  return type(rule) == "table" or rule ~= nil and rule ~= "function"
end

---@param rules table
---@param prefix string
---@return string[]
local function keys_of(rules, prefix)
  local keys = {}
  for key, rule in vim.spairs(rules) do
    if key ~= "*" and is_typable(rule) then
      local is_group = type(rule) == "table" and key ~= "tags"
      keys[#keys + 1] = prefix .. key .. (is_group and "." or "=")
    end
  end
  return keys
end

---@param text string
---@param rule string
---@return any
local function typed(text, rule)
  if (text == "true" or text == "false") and (rule:find("boolean") or rule == "any") then
    return text == "true"
  end
  local may_be_number = rule:find("^number") or rule == "any"
  return may_be_number and tonumber(text) or text
end

---@param line string
---@param rules table
---@return table
function M.parse(line, rules)
  local parsed = {} ---@type table<string, any>
  for _, word in ipairs(require("tiny-term.native")().parse(line)) do
    local path, text = word:match("^([^=]+)=(.*)$")
    if not (path and text) then
      notify.fail("expected key=value, got %q", word)
    end
    local key, field = path:match("^([^.]*)%.?(.*)$")
    local rule = rules[key]
    if not is_typable(rule) then
      local valid = table.concat(keys_of(rules, ""), ", "):gsub("[=.]", "")
      notify.fail("unknown argument %q; valid: %s", key, valid)
    elseif key == "tags" then
      parsed.tags = vim.split(text, ",", { trimempty = true })
    elseif type(rule) == "table" and field ~= "" then
      local entry = { [field] = typed(text, rule[field] or rule["*"] or "any") }
      parsed = require("tiny-term.util.merge")(parsed, { [key] = entry })
    else
      parsed[path] = typed(text, type(rule) == "string" and rule or "")
    end
  end
  require("tiny-term.util.schema").check(parsed, rules, { strict = true })
  return parsed
end

---@param rule any
---@return string[]
local function values_of(rule)
  local values = type(rule) == "string" and rule:find("boolean") and { "true", "false" } or {}
  for value in (type(rule) == "string" and rule or ""):gmatch('"([^"]+)"') do
    values[#values + 1] = value
  end
  return values
end

---@param lead string the argument that is being typed
---@param rules table
---@param sources table<string, fun(typed: string): string[]> the values that no rule lists
---@return string[]
function M.complete(lead, rules, sources)
  local path, text = lead:match("^([^=]*)=(.*)$")
  local group = lead:match("^([^=.]*)%.")
  local candidates = {}
  if path and text then
    local rule = vim.tbl_get(rules, unpack(vim.split(path, ".", { plain = true })))
    for index, value in ipairs(rule and sources[path] and sources[path](text) or values_of(rule)) do
      candidates[index] = path .. "=" .. value:gsub("[%s'\"\\]", "\\%0")
    end
  elseif group and type(rules[group]) == "table" then
    candidates = keys_of(rules[group], group .. ".")
  else
    candidates = keys_of(rules, "")
  end
  return vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, lead)
  end, candidates)
end

return M
