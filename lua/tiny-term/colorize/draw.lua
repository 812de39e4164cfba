-- Private. Highlights the visible rows of colorized buffers, with extmarks that last for one
-- redraw.
local compat = require("tiny-term.util.compat")
local groups = require("tiny-term.colorize.groups")

local M = {}

local NAMESPACE = vim.api.nvim_create_namespace("tiny-term.colorize")
local AUGROUP = "tiny-term.colorize"
-- The colours cover syntax and Tree-sitter. Diagnostics and the user's own extmarks cover them.
local PRIORITY = vim.hl.priorities.treesitter + 10
-- In a line longer than this, only the part that the window can show is highlighted.
local LONG_LINE_BYTES = 2048

---@type table<integer, tinyterm.ColorizedBuffer>
local shown = {}

---@param colorized tinyterm.ColorizedBuffer
---@param row integer
---@param from integer
---@param to integer
---@return tinyterm.SpanMark[] marks
---@return integer? fill the group of the background behind the row's text
local function marks(colorized, row, from, to)
  local document, palette = colorized.document, groups.palette()
  local found, fill = document:marks(palette, row, from, to)
  -- An edited row is matched with its old spans by its text. A row that a scheduled slice is about
  -- to parse is new output, and must not get the spans of an old row with the same text.
  if not found and not colorized.is_scheduled then
    document:recall_spans(
      row,
      vim.api.nvim_buf_get_lines(colorized.buf, row, row + 1, false)[1] or ""
    )
    found, fill = document:marks(palette, row, from, to)
  end
  return found or {}, fill
end

---@param win integer
---@param buf integer
---@param row integer
---@return integer from, integer to the bytes of the row that may be in the window
local function visible_bytes(win, buf, row)
  local length = vim.api.nvim_buf_get_offset(buf, row + 1) - vim.api.nvim_buf_get_offset(buf, row)
  if length <= LONG_LINE_BYTES then
    return 0, length
  end
  local view = vim.api.nvim_win_call(win, vim.fn.winsaveview)
  local skipped, cells = view.leftcol, vim.api.nvim_win_get_width(win)
  if vim.wo[win].wrap then
    skipped = view.topline == row + 1 and view.skipcol or 0
    cells = cells * vim.api.nvim_win_get_height(win)
  end
  local from = vim.fn.virtcol2col(win, row + 1, skipped + 1) - 1
  -- Few cells hold more than four bytes, and the margin is for those that do.
  return math.max(from, 0), from + 4 * cells + LONG_LINE_BYTES
end

local function on_win(_, _, buf, top)
  local colorized = shown[buf]
  if not colorized then
    return false
  end
  colorized:check_quickfix()
  if colorized.progress then
    vim.api.nvim_buf_set_extmark(buf, NAMESPACE, top, 0, {
      virt_text = { { (" colorizing %d%% "):format(colorized.progress), "StatusLine" } },
      virt_text_pos = "right_align",
      ephemeral = true,
    })
  end
  return true
end

local function on_row(_, win, buf, row)
  local found, fill = marks(shown[buf], row, visible_bytes(win, buf, row))
  if fill then
    local length = #vim.api.nvim_buf_get_lines(buf, row, row + 1, true)[1]
    vim.api.nvim_buf_set_extmark(buf, NAMESPACE, row, length, {
      end_row = row + 1,
      end_col = 0,
      hl_group = groups.id(fill),
      hl_eol = true,
      priority = PRIORITY,
      ephemeral = true,
      strict = false,
    })
  end
  for _, mark in ipairs(found) do
    vim.api.nvim_buf_set_extmark(buf, NAMESPACE, row, mark.col, {
      end_col = mark.end_col,
      hl_group = mark.group and groups.id(mark.group),
      url = mark.url,
      priority = PRIORITY,
      ephemeral = true,
      strict = false,
    })
  end
end

---`gx` does not see ephemeral extmarks, so the link under the cursor gets an ordinary one.
local function mark_link()
  local buf = vim.api.nvim_get_current_buf()
  if not shown[buf] then
    return
  end
  vim.api.nvim_buf_clear_namespace(buf, NAMESPACE, 0, -1)
  -- `line()` and `col()` are 0 until Neovim has started up.
  local row, col = math.max(vim.fn.line(".") - 1, 0), math.max(vim.fn.col(".") - 1, 0)
  local mark = marks(shown[buf], row, col, col + 1)[1]
  if mark and mark.url then
    local opts = { end_col = mark.end_col, url = mark.url, strict = false }
    vim.api.nvim_buf_set_extmark(buf, NAMESPACE, row, mark.col, opts)
  end
end

local function switch_on()
  compat.set_decoration_provider(NAMESPACE, on_win, on_row)
  local group = vim.api.nvim_create_augroup(AUGROUP, {})
  vim.api.nvim_create_autocmd("ColorScheme", { group = group, callback = groups.forget })
  vim.api.nvim_create_autocmd("OptionSet", {
    group = group,
    pattern = "background",
    callback = groups.forget,
  })
  vim.api.nvim_create_autocmd({ "CursorMoved", "TextChanged" }, {
    group = group,
    callback = mark_link,
  })
end

local function switch_off()
  vim.api.nvim_set_decoration_provider(NAMESPACE, {})
  vim.api.nvim_del_augroup_by_name(AUGROUP)
  groups.forget()
end

---@param colorized tinyterm.ColorizedBuffer
function M.add(colorized)
  if not next(shown) then
    switch_on()
  end
  shown[colorized.buf] = colorized
end

---@param colorized tinyterm.ColorizedBuffer
function M.remove(colorized)
  shown[colorized.buf] = nil
  vim.api.nvim_buf_clear_namespace(colorized.buf, NAMESPACE, 0, -1)
  if not next(shown) then
    switch_off()
  end
end

---Redraws a buffer whose spans have changed. By itself, Neovim redraws only rows with new text.
---@param buf integer
function M.invalidate(buf)
  compat.redraw_buffer(buf)
  mark_link()
end

---Reads the theme again, since no event tells of a change to `g:terminal_color_0` and the like.
function M.refresh()
  if groups.is_stale() then
    groups.forget()
    for buf in pairs(shown) do
      M.invalidate(buf)
    end
  end
end

return M
