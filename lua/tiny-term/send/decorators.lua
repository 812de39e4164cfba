-- Private. The text decorators that come with the plugin. Each takes lines and returns lines; a
-- last line that is empty stands for the Enter key.
local M = {}

---@alias tinyterm.Decorator fun(lines: string[]): string[]

---@param lines string[]
---@return string[]
function M.identity(lines)
  return lines
end

---Fences the lines as code of the current buffer's filetype.
---@param lines string[]
---@return string[]
function M.markdown_code(lines)
  local has_enter = lines[#lines] == ""
  local fence = "```"
  while table.concat(lines, "\n"):find(fence, 1, true) do
    fence = fence .. "`"
  end
  local fenced = { fence .. vim.bo.filetype }
  vim.list_extend(fenced, lines, 1, has_enter and #lines - 1 or #lines)
  return vim.list_extend(fenced, { fence, has_enter and "" or nil })
end

---Makes a decorator that puts `prefix` and an empty line first.
---@param prefix string
---@return tinyterm.Decorator
function M.prompt(prefix)
  return function(lines)
    return #lines > 0 and vim.list_extend({ prefix, "" }, lines) or lines
  end
end

return M
