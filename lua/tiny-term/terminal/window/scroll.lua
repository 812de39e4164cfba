-- Private. Whether the user is reading a terminal's earlier output, which must then stay in view.
local M = {}

---What each terminal's window showed when the cursor last left it.
---@type table<tinyterm.Terminal, { first_line: integer, scrolled_back: boolean }?>
local views = setmetatable({}, { __mode = "k" })

---@return boolean
local function is_end_out_of_view()
  return vim.fn.line("w$") < vim.fn.line("$")
end

---Call when the cursor leaves a terminal's window.
---@param term tinyterm.Terminal
function M.remember(term)
  views[term] = { first_line = vim.fn.line("w0"), scrolled_back = is_end_out_of_view() }
end

---Whether the user has scrolled the current window back: before leaving it, or with the mouse wheel
---since. A window that has merely not followed later output is not scrolled back.
---@param term tinyterm.Terminal
---@return boolean
function M.is_scrolled_back(term)
  local view = views[term]
  return view ~= nil
    and is_end_out_of_view()
    and (view.scrolled_back or vim.fn.line("w0") < view.first_line)
end

return M
