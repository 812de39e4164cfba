-- Private. Terminals in floating windows: border, geometry and backdrop.
local geometry = require("tiny-term.terminal.window.geometry")

local core = require("tiny-term.native")()._private.terminal

local M = {}

local ZINDEX = 50
local BACKDROP_BLEND = 60

---The borders that Neovim has no name for, as the characters of their top, right, bottom and left.
local SIDES = {
  top = { top = "─" },
  right = { right = "│" },
  bottom = { bottom = "─" },
  left = { left = "│" },
  top_bottom = { top = "─", bottom = "─" },
  hpad = { left = " ", right = " " },
  vpad = { top = " ", bottom = " " },
}

---A border as `nvim_open_win` takes it, or nil for none.
---@param opts tinyterm.Win
---@return any
function M.border(opts)
  local border = opts.border
  if border == nil or border == true then
    local global = vim.o.winborder
    if global ~= "" and global ~= "none" then
      return global:find(",") and vim.split(global, ",") or global
    end
    return border and "rounded" or nil
  end
  local sides = SIDES[border]
  if sides then
    local top, right, bottom, left = sides.top, sides.right, sides.bottom, sides.left
    return { "", top or "", "", right or "", "", bottom or "", "", left or "" }
  end
  return border ~= "none" and border ~= "" and border or nil
end

---@param border (string|table)?
---@return boolean[] which of its characters are drawn
local function drawn(border)
  if border == "shadow" then
    return { false, false, true, true, true, true, true, false }
  elseif type(border) ~= "table" then
    return { border ~= nil }
  end
  return vim.tbl_map(function(char)
    return (type(char) == "table" and char[1] or char) ~= ""
  end, border)
end

---@param pane tinyterm.Pane
---@return vim.api.keyset.win_config
local function config(pane)
  local term, opts = pane.term, pane.term.opts
  local border, parent = M.border(opts), geometry.parent(opts, pane.from)
  local top, bottom, left, right = core.border_cells(drawn(border))
  local row, col = geometry.option(term, "row"), geometry.option(term, "col")
  local y, height = core.place(
    row,
    top,
    bottom,
    geometry.size_arguments(term, "height", geometry.size(parent, "height"))
  )
  local x, width = core.place(
    col,
    left,
    right,
    geometry.size_arguments(term, "width", geometry.size(parent, "width"))
  )
  local at_cursor = opts.relative == "cursor"
  local title, footer = border and opts.title or nil, border and opts.footer or nil
  return {
    relative = at_cursor and "cursor" or parent and "win" or "editor",
    win = parent,
    row = at_cursor and (row or 0) or y,
    col = at_cursor and (col or 0) or x,
    width = width,
    height = height,
    anchor = opts.anchor,
    zindex = opts.zindex or ZINDEX,
    focusable = opts.focusable,
    border = border or "none",
    title = title,
    title_pos = title and (opts.title_pos or "center"),
    footer = footer,
    footer_pos = footer and (opts.footer_pos or "center"),
  }
end

---@return vim.api.keyset.win_config
local function whole_editor()
  return { relative = "editor", row = 0, col = 0, width = vim.o.columns, height = vim.o.lines }
end

---Dims what is behind a float. That needs true colour and an opaque background, or else the
---backdrop would hide everything.
---@param opts tinyterm.Win
---@return integer? win
local function open_backdrop(opts)
  local backdrop = opts.backdrop
  if not backdrop or not vim.o.termguicolors then
    return nil
  end
  local look = type(backdrop) == "table" and backdrop or { blend = tonumber(backdrop) }
  if look.blend == 100 or not vim.api.nvim_get_hl(0, { name = "Normal", link = false }).bg then
    return nil
  end
  local group = "TinyTermBackdrop" .. (look.bg or ""):gsub("%W", "")
  vim.api.nvim_set_hl(0, group, { bg = look.bg or "#000000", default = true })
  local buf = vim.api.nvim_create_buf(false, true)
  vim.bo[buf].bufhidden = "wipe"
  local win = vim.api.nvim_open_win(
    buf,
    false,
    vim.tbl_extend("force", whole_editor(), {
      style = "minimal",
      border = "none",
      focusable = false,
      noautocmd = true,
      zindex = math.max((opts.zindex or ZINDEX) - 1, 1),
    })
  )
  vim.wo[win][0].winhighlight = "Normal:" .. group
  vim.wo[win][0].winblend = math.floor(look.blend or BACKDROP_BLEND)
  return win
end

---@param pane tinyterm.Pane
---@return integer win
function M.open(pane)
  local term = pane.term
  local win = vim.api.nvim_open_win(term.buf --[[@as integer]], false, config(pane))
  pane.backdrop = open_backdrop(term.opts)
  term.backdrop = pane.backdrop and { win = pane.backdrop }
  return win
end

---@param win integer
---@param pane tinyterm.Pane
function M.refit(win, pane)
  local wanted = config(pane)
  if wanted.relative == "cursor" then
    -- The float keeps its place, because the cursor has since moved, most likely into the float.
    wanted.relative, wanted.row, wanted.col = nil, nil, nil
  end
  vim.api.nvim_win_set_config(win, wanted)
  if pane.backdrop and vim.api.nvim_win_is_valid(pane.backdrop) then
    vim.api.nvim_win_set_config(pane.backdrop, whole_editor())
  end
end

---@param pane tinyterm.Pane
function M.close_backdrop(pane)
  local win = pane.backdrop
  if win and vim.api.nvim_win_is_valid(win) then
    vim.api.nvim_win_close(win, true)
  end
  if pane.term.backdrop and pane.term.backdrop.win == win then
    pane.term.backdrop = nil
  end
  pane.backdrop = nil
end

return M
