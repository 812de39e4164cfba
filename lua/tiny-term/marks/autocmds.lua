-- Private. Updates marks as the user works: their cursors, and their names after a rename.
local notify = require("tiny-term.util.notify")
local store = require("tiny-term.marks.store")

local M = {}

---Cursors are saved this long after a buffer switch, so that the switch does not wait for the disk.
local SAVE_DELAY_MS = 1000

local started, is_lsp_wrapped, save_is_due = false, false, false

---@type string?
local last_failure

---Wraps a function that autocommands run. They run often, so the wrapper does not show the same
---error twice in a row.
---@param work function
---@return function
local function showing_errors_once(work)
  return function(...)
    local ok, failure = pcall(work, ...)
    if not ok and failure ~= last_failure then
      last_failure = failure
      notify.error(failure)
    end
  end
end

local save = showing_errors_once(function()
  save_is_due = false
  store.autosave()
end)

local remember_cursor = showing_errors_once(function()
  local name = vim.api.nvim_buf_get_name(0)
  local moved = name ~= ""
    and store.call("move_cursor", name, unpack(vim.api.nvim_win_get_cursor(0)))
  if moved and not save_is_due then
    save_is_due = true
    vim.defer_fn(save, SAVE_DELAY_MS)
  end
end)

local rename = showing_errors_once(function(from, to)
  if from and from ~= "" and to ~= "" then
    store.change_marks("rename", from, to)
  end
end)

---Wraps `vim.lsp.util.rename()`, which fires no event for a file that is not open.
function M.wrap_lsp_rename()
  if is_lsp_wrapped then
    return
  end
  is_lsp_wrapped = true
  local util = vim.lsp.util --[[@as table]]
  local original = util.rename
  util.rename = function(from, to, ...)
    local existed = vim.uv.fs_lstat(from)
    original(from, to, ...)
    if existed and not vim.uv.fs_lstat(from) then
      rename(from, to)
    end
  end
end

---Creates the autocommands, once.
function M.start()
  if started then
    return
  end
  started = true
  local group = vim.api.nvim_create_augroup("tiny-term.marks", {})
  local function on(events, callback, pattern)
    vim.api.nvim_create_autocmd(events, { group = group, callback = callback, pattern = pattern })
  end

  on("BufLeave", remember_cursor)
  -- 'autochdir' is left out: it changes directory before the new buffer's cursor has been placed.
  on("DirChangedPre", remember_cursor, { "global", "tabpage", "window" })
  on({ "FocusLost", "VimSuspend", "VimLeavePre" }, function()
    remember_cursor()
    save()
  end)
  on("LspAttach", M.wrap_lsp_rename)

  ---@type table<integer, string>
  local old_names = {}
  on("BufFilePre", function(event)
    -- `:saveas` also gives the old name to a buffer that is not loaded. Following that rename too
    -- would move the mark back.
    if vim.api.nvim_buf_is_loaded(event.buf) and vim.bo[event.buf].buftype == "" then
      old_names[event.buf] = vim.api.nvim_buf_get_name(event.buf)
    end
  end)
  on("BufFilePost", function(event)
    local from = old_names[event.buf]
    old_names[event.buf] = nil
    rename(from, vim.api.nvim_buf_get_name(event.buf))
  end)
end

return M
