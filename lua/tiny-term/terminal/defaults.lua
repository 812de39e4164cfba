-- Private. What every dialect's terminals start from.
local merge = require("tiny-term.util.merge")

local M = {}

local NOTIFY_AFTER_SECONDS = 10

---The first three keep a full-screen program from shifting when its window is shown again.
M.MINIMAL = {
  list = false,
  scrolloff = 0,
  sidescrolloff = 0,
  colorcolumn = "",
  cursorcolumn = false,
  cursorline = false,
  fillchars = "eob: ",
  foldcolumn = "0",
  foldenable = false,
  number = false,
  relativenumber = false,
  signcolumn = "no",
  spell = false,
  statuscolumn = "",
  wrap = false,
}

---Callers switch these off and replace them by name.
M.KEYS = {
  q = "hide",
  gf = "goto_location",
  term_normal = { "<Esc>", "double_escape", mode = "t", expr = true, desc = "Twice: Normal mode" },
}

---@param ... table? layers of `tinyterm.Win`
---@return tinyterm.Win
function M.window(...)
  local win = merge({
    relative = "editor",
    stack = true,
    bo = { filetype = "tiny_term" },
    wo = {},
    keys = M.KEYS,
  }, ...)
  if win.minimal ~= false then
    win.wo = merge(M.MINIMAL, win.wo)
  end
  win.keys = win.keys == true and merge(M.KEYS) or win.keys
  return win
end

---@param option? number|boolean
---@return number|false
function M.notify_after(option)
  return option ~= false and (tonumber(option) or NOTIFY_AFTER_SECONDS)
end

---A directory as a user may write it, made absolute.
---@param dir? string the current one by default
---@return string
function M.directory(dir)
  if not dir or dir == "" then
    return vim.fn.getcwd()
  end
  return vim.fn.isabsolutepath(dir) == 1 and dir:sub(1, 1) ~= "~" and dir or vim.fs.abspath(dir)
end

return M
