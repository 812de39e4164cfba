-- Private. The menu of marked files.
local files = require("tiny-term.marks.files")
local jump = require("tiny-term.marks.jump")
local menu = require("tiny-term.marks.menu")
local store = require("tiny-term.marks.store")

local M = {}

local MISSING = vim.api.nvim_create_namespace("tiny-term.marks.missing")
local CURRENT = vim.api.nvim_create_namespace("tiny-term.marks.current")

---@param split? tinyterm.marks.Split
---@return function
local function choose_in(split)
  return function()
    M.choose(split)
  end
end

---Flags the lines whose files do not exist.
---@param open tinyterm.marks.OpenMenu
---@param lines string[]
local function flag_missing(open, lines)
  vim.api.nvim_buf_clear_namespace(open.buf, MISSING, 0, -1)
  ---@type integer[]
  local missing = store.call("missing", open.snapshot, lines)
  for _, row in ipairs(missing) do
    local flag = { virt_text = { { "(missing)", "HarpoonMissing" } } }
    vim.api.nvim_buf_set_extmark(open.buf, MISSING, row - 1, 0, flag)
  end
end

---@type tinyterm.marks.MenuKind
local KIND = {
  name = "harpoon-menu",
  title = "Marks",
  load = function()
    return store.call("open_marks")
  end,
  save = function(...)
    store.change_marks("edit_marks", ...)
  end,
  keys = {
    ["<CR>"] = choose_in(),
    ["<C-v>"] = choose_in("vertical"),
    ["<C-x>"] = choose_in("horizontal"),
    ["<C-t>"] = choose_in("tab"),
  },
  decorate = flag_missing,
}

function M.toggle()
  vim.api.nvim_set_hl(0, "HarpoonCurrentFile", { link = "Special", default = true })
  vim.api.nvim_set_hl(0, "HarpoonMissing", { link = "DiagnosticWarn", default = true })
  local row = files.cached_index()
  local open = menu.toggle(KIND, row)
  if open and row then
    local highlight = { line_hl_group = "HarpoonCurrentFile", invalidate = true, strict = false }
    vim.api.nvim_buf_set_extmark(open.buf, CURRENT, row - 1, 0, highlight)
  end
end

---Saves and closes the menu, and opens the file on the cursor's line.
---@param split? tinyterm.marks.Split
function M.choose(split)
  local line, snapshot = menu.choose(KIND)
  local path = store.call("file_on", snapshot, line)
  if path then
    jump.to_mark(path, split)
  end
end

return M
