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

---Whether this is an empty buffer like the one that Neovim starts with, which `:edit` would have
---reused.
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

---Shows a file in the current window or in a new one.
---@param name string taken literally
---@param split? tinyterm.marks.Split
---@return integer? buf nil if the user declined to open it
function M.to_file(name, split)
  local previous, buf = vim.api.nvim_get_current_buf(), vim.fn.bufadd(name)
  if split then
    -- `:sbuffer` would let 'switchbuf' pick a window that exists.
    run(split .. " split")
  end
  if buf ~= previous then
    run("buffer " .. buf)
  end
  if vim.api.nvim_get_current_buf() ~= buf then
    return nil
  end
  vim.bo[buf].buflisted = true
  if is_blank(previous) then
    vim.api.nvim_buf_delete(previous, {})
  end
  return buf
end

---Shows a file at the cursor of its mark, if it has one.
---@param path string a full name
---@param split? tinyterm.marks.Split
function M.to_mark(path, split)
  local mark = store.call("get", store.call("find", path))
  -- A buffer shows the name that it was added by, so the relative name is preferred. That only
  -- works while the working directory exists.
  local name = mark and vim.uv.cwd() and mark.filename or path
  local info = assert(vim.fn.getbufinfo(vim.fn.bufadd(name))[1])
  local was_current = info.bufnr == vim.api.nvim_get_current_buf()
  local was_shown = info.loaded == 1 and info.lastused > 0
  if not M.to_file(name, split) or not mark or was_current then
    return
  end
  -- A buffer that was shown before keeps Neovim's own row, since that has followed edits. With
  -- 'startofline', Neovim comes back to the row but not to the column.
  if not was_shown or vim.fn.line(".") == mark.row then
    vim.fn.cursor(math.min(mark.row, vim.fn.line("$")), math.min(mark.col + 1, vim.v.maxcol))
  end
end

return M
