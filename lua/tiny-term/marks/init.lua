-- Private. The facade of the marks feature: all that commands, dialects and `setup()` may call.
-- Menus, the tabline and tmux are loaded when they are first used.
local autocmds = require("tiny-term.marks.autocmds")
local renames = require("tiny-term.marks.renames")
local settings = require("tiny-term.marks.settings")
local store = require("tiny-term.marks.store")

local M = {
  files = require("tiny-term.marks.files"),
  cmds = require("tiny-term.marks.cmds"),
  settings = settings.get,
  hooks = settings.hooks,
  save = store.save,
  autosave = store.autosave,
  on_change = store.on_change,
  in_background = store.in_background,
  follow_moves = renames.follow_moves,
  start_tracking = autocmds.start,
}

store.on_first_use(function()
  autocmds.start()
  vim.schedule(function()
    store.in_background(renames.wrap_lsp_rename)
  end)
  renames.follow_moves_soon()
end)
-- This notes which files the new marks are on, so that they can be found if they move.
store.on_change(renames.follow_moves)

---Replaces the settings that one source gave last.
---@param source tinyterm.marks.Source
---@param opts tinyterm.marks.Opts
function M.set_settings(source, opts)
  settings.set(source, opts)
  if settings.get().tabline or package.loaded["tiny-term.marks.tabline"] then
    require("tiny-term.marks.tabline").enable(settings.get().tabline)
  end
end

---Takes the option `marks` of tiny-term's `setup()`.
---@param opts tinyterm.marks.Opts
function M.setup(opts)
  M.set_settings("setup", opts)
  autocmds.start()
end

---The value of 'tabline' calls this, so session files name it.
---@return string
function M.tabline()
  return require("tiny-term.marks.tabline").render()
end

---Closes the open menu, if there is one.
function M.close_menu()
  if package.loaded["tiny-term.marks.menu"] then
    require("tiny-term.marks.menu").close()
  end
end

---Opens a marked file in the current window. Does nothing if there is no such mark.
---@param index? integer
function M.go(index)
  M.close_menu()
  renames.follow_moves()
  local _, path = store.call("get", index)
  if path then
    require("tiny-term.marks.jump").to_mark(path)
  end
end

---Shows a file, whose name is taken literally. The cursor is left to Neovim.
---@param name string
---@param split? tinyterm.marks.Split
---@return integer? buf nil if the user declined to open it
function M.show_file(name, split)
  return require("tiny-term.marks.jump").to_file(name, split)
end

---Opens a stored list of items, of which the caller keeps a copy.
---@param opts tinyterm.marks.ItemListOpts
---@return tinyterm.marks.ItemList
function M.open_items(opts)
  return require("tiny-term.marks.item_list").open(opts)
end

---Opens the mark before the current file's, or else the last mark.
function M.go_prev()
  M.close_menu()
  M.go((M.files.neighbours()))
end

---Opens the mark after the current file's, or else the first mark.
function M.go_next()
  M.close_menu()
  M.go((select(2, M.files.neighbours())))
end

function M.toggle_file_menu()
  renames.follow_moves()
  require("tiny-term.marks.file_menu").toggle()
end

---Saves and closes the menu of marks, and opens the file on the cursor's line.
function M.choose_file()
  require("tiny-term.marks.file_menu").choose()
end

function M.toggle_cmd_menu()
  require("tiny-term.marks.cmd_menu").toggle()
end

---Saves and closes the menu of commands, and sends the command on the cursor's line to a terminal.
function M.choose_cmd()
  require("tiny-term.marks.cmd_menu").choose()
end

return M
