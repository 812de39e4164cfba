-- Private. Parses and completes the `key=value` arguments of toggleterm's commands.
local notify = require("tiny-term.util.notify")

local M = {}

---@class tinyterm.ToggleArguments
---@field cmd? string
---@field dir? string
---@field direction? tinyterm.ToggleDirection
---@field name? string
---@field size? number
---@field go_back? boolean
---@field open? boolean

local DIRECTIONS = { "float", "horizontal", "tab", "vertical" }

---@param text string
---@return boolean
local function flag(text)
  return text ~= "0"
end

---@type table<string, fun(text: string): any>
local READERS = {
  cmd = tostring,
  dir = tostring,
  direction = tostring,
  name = tostring,
  go_back = flag,
  open = flag,
  size = function(text)
    return tonumber(text) or notify.fail("size: expected a number, got %q", text)
  end,
}

---Finds the quote that ends a value. Callers do not escape the quotes inside a command, so it is
---the first one that is followed by the end of the line or by another of our keys, or else the
---last.
---@param text string
---@param open integer the position of the opening quote
---@return integer?
local function closing_quote(text, open)
  local quote, last = text:sub(open, open), nil
  local at = text:find(quote, open + 1, true)
  while at and not READERS[text:match("^%s+([%w_]+)=", at + 1) or ""] do
    at, last = text:find(quote, at + 1, true), at
  end
  return at or last
end

---Keys that toggleterm does not know are ignored, as it ignores them.
---@param text? string
---@return tinyterm.ToggleArguments
function M.parse(text)
  text = text or ""
  local parsed, at = {}, 1
  while true do
    local _, equals, key = text:find("([^%s=]+)=", at)
    if not equals then
      return parsed
    end
    local start = equals + 1
    local value
    if text:find("^['\"]", start) then
      local close = closing_quote(text, start) or notify.fail("%s: the quote is not closed", key)
      value, at = vim.fn.expandcmd(text:sub(start + 1, close - 1)), close + 1
    else
      at = text:find("%s", start) or #text + 1
      value = text:sub(start, at - 1)
    end
    parsed[key] = READERS[key] and READERS[key](value)
  end
end

---@type table<string, fun(lead: string): string[]>
local VALUES = {
  cmd = function(lead)
    return vim.fn.getcompletion(lead, "shellcmd")
  end,
  dir = function(lead)
    return vim.tbl_map(function(dir)
      return (dir:gsub("(.)/$", "%1"))
    end, vim.fn.getcompletion(lead, "dir"))
  end,
  direction = function(lead)
    return vim.tbl_filter(function(direction)
      return vim.startswith(direction, lead)
    end, DIRECTIONS)
  end,
}

---@param keys string[] those that the command takes
---@return fun(lead: string, line: string): string[]
function M.completer(keys)
  return function(lead, line)
    local key, value = lead:match("^([^=]+)=(.*)$")
    if key then
      return vim.tbl_map(function(item)
        return key .. "=" .. item
      end, VALUES[key] and VALUES[key](value) or {})
    end
    local offered = {}
    for _, name in ipairs(keys) do
      if vim.startswith(name, lead) and not line:find(" " .. name .. "=", 1, true) then
        offered[#offered + 1] = name .. "="
      end
    end
    return offered
  end
end

return M
