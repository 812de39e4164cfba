-- Private. Reads files again that have changed outside Neovim. Unlike a plain `:checktime`, it never
-- asks or warns: it skips every buffer for which that could happen.

---For each buffer, the state of its file when it was last looked at.
---@type table<integer, string>
local seen = {}

---@param buf integer
---@return boolean
local function may_reread(buf)
  if not vim.api.nvim_buf_is_loaded(buf) or vim.bo[buf].buftype ~= "" or vim.bo[buf].modified then
    return false
  end
  -- A buffer without a value of its own for 'autoread' has nil.
  return vim.F.if_nil(vim.bo[buf].autoread, vim.go.autoread)
end

---@param buf integer
---@return string? state nil if the buffer has no regular file, as when that has been deleted
local function file_state(buf)
  local file = vim.uv.fs_stat(vim.api.nvim_buf_get_name(buf))
  if file and file.type == "file" then
    return table.concat({ file.ino, file.size, file.mtime.sec, file.mtime.nsec }, " ")
  end
end

---@param buf integer
local function reread(buf)
  vim.api.nvim_buf_call(buf, function()
    local tick = vim.b.changedtick
    -- If the file did not exist when the buffer was opened, `:checktime` asks what to do (W13).
    local flags = vim.fn.execute("file"):gsub('^.*"', "")
    local was_new = flags:find(vim.fn.gettext("[New]") or "[New]", 1, true)
    vim.cmd(was_new and "silent keepjumps edit" or "silent checktime " .. buf)
    if vim.b.changedtick ~= tick then
      -- In Insert mode, one `u` would otherwise take back the reading along with what is typed next.
      vim.cmd("let &l:undolevels = &l:undolevels")
    end
  end)
end

return function()
  local states = {}
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    local state = may_reread(buf) and file_state(buf)
    -- Reading fails while the text is locked, and is then tried again at the next call.
    if state and (state == seen[buf] or pcall(reread, buf)) then
      states[buf] = state
    end
  end
  seen = states
end
