-- Private. The autocommands that update marks as the user works.
local renames = require("tiny-term.marks.renames")
local settings = require("tiny-term.marks.settings")
local store = require("tiny-term.marks.store")

local M = {}

local is_started = false

local function remember_cursor()
  local name = vim.api.nvim_buf_get_name(0)
  if name == "" or settings.hooks.pins_cursors() then
    return
  end
  if store.call("move_cursor", name, unpack(vim.api.nvim_win_get_cursor(0))) then
    store.autosave_later()
  end
end

---Creates the autocommands, once.
function M.start()
  if is_started then
    return
  end
  is_started = true
  local group = vim.api.nvim_create_augroup("tiny-term.marks", {})
  local function on(events, work, pattern)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      pattern = pattern,
      callback = function(event)
        store.in_background(work, event)
      end,
    })
  end

  on("BufLeave", remember_cursor)
  -- 'autochdir' is left out: it changes directory before the new buffer's cursor has been placed.
  on("DirChangedPre", remember_cursor, { "global", "tabpage", "window" })
  on({ "FocusLost", "VimSuspend", "VimLeavePre" }, function()
    if store.is_in_use() then
      renames.follow_moves()
    end
    remember_cursor()
    store.autosave()
  end)

  on("LspAttach", renames.wrap_lsp_rename)
  on("BufFilePre", renames.before_buffer_rename)
  on("BufFilePost", renames.after_buffer_rename)
  on("User", renames.after_oil_actions, "OilActionsPost")
  on("User", renames.after_mini_files_action, { "MiniFilesActionRename", "MiniFilesActionMove" })
  -- A write may give a file a new inode, which has to be noted before the file is moved.
  on("BufWritePost", renames.follow_moves)
  -- These come before or after the use of a file manager or a shell.
  on({ "FileType", "BufAdd", "BufDelete" }, renames.follow_moves_soon)
  on({ "TermEnter", "TermLeave", "TermClose" }, renames.follow_moves_soon)
  on({ "FocusGained", "VimResume", "ShellCmdPost" }, renames.follow_moves)
end

return M
