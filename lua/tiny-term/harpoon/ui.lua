-- Harpoon's ui module: going to marks, and their menu. See `:help tiny-term-marks-menu`.
local jump = require("tiny-term.harpoon.jump")
local mark = require("tiny-term.harpoon.mark")
local menu = require("tiny-term.harpoon.menu")
local session = require("tiny-term.harpoon.session")

local M = {}

local FLAGS = vim.api.nvim_create_namespace("tiny-term.marks.missing")
local CURRENT = vim.api.nvim_create_namespace("tiny-term.marks.current")

---@type tinyterm.marks.MenuKind
local kind

---@param split? "vertical"|"horizontal"|"tab"
---@return function
local function opener(split)
  return function()
    local line, opened = menu.choose(kind)
    local path = session.call("file_on", opened, line)
    if path then
      jump(path, split)
    end
  end
end

kind = {
  name = "harpoon-menu",
  title = "Marks",
  load = function()
    return session.call("open_marks")
  end,
  save = function(...)
    session.change_marks("edit_marks", ...)
  end,
  keys = {
    ["<CR>"] = opener(),
    ["<C-v>"] = opener("vertical"),
    ["<C-x>"] = opener("horizontal"),
    ["<C-t>"] = opener("tab"),
  },
  decorate = function(open, lines)
    vim.api.nvim_buf_clear_namespace(open.buf, FLAGS, 0, -1)
    ---@type integer[]
    local missing = session.call("missing", open.opened, lines)
    for _, row in ipairs(missing) do
      local flag = { virt_text = { { "(missing)", "HarpoonMissing" } } }
      vim.api.nvim_buf_set_extmark(open.buf, FLAGS, row - 1, 0, flag)
    end
  end,
}

function M.toggle_quick_menu()
  vim.api.nvim_set_hl(0, "HarpoonCurrentFile", { link = "Special", default = true })
  vim.api.nvim_set_hl(0, "HarpoonMissing", { link = "DiagnosticWarn", default = true })
  local row = mark.get_current_index()
  local open = menu.toggle(kind, row)
  if open and row then
    local highlight = { line_hl_group = "HarpoonCurrentFile", invalidate = true, strict = false }
    vim.api.nvim_buf_set_extmark(open.buf, CURRENT, row - 1, 0, highlight)
  end
end

---Saves and closes the menu, and opens the file on the cursor's line.
M.select_menu_item = opener()

---Does nothing if there is no such mark.
---@param item integer|string its index or its file
function M.nav_file(item)
  menu.close()
  local _, path = session.call("get", mark.get_index_of(item))
  if path then
    jump(path)
  end
end

---@param side 1|2 which of the previous and the next mark
local function nav_beside(side)
  menu.close()
  local index = select(side, session.call("neighbours", vim.api.nvim_buf_get_name(0)))
  if index then
    M.nav_file(index)
  end
end

function M.nav_prev()
  nav_beside(1)
end

function M.nav_next()
  nav_beside(2)
end

return M
