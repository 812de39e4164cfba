-- Private. The highlight groups of all colorized buffers. Each is defined when it is first drawn.
local M = {}

---@class tinyterm.Groups
---@field theme tinyterm.Theme
---@field palette tinyterm.Palette
---@field ids table<integer, integer> Neovim's id for each group of the palette

---@type tinyterm.Groups?
local current

---@return tinyterm.Theme
local function read_theme()
  local normal = vim.api.nvim_get_hl(0, { name = "Normal", link = false })
  local is_dark = vim.o.background == "dark"
  local theme = {
    fg = normal.fg or (is_dark and 0xffffff or 0),
    bg = normal.bg or (is_dark and 0 or 0xffffff),
  }
  for index = 0, 15 do
    local name = vim.g["terminal_color_" .. index]
    local rgb = type(name) == "string" and vim.api.nvim_get_color_by_name(name) or -1
    theme[index] = rgb >= 0 and rgb or nil
  end
  return theme
end

---@return tinyterm.Groups
local function groups()
  if not current then
    local theme = read_theme()
    local palette = require("tiny-term.native")()._private.colorize.palette(theme)
    current = { theme = theme, palette = palette, ids = {} }
  end
  return current
end

---@return tinyterm.Palette
function M.palette()
  return groups().palette
end

---@param group integer
---@return integer
function M.id(group)
  local ids = groups().ids
  if not ids[group] then
    local name = "TinyTermAnsi" .. group
    vim.api.nvim_set_hl(0, name, M.palette():highlight(group))
    ids[group] = vim.api.nvim_get_hl_id_by_name(name)
  end
  return ids[group]
end

---Drops the palette. Neovim cannot delete a highlight group, so the next palette reuses the names.
function M.forget()
  current = nil
end

---@return boolean
function M.is_stale()
  return current ~= nil and not vim.deep_equal(current.theme, read_theme())
end

return M
