-- Private. How the plugin speaks to its user: plain strings that start with its name.
local M = {}

---What an error says, without our name or a file position in front, to go into another message.
---@param failure any
---@return string
function M.cause(failure)
  return (tostring(failure):gsub("^tiny%-term: ", ""):gsub("^%S-%.lua:%d+: ", ""))
end

---@param text any
---@return string
local function signed(text)
  return "tiny-term: " .. tostring(text):gsub("^tiny%-term: ", "")
end

---How many cells a message may take without a |hit-enter| prompt.
---@return integer
function M.room()
  return vim.v.echospace - #signed("")
end

---Raises an error, with no file position in front of it.
---@param format string
---@param ... any
---@return never
function M.fail(format, ...)
  error(signed(format:format(...)), 0)
end

---@param text any
function M.info(text)
  vim.notify(signed(text), vim.log.levels.INFO)
end

---@param text any
function M.warn(text)
  vim.notify(signed(text), vim.log.levels.WARN)
end

---@param text any
function M.error(text)
  vim.notify(signed(text), vim.log.levels.ERROR)
end

---Calls `fn` and shows its error instead of raising it. For commands, keys and users' callbacks,
---where nobody is there to catch.
---@param fn function
---@param ... any
---@return any result the first result of `fn`, or nil if it failed
function M.try(fn, ...)
  local ok, result = pcall(fn, ...)
  if ok then
    return result
  end
  M.error(result)
end

return M
