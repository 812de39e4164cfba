-- Private. Shows a marked file, at its cursor.
local notify = require("tiny-term.util.notify")
local store = require("tiny-term.marks.store")

local M = {}

---@alias tinyterm.marks.Split "vertical"|"horizontal"|"tab"

---Runs an Ex command, and raises its error in Vim's own words.
---@param command string
local function run(command)
  local ok, failure = pcall(vim.api.nvim_command, command)
  -- Under `pcall`, the prompt about a swap file ends in an error whatever the answer was.
  if not ok and not tostring(failure):find("E325:", 1, true) then
    notify.fail("%s", tostring(failure):match("E%d+:.*") or failure)
  end
end

---Whether this is an empty buffer like the one that Neovim starts with, which `:edit` would have reused.
---@param buf integer
---@return boolean
local function is_blank(buf)
  return vim.api.nvim_buf_is_loaded(buf)
    and vim.api.nvim_buf_get_name(buf) == ""
    and vim.bo[buf].buftype == ""
    and not vim.bo[buf].modified
    and #vim.fn.win_findbuf(buf) == 0
    and vim.deep_equal(vim.api.nvim_buf_get_lines(buf, 0, 2, false), { "" })
end

---@param path string a full name, which is opened literally
---@param split? tinyterm.marks.Split
function M.to_mark(path, split)
  local mark = store.call("get", store.call("find", path))
  local previous = vim.api.nvim_get_current_buf()
  -- A buffer shows the name that it was added by, so the relative name is preferred. That only
  -- works while the working directory exists.
  local buf = vim.fn.bufadd(mark and vim.uv.cwd() and mark.filename or path)
  local info = assert(vim.fn.getbufinfo(buf)[1])
  -- For a buffer that was shown before, Neovim's own cursor is kept, since it has followed edits.
  local was_shown = info.loaded == 1 and info.lastused > 0

  if split then
    -- `:sbuffer` would let 'switchbuf' pick a window that exists.
    run(split .. " split")
  end
  if buf ~= previous then
    run("buffer " .. buf)
  end
  if vim.api.nvim_get_current_buf() ~= buf then
    return
  end
  vim.bo[buf].buflisted = true

  -- With 'startofline' Neovim comes back to the row, but not to the column.
  if mark and buf ~= previous and (not was_shown or vim.fn.line(".") == mark.row) then
    vim.fn.cursor(math.min(mark.row, vim.fn.line("$")), math.min(mark.col + 1, vim.v.maxcol))
  end
  if is_blank(previous) then
    vim.api.nvim_buf_delete(previous, {})
  end
end

return M
