-- Private. Gives marks their files' new names. Neovim, oil.nvim and mini.files announce a rename.
-- For any other program, the core looks for the marked files that have gone missing.
local store = require("tiny-term.marks.store")

local M = {}

local is_lsp_wrapped, is_search_due = false, false

---The names that buffers had at `BufFilePre`, until `BufFilePost`.
---@type table<integer, string>
local old_names = {}

---@param from? string a file or a folder
---@param to? string
local function rename(from, to)
  if (from or "") ~= "" and (to or "") ~= "" then
    store.change_marks("rename", from, to)
  end
end

---Finds the marked files that have moved since the last call. This takes one `stat` for each mark
---unless a file is missing.
function M.follow_moves()
  store.in_background(function()
    if store.call("follow_moves") then
      store.emit_change()
      store.autosave()
    end
  end)
end

---Runs `follow_moves` when Neovim is next idle, once for any number of calls.
function M.follow_moves_soon()
  if not is_search_due then
    is_search_due = true
    vim.schedule(function()
      is_search_due = false
      M.follow_moves()
    end)
  end
end

---Wraps `vim.lsp.util.rename()`, which fires no event for a file that is not open.
function M.wrap_lsp_rename()
  if is_lsp_wrapped then
    return
  end
  local util = vim.lsp.util --[[@as table]]
  local original = util.rename
  is_lsp_wrapped = true
  util.rename = function(from, to, ...)
    local existed = vim.uv.fs_lstat(from)
    original(from, to, ...)
    if existed and not vim.uv.fs_lstat(from) then
      store.in_background(rename, from, to)
    end
  end
end

---@param event { buf: integer }
function M.before_buffer_rename(event)
  -- `:saveas` also gives the old name to a buffer that is not loaded. Following that rename too
  -- would move the mark back.
  if vim.api.nvim_buf_is_loaded(event.buf) and vim.bo[event.buf].buftype == "" then
    old_names[event.buf] = vim.api.nvim_buf_get_name(event.buf)
  end
end

---@param event { buf: integer }
function M.after_buffer_rename(event)
  local from = old_names[event.buf]
  old_names[event.buf] = nil
  rename(from, vim.api.nvim_buf_get_name(event.buf))
end

---@param url? string
---@return string? path nil unless the URL is of a local file
local function path_of_oil_url(url)
  local path = url and url:match("^oil://(/.*)")
  -- On Windows, oil.nvim writes `C:/a` as `/C/a`.
  return path and vim.fn.has("win32") == 1 and (path:gsub("^/(%a)/", "%1:/")) or path
end

---@param event { data: { err?: string, actions: table[] } }
function M.after_oil_actions(event)
  -- After an error, oil.nvim does not say which of the actions it carried out.
  if event.data.err then
    return M.follow_moves()
  end
  for _, action in ipairs(event.data.actions) do
    if action.type == "move" then
      rename(path_of_oil_url(action.src_url), path_of_oil_url(action.dest_url))
    end
  end
end

---@param event { data: { from: string, to: string } }
function M.after_mini_files_action(event)
  rename(event.data.from, event.data.to)
end

return M
