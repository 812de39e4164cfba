-- Harpoon's ui module: going to marks, and their menu. See `:help tiny-term-marks-menu`.
local mark = require("tiny-term.harpoon.mark")
local marks = require("tiny-term.marks")

local M = {
  toggle_quick_menu = marks.toggle_file_menu,
  select_menu_item = marks.choose_file,
  nav_prev = marks.go_prev,
  nav_next = marks.go_next,
}

---Does nothing if there is no such mark.
---@param item integer|string its index or its file
function M.nav_file(item)
  -- Closing the menu saves its edits, which may give the file another index.
  marks.close_menu()
  marks.go(mark.get_index_of(item))
end

return M
