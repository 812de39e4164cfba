-- Private. `harpoon.ui`: the menu of one of Harpoon 2's lists. See `:help tiny-term-harpoon2-menu`.
local buffer = require("tiny-term.harpoon2.buffer")
local config = require("tiny-term.harpoon2.config").current
local events = require("tiny-term.harpoon2.extensions").extensions
local compat = require("tiny-term.util.compat")
local files = require("tiny-term.harpoon2.files")
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")
local storage = require("tiny-term.harpoon2.storage")

---All three fields are nil while the menu is closed.
---@class tinyterm.harpoon2.Ui
---@field win_id? integer
---@field bufnr? integer
---@field active_list? tinyterm.harpoon2.List
local M = {}

local DEFAULTS = {
  title = "Harpoon",
  title_pos = "left",
  border = "single",
  ui_width_ratio = 0.62569,
  ui_fallback_width = 69,
  height_in_lines = 8,
}
local RULES = {
  ui_width_ratio = "number",
  ui_max_width = "number",
  ui_fallback_width = "number",
  height_in_lines = "number",
}

---@param opts table
---@return vim.api.keyset.win_config
local function layout(opts)
  local has_ui = #vim.api.nvim_list_uis() > 0
  local width = has_ui and vim.o.columns * opts.ui_width_ratio or opts.ui_fallback_width
  width = math.max(1, math.floor(math.min(width, opts.ui_max_width or width, vim.o.columns - 2)))
  local rows = vim.o.lines - vim.o.cmdheight - 2
  local height = math.max(1, math.floor(math.min(opts.height_in_lines, rows)))
  return {
    relative = "editor",
    width = width,
    height = height,
    row = math.max(0, math.floor((vim.o.lines - height) / 2) - 1),
    col = math.floor((vim.o.columns - width) / 2),
    border = opts.border,
    title = opts.title,
    title_pos = opts.title_pos,
  }
end

---Closes the menu without applying its edits. Does nothing if it is closed.
function M.close_menu()
  local win, buf, list = M.win_id, M.bufnr, M.active_list
  M.win_id, M.bufnr, M.active_list = nil, nil, nil
  if list then
    storage.hold(list, false)
  end
  if win and vim.api.nvim_win_is_valid(win) then
    vim.api.nvim_win_close(win, true)
  end
  if buf and vim.api.nvim_buf_is_valid(buf) then
    vim.api.nvim_buf_delete(buf, { force = true })
  end
end

---Applies the menu's edits to its list. Does nothing if the menu is closed.
function M.save()
  local buf, list = M.bufnr, M.active_list
  -- An unloaded buffer reads as empty, and applying that would clear the list.
  if not (buf and list and vim.api.nvim_buf_is_loaded(buf)) then
    return
  end
  list:resolve_displayed(buffer.get_contents(buf))
  vim.bo[buf].modified = false
  if config.settings.sync_on_ui_close then
    notify.try(marks.save)
  end
end

---Closes the menu as `q` does. If its edits are to be applied and are refused, it stays open.
function M.leave()
  if config.settings.save_on_toggle then
    M.save()
  end
  M.close_menu()
end

---Applies the edits, closes the menu, and selects the item on the cursor's line.
---@param options? any passed on to the list's `select`
function M.select_menu_item(_, options)
  local list = M.active_list or notify.fail("the menu is not open")
  local row = vim.api.nvim_win_get_cursor(M.win_id or 0)[1]
  M.save()
  local item = list.items[row]
  M.close_menu()
  -- Closing reads in other editors' changes, which may have moved the item to another slot.
  local moved_to = list.items[row] ~= item
    and vim.iter(pairs(list.items)):find(function(_, other)
      return other == item
    end)
  list:select(moved_to or row, options)
end

---@param buf integer
---@param list tinyterm.harpoon2.List
local function fill(buf, list)
  -- The first lines must not be undoable, or one `u` too many would empty the list.
  local levels = vim.bo[buf].undolevels
  vim.bo[buf].undolevels = -1
  buffer.set_contents(buf, list:display())
  vim.bo[buf].undolevels, vim.bo[buf].modified = levels, false
end

---@param buf integer
---@param list tinyterm.harpoon2.List
---@param opts table
local function attach(buf, list, opts)
  local function on(event, work)
    vim.api.nvim_create_autocmd(event, {
      [compat.BUF] = buf,
      callback = function(details)
        if M.bufnr == buf then
          notify.try(work, details)
        end
      end,
    })
  end
  on("BufWriteCmd", function(event)
    if event.match ~= vim.api.nvim_buf_get_name(buf) then
      notify.fail("a menu cannot be written to a file")
    end
    M.save()
    -- `:wq` still needs the window, or it would quit the next one.
    vim.schedule(function()
      if M.bufnr == buf then
        M.close_menu()
      end
    end)
  end)
  on("BufReadCmd", function()
    fill(buf, list)
  end)
  on("VimResized", function()
    vim.api.nvim_win_set_config(M.win_id or 0, layout(opts))
  end)
  -- Without this, `:q` would refuse to leave a menu that has been edited.
  on("QuitPre", function()
    vim.bo[buf].modified = false
  end)
  on({ "BufLeave", "VimLeavePre" }, function()
    if config.settings.save_on_toggle then
      notify.try(M.save)
    end
    M.close_menu()
  end)

  for key, action in pairs({ q = M.leave, ["<Esc>"] = M.leave, ["<CR>"] = M.select_menu_item }) do
    vim.keymap.set("n", key, function()
      notify.try(action, M)
    end, { [compat.BUF] = buf, nowait = true })
  end
end

---Opens the menu of a list. If a menu is open, or there is no list, this closes it instead.
---@param list? tinyterm.harpoon2.List
---@param opts? table
function M.toggle_quick_menu(_, list, opts)
  if M.win_id and not vim.api.nvim_win_is_valid(M.win_id) then
    M.close_menu()
  end
  if list == nil or M.win_id then
    return M.leave()
  elseif type(list) ~= "table" or not list.resolve_displayed then
    notify.fail("list: expected one from harpoon:list(), got %s", type(list))
  end
  schema.check(opts, RULES)
  opts = vim.tbl_extend("force", DEFAULTS, opts or {})
  marks.close_menu()
  if storage.is_marks(list) then
    marks.follow_moves()
  end

  local current_file, contents = vim.api.nvim_buf_get_name(0), list:display()
  local _, current_slot = list:get_by_value(files.value_for(current_file, list.config))
  local buf = vim.api.nvim_create_buf(false, true)
  local float = vim.tbl_extend("error", layout(opts), { style = "minimal" })
  local ok, win = pcall(vim.api.nvim_open_win, buf, true, float)
  if not ok then
    vim.api.nvim_buf_delete(buf, {})
    notify.fail("cannot open the menu: %s", win)
  end
  M.win_id, M.bufnr, M.active_list = win, buf, list
  storage.hold(list, true)

  -- The name is a URL so that 'autochdir' ignores it. Configs look for its last part.
  vim.api.nvim_buf_set_name(buf, "tiny-term://__harpoon-menu__" .. buf)
  vim.bo[buf].buftype = "acwrite"
  vim.wo[win][0].number = true
  fill(buf, list)
  attach(buf, list, opts)
  vim.bo[buf].filetype = "harpoon"
  events:emit("UI_CREATE", {
    win_id = win,
    bufnr = buf,
    current_file = current_file,
    contents = contents,
    current_slot = current_slot,
    list = list,
  })
end

return M
