-- Private. Sends the code cell under the cursor. The core finds it.
local notify = require("tiny-term.util.notify")
local operator = require("tiny-term.send.operator")

local core = require("tiny-term.native")()._private.send

local M = {}

---The filetypes whose cells are fenced blocks.
local FENCED = { "markdown", "mdx", "pandoc", "quarto", "rmd" }

---@return boolean
local function has_fences()
  return vim.iter(vim.gsplit(vim.bo.filetype, ".", { plain = true })):any(function(filetype)
    return vim.list_contains(FENCED, filetype)
  end)
end

---@param moves_on boolean also puts the cursor in the next code cell
function M.send(moves_on)
  local win, lines = vim.api.nvim_get_current_win(), vim.api.nvim_buf_get_lines(0, 0, -1, true)
  local commentstring = not has_fences() and vim.bo.commentstring or nil
  local cell = core.cell(lines, vim.fn.line("."), commentstring)
  local code = cell.first and vim.list_slice(lines, cell.first, cell.last) or {}
  local next_row = moves_on and cell.next
  if table.concat(code):find("%S") then
    operator.send_lines(code)
  elseif not next_row then
    notify.fail("the cursor is not in a cell with code")
  end
  if next_row then
    vim.api.nvim_win_call(win, function()
      vim.cmd(("normal! %dG^zv"):format(next_row))
    end)
  end
end

return M
