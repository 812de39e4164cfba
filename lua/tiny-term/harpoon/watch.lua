-- Private. Keeps marks true as the user works: their cursors, and their names after a rename.
local M = {}

---A write waits for the disk, which a buffer switch should not. Cursors are saved this much later.
local SAVE_DELAY_MS = 1000

local started, follows_lsp, save_is_due = false, false, false

---@type string?
local last_failure

local function session()
  return require("tiny-term.harpoon.session")
end

---Nobody asked for this work, so the same failure is not shown twice in a row.
---@param work function
---@return function
local function unasked(work)
  return function(...)
    local ok, failure = pcall(work, ...)
    if not ok and failure ~= last_failure then
      last_failure = failure
      require("tiny-term.util.notify").error(failure)
    end
  end
end

local save = unasked(function()
  save_is_due = false
  session().autosave()
end)

local remember_cursor = unasked(function()
  local name = vim.api.nvim_buf_get_name(0)
  local moved = name ~= ""
    and session().call("move_cursor", name, unpack(vim.api.nvim_win_get_cursor(0)))
  if moved and not save_is_due then
    save_is_due = true
    vim.defer_fn(save, SAVE_DELAY_MS)
  end
end)

local rename = unasked(function(from, to)
  if from and from ~= "" and to ~= "" then
    session().change_marks("rename", from, to)
  end
end)

---A language server's rename raises no event for a file that is not open, so it is wrapped.
function M.follow_lsp()
  if follows_lsp then
    return
  end
  follows_lsp = true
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
  -- Not for 'autochdir', which acts on a buffer whose cursor is yet to be placed.
  on("DirChangedPre", remember_cursor, { "global", "tabpage", "window" })
  on({ "FocusLost", "VimSuspend", "VimLeavePre" }, function()
    remember_cursor()
    save()
  end)
  on("LspAttach", M.follow_lsp)

  ---@type table<integer, string>
  local old_names = {}
  on("BufFilePre", function(event)
    -- `:saveas` swaps names with a buffer that is not loaded, whose rename would undo the real one.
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
