-- Harpoon's cmd-ui module: the menu of saved commands. See `:help tiny-term-marks-menu`.
local marks = require("tiny-term.marks")

return {
  toggle_quick_menu = marks.toggle_cmd_menu,
  select_menu_item = marks.choose_cmd,
}
