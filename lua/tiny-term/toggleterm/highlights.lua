-- Private. Turns toggleterm's `highlights` and its shading into highlight groups.
local api = vim.api
local config = require("tiny-term.toggleterm.config")
local merge = require("tiny-term.util.merge")

local M = {}

local DEFAULTS = {
  NormalFloat = { link = "Normal" },
  FloatBorder = { link = "Normal" },
  StatusLine = { gui = "NONE" },
  StatusLineNC = { gui = "NONE", cterm = "italic" },
}
local SHADED =
  { "Normal", "SignColumn", "EndOfBuffer", "StatusLine", "StatusLineNC", "WinBar", "WinBarNC" }
local IN_FLOATS = { NormalFloat = true, FloatBorder = true }

---A group's global definition. `link = false` would also follow the current window's
---'winhighlight', and so shade a terminal that is opened from another one twice.
---@param group string
---@return vim.api.keyset.get_hl_info
local function look_of(group)
  local look = api.nvim_get_hl(0, { name = group })
  return look.link and api.nvim_get_hl(0, { name = look.link, link = false }) or look
end

---The background of shaded terminals, or nil if there is no shading or the editor has no
---background.
---@return string?
local function shade()
  local background = config.shade_terminals and look_of("Normal").bg
  if not background then
    return nil
  end
  local red, green, blue =
    bit.rshift(background, 16), bit.rshift(background, 8) % 256, background % 256
  local is_light = 0.299 * red + 0.587 * green + 0.114 * blue > 127.5
  local percent = (tonumber(config.shading_factor) or 0)
    * (is_light and tonumber(config.shading_ratio) or 1)
  local function scaled(channel)
    return math.max(0, math.min(255, math.floor(channel * (100 + percent) / 100)))
  end
  return ("#%02x%02x%02x"):format(scaled(red), scaled(green), scaled(blue))
end

---The option `highlights` with its defaults, and with the shading laid over it. A `link` still
---wins.
---@return table<string, table>
local function configured()
  local groups, background = merge(vim.tbl_extend("force", DEFAULTS, config.highlights)), shade()
  for _, name in ipairs(background and SHADED or {}) do
    groups[name] = merge(groups[name], { guibg = background })
  end
  return groups
end

---@param list? string as in "bold,italic"
---@return table<string, true>
local function attributes(list)
  local set = {}
  for name in (list or ""):gmatch("[^,%s]+") do
    set[name] = name:upper() ~= "NONE" or nil
  end
  return set
end

---What each group looked like after we defined it.
---@type table<string, table?>
local defined = {}

---Defines a group, unless a colour scheme or the user has. One that we defined before is replaced.
---@param name string
---@param look table with the keys of |:highlight|
local function define(name, look)
  local existing = api.nvim_get_hl(0, { name = name })
  if next(existing) and not vim.deep_equal(existing, defined[name]) then
    return
  end
  api.nvim_set_hl(
    0,
    name,
    vim.tbl_extend("force", attributes(look.gui), {
      fg = look.guifg,
      bg = look.guibg,
      sp = look.guisp,
      cterm = look.cterm and attributes(look.cterm),
      ctermfg = tonumber(look.ctermfg) or look.ctermfg,
      ctermbg = tonumber(look.ctermbg) or look.ctermbg,
      link = look.link,
    })
  )
  defined[name] = api.nvim_get_hl(0, { name = name })
end

---Defines the groups of one terminal.
---@param id integer|string
---@param own? table<string, table> the terminal's own highlights, which replace the option
---@param is_float? boolean
---@return string winhighlight
function M.define_for(id, own, is_float)
  local links = {}
  for group, look in vim.spairs(own and next(own) and own or configured()) do
    if IN_FLOATS[group] or not is_float then
      local name = ("ToggleTerm%s%s"):format(id, group)
      define(name, look)
      links[#links + 1] = group .. ":" .. name
    end
  end
  return table.concat(links, ",")
end

function M.define_winbar()
  local background = shade()
  define("WinBarActive", { guifg = look_of("Directory").fg, guibg = background, gui = "underline" })
  define("WinBarInactive", { guifg = look_of("Comment").fg, guibg = background })
end

---Shades the current window if it shows another plugin's terminal with one of `shade_filetypes`.
function M.shade_other_terminal()
  local filetype = vim.bo.filetype == "" and "none" or vim.bo.filetype
  if not vim.b.toggle_number and vim.list_contains(config.shade_filetypes, filetype) then
    vim.wo[0][0].winhighlight = M.define_for("Default", nil, vim.fn.win_gettype() == "popup")
  end
end

return M
