-- Private. A list as a buffer in a floating window, which the user edits. One is open at a time.
local compat = require("tiny-term.util.compat")
local notify = require("tiny-term.util.notify")
local settings = require("tiny-term.marks.settings")

local M = {}

---What differs between the menu of marks and the menu of commands.
---@class tinyterm.marks.MenuKind
---@field name string of the buffer
---@field title string
---@field load fun(): tinyterm.Snapshot, string[]
---@field save fun(snapshot: tinyterm.Snapshot, base: string[], lines: string[])
---@field keys table<string, function>
---@field decorate? fun(menu: tinyterm.marks.OpenMenu, lines: string[])

---@class tinyterm.marks.OpenMenu
---@field kind tinyterm.marks.MenuKind
---@field buf integer
---@field win integer
---@field snapshot tinyterm.Snapshot
---@field base string[] the lines as last loaded or saved; only what differs from them is stored

---@type tinyterm.marks.OpenMenu?
local open

---Columns for the line numbers, and for "(missing)" after the longest line.
local MARGIN = 14

---@param chars string[] as plenary takes them: 8, or 4 sides, or a side and a corner, or 1 for all
---@return string[]
local function border(chars)
  local function side(n)
    return chars[#chars >= 4 and n or 1]
  end
  local function corner(n)
    return chars[4 + n] or #chars == 2 and chars[2] or side(n)
  end
  return { corner(1), side(1), corner(2), side(2), corner(3), side(3), corner(4), side(4) }
end

---@param kind tinyterm.marks.MenuKind
---@param lines string[]
---@return vim.api.keyset.win_config
local function layout(kind, lines)
  local config = settings.get().menu
  local width, height =
    math.floor(config.width or 60), math.max(math.floor(config.height or 10), #lines)
  for _, line in ipairs(lines) do
    width = math.max(width, vim.api.nvim_strwidth(line) + MARGIN)
  end
  local chars = config.borderchars or {}
  local columns, rows = vim.o.columns - 2, vim.o.lines - vim.o.cmdheight - 2
  width = math.max(1, math.min(width, columns))
  height = math.max(1, math.min(height, rows))
  return {
    relative = "editor",
    width = width,
    height = height,
    row = math.floor((rows - height) / 2),
    col = math.floor((columns - width) / 2),
    style = "minimal",
    border = #chars > 0 and border(chars) or "rounded",
    title = " " .. kind.title .. " ",
    title_pos = "center",
  }
end

---@param menu tinyterm.marks.OpenMenu
---@return string[]
local function lines_of(menu)
  return vim.api.nvim_buf_get_lines(menu.buf, 0, -1, true)
end

---@param menu tinyterm.marks.OpenMenu
local function decorate(menu)
  if menu.kind.decorate then
    menu.kind.decorate(menu, lines_of(menu))
  end
end

---@param menu tinyterm.marks.OpenMenu
local function fill(menu)
  local options = vim.bo[menu.buf]
  -- The first lines must not be undoable, or one `u` too many would empty the list.
  local levels = options.undolevels
  options.undolevels = -1
  vim.api.nvim_buf_set_lines(menu.buf, 0, -1, true, menu.base)
  options.undolevels, options.modified = levels, false
  decorate(menu)
end

---@param menu tinyterm.marks.OpenMenu
local function save(menu)
  -- An unloaded buffer reads as empty, and saving that would clear the list.
  if vim.api.nvim_buf_is_loaded(menu.buf) then
    local lines = lines_of(menu)
    vim.bo[menu.buf].modified = false
    menu.kind.save(menu.snapshot, menu.base, lines)
    menu.base = lines
  end
end

---@param menu tinyterm.marks.OpenMenu
local function save_on_leaving(menu)
  if settings.get().save_on_toggle or settings.get().save_on_change then
    save(menu)
  end
end

---@param menu tinyterm.marks.OpenMenu
local function destroy(menu)
  if open == menu then
    open = nil
  end
  if vim.api.nvim_win_is_valid(menu.win) then
    vim.api.nvim_win_close(menu.win, true)
  end
  if vim.api.nvim_buf_is_valid(menu.buf) then
    vim.api.nvim_buf_delete(menu.buf, { force = true })
  end
end

---@param menu tinyterm.marks.OpenMenu
local function attach(menu)
  local function on(events, work)
    vim.api.nvim_create_autocmd(events, {
      [compat.BUF] = menu.buf,
      callback = function(event)
        if open == menu then
          notify.try(work, menu, event)
        end
      end,
    })
  end
  on("BufWriteCmd", function(_, event)
    if event.match ~= vim.api.nvim_buf_get_name(menu.buf) then
      notify.fail("a menu cannot be written to a file")
    end
    save(menu)
  end)
  on("VimResized", function()
    local config = layout(menu.kind, lines_of(menu))
    config.style = nil -- Setting the style again would reset the window's options.
    vim.api.nvim_win_set_config(menu.win, config)
  end)
  on("BufReadCmd", function()
    menu.snapshot, menu.base = menu.kind.load()
    fill(menu)
  end)
  on({ "TextChanged", "TextChangedI" }, decorate)
  -- `TextChangedI` is left out, since it would store every prefix of a name that is being typed.
  on({ "TextChanged", "InsertLeave" }, function()
    if settings.get().save_on_change then
      save(menu)
    end
  end)
  on({ "WinLeave", "QuitPre" }, function()
    vim.bo[menu.buf].modified = false
    -- No window may close while Neovim is moving between windows.
    vim.schedule(function()
      if vim.api.nvim_get_current_win() ~= menu.win then
        destroy(menu)
      end
    end)
    save_on_leaving(menu)
  end)

  local keys = vim.tbl_extend("error", menu.kind.keys, { q = M.close, ["<Esc>"] = M.close })
  for key, action in pairs(keys) do
    vim.keymap.set("n", key, function()
      notify.try(action)
    end, { [compat.BUF] = menu.buf, nowait = true })
  end
end

---@param kind tinyterm.marks.MenuKind
---@return tinyterm.marks.OpenMenu?
local function open_menu_of(kind)
  return open and open.kind == kind and vim.api.nvim_win_is_valid(open.win) and open or nil
end

---Closes the menu, if one is open. If its lines cannot be saved, this raises and it stays open.
function M.close()
  local menu = open
  if menu then
    if vim.api.nvim_get_current_win() == menu.win then
      save_on_leaving(menu)
    end
    destroy(menu)
  end
end

---@param kind tinyterm.marks.MenuKind
---@param row? integer the line to start on
---@return tinyterm.marks.OpenMenu? menu nil if it was open, and is now closed
function M.toggle(kind, row)
  local was_open = open_menu_of(kind)
  M.close()
  if was_open then
    return nil
  end
  local snapshot, lines = kind.load()
  local buf = vim.api.nvim_create_buf(false, true)
  local ok, win = pcall(vim.api.nvim_open_win, buf, true, layout(kind, lines))
  if not ok then
    vim.api.nvim_buf_delete(buf, {})
    notify.fail("cannot open the menu: %s", win)
  end
  open = { kind = kind, buf = buf, win = win, snapshot = snapshot, base = lines }

  -- The name is a URL so that 'autochdir' ignores it.
  vim.api.nvim_buf_set_name(buf, "tiny-term://" .. kind.name)
  vim.bo[buf].buftype = "acwrite"
  vim.api.nvim_set_hl(0, "HarpoonWindow", { link = "NormalFloat", default = true })
  vim.api.nvim_set_hl(0, "HarpoonBorder", { link = "FloatBorder", default = true })
  local options = vim.wo[win][0]
  options.winhighlight = "NormalFloat:HarpoonWindow,FloatBorder:HarpoonBorder"
  options.number, options.wrap, options.winfixbuf = true, false, true
  fill(open)
  attach(open)
  vim.fn.cursor(row or 1, 1)
  -- The filetype is set last, so that the user's `FileType` autocommands override the above.
  vim.bo[buf].filetype = "harpoon"
  return open
end

---Saves and closes the menu. It returns the text of the cursor's line rather than its number,
---since saving may merge in another editor's changes and so renumber the lines.
---@param kind tinyterm.marks.MenuKind
---@return string line
---@return tinyterm.Snapshot snapshot the list that the menu was opened on
function M.choose(kind)
  local menu = open_menu_of(kind) or notify.fail("the menu is not open")
  local line = vim.api.nvim_win_call(menu.win, vim.api.nvim_get_current_line)
  save(menu)
  destroy(menu)
  return line, menu.snapshot
end

return M
