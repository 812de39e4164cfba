-- Private. The one builder of every terminal's settings and window options.
local config = require("tiny-term.config")
local merge = require("tiny-term.util.merge")
local notify = require("tiny-term.util.notify")

local M = {}

local NOTIFY_AFTER_SECONDS = 10

---The window options of `minimal = true`. The first three keep a full-screen program from
---shifting when its window is shown again.
local MINIMAL = {
  list = false,
  scrolloff = 0,
  sidescrolloff = 0,
  colorcolumn = "",
  cursorcolumn = false,
  cursorline = false,
  fillchars = "eob: ",
  foldcolumn = "0",
  foldenable = false,
  foldmethod = "manual",
  number = false,
  relativenumber = false,
  signcolumn = "no",
  spell = false,
  statuscolumn = "",
  wrap = false,
}

---Builds a terminal's settings from three layers: the defaults, the options of `setup()` that all
---terminals share, and on top the settings of whoever makes the terminal.
---@param own tinyterm.OwnSettings
---@return tinyterm.Settings
function M.build(own)
  local settings =
    { cwd = own.identity.cwd, insert = {}, saved = {}, send_target = true, listed = true }
  for name in pairs(config.SHARED) do
    settings[name] = config.user[name]
  end
  settings = vim.tbl_extend("force", settings, own)

  local shell, notify_after = settings.shell, settings.notify_after
  if shell == "" or type(shell) == "table" and #shell == 0 then
    notify.fail("shell: expected a program, got nothing")
  end
  settings.shell = shell ~= vim.o.shell and shell or false
  settings.env = merge(config.user.env, own.env)
  settings.notify_after = notify_after ~= false and (tonumber(notify_after) or NOTIFY_AFTER_SECONDS)
  return settings --[[@as tinyterm.Settings]]
end

---`win.keys` may also be a list of `{ lhs, rhs }`. Named by their keys, those entries merge with
---other layers like any others.
---@param layer tinyterm.Win
---@return tinyterm.Win
local function with_named_keys(layer)
  if type(layer.keys) ~= "table" or layer.keys[1] == nil then
    return layer
  end
  local keys = {}
  for name, entry in pairs(layer.keys) do
    if type(name) == "number" and type(entry) == "table" and type(entry[1]) == "string" then
      local modes = vim.iter({ entry.mode or "n" }):flatten():join("")
      name = modes == "n" and entry[1] or modes .. " " .. entry[1]
      entry = entry[2] ~= false and vim.tbl_extend("force", entry, { or_keys = true })
    end
    keys[name] = entry
  end
  return vim.tbl_extend("force", layer, { keys = keys })
end

---Lays window options over the defaults that every terminal starts from.
---@param ... table? layers of `tinyterm.Win`
---@return tinyterm.Win
function M.window_options(...)
  local layers = vim.iter({ ... }):map(with_named_keys):totable()
  local win = merge({
    relative = "editor",
    stack = true,
    bo = { filetype = "tiny_term" },
    wo = {},
    keys = config.DEFAULT_KEYS,
  }, unpack(layers))
  if win.minimal ~= false then
    win.wo = merge(MINIMAL, win.wo)
  end
  win.keys = win.keys == true and merge(config.DEFAULT_KEYS) or win.keys
  return win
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
