-- Private. The window of one file that a program in a terminal waits for.
--
-- The file gets a split of its own, so that `:wq` closes neither one of the user's windows nor
-- Neovim, and so that looking at another buffer in it is not taken for being done.
local compat = require("tiny-term.util.compat")
local notify = require("tiny-term.util.notify")

local ABORT = "TinyTermAbort"

-- `:cquit` is how one aborts in an editor of its own. Here it would end the whole session.
local QUITS = { "cq", "cqu", "cqui", "cquit" }

---@param buf integer the current buffer
---@param abort fun()
local function map_abort(buf, abort)
  local desc = "Tell the program that waits for this file to abort"
  vim.api.nvim_buf_create_user_command(buf, ABORT, abort, { bang = true, desc = desc })
  for _, quit in ipairs(QUITS) do
    vim.keymap.set("ca", quit, function()
      return vim.fn.getcmdtype() .. vim.fn.getcmdline() == ":" .. quit and ABORT or quit
    end, { [compat.BUF] = buf, expr = true, desc = desc })
  end
end

---@param buf integer
local function unmap_abort(buf)
  -- Deleting the buffer has removed them already.
  pcall(vim.api.nvim_buf_del_user_command, buf, ABORT)
  for _, quit in ipairs(QUITS) do
    pcall(vim.keymap.del, "ca", quit, { [compat.BUF] = buf })
  end
end

---Makes the `:quit` that is running refuse unsaved changes, which 'hidden' would let it hide.
---@param buf integer
local function refuse_to_hide(buf)
  local before = vim.bo[buf].bufhidden
  vim.bo[buf].bufhidden = "unload"
  vim.schedule(function()
    if vim.api.nvim_buf_is_valid(buf) then
      vim.bo[buf].bufhidden = before
    end
  end)
end

---@param buf integer
---@param line? integer
---@param side "above"|"right"
---@return integer win
local function show(buf, line, side)
  local win = vim.api.nvim_open_win(0, true, { split = side })
  local was_loaded = vim.api.nvim_buf_is_loaded(buf)
  vim.bo[buf].buflisted = true
  local ok, cause = pcall(vim.cmd.buffer, { count = buf })
  -- An autocommand that fails is no reason to refuse a file that did open.
  if vim.api.nvim_win_get_buf(win) ~= buf then
    vim.api.nvim_win_close(win, true)
    error(cause or "it was not opened", 0)
  elseif not ok then
    notify.error(cause)
  elseif was_loaded then
    vim.cmd.checktime(tostring(buf))
  end
  if line then
    vim.fn.cursor(line, 1)
    vim.cmd("normal! ^zv")
  end
  return win
end

---Shows `edit` beside the current window, and calls `on_close` when the user is done with it.
---@param edit tinyterm.Edit
---@param on_close fun(failure?: string)
---@param side "above"|"right"
---@return fun() stop_waiting leaves the file open
return function(edit, on_close, side)
  -- A quickfix list may refer to a buffer that was never opened, so only a new one is wiped.
  local remove = vim.fn.bufexists(edit.file) == 1 and vim.cmd.bdelete or vim.cmd.bwipeout
  local buf = vim.fn.bufadd(edit.file)
  -- A buffer that the user had before stays theirs, and so do its windows.
  local was_open = vim.bo[buf].buflisted or vim.api.nvim_buf_is_loaded(buf)
  local earlier_windows = vim.fn.win_findbuf(buf)
  local win = show(buf, edit.line, side)
  local group = vim.api.nvim_create_augroup("tiny-term.editor." .. win, {})
  local waiting, warned = true, false

  local function stop_waiting()
    if waiting then
      waiting = false
      vim.api.nvim_del_augroup_by_id(group)
      unmap_abort(buf)
    end
  end

  ---@param failure? string
  local function close(failure)
    stop_waiting()
    -- This fails for a window that is gone, or is the last.
    pcall(vim.api.nvim_win_close, win, true)
    if not was_open and vim.api.nvim_buf_is_valid(buf) then
      remove({ count = buf, bang = true, mods = { emsg_silent = true } })
    end
    on_close(failure)
  end

  local function is_shown()
    local added = vim.tbl_filter(function(other)
      return not vim.list_contains(earlier_windows, other)
    end, vim.fn.win_findbuf(buf))
    return #added > 0 or vim.api.nvim_win_is_valid(win)
  end

  -- Scheduled, because `:edit!` unloads a buffer only to load it again.
  local check = vim.schedule_wrap(function()
    local loaded = vim.api.nvim_buf_is_loaded(buf)
    if not waiting or loaded and is_shown() then
      return
    elseif was_open or not (loaded and vim.bo[buf].modified) then
      close()
    elseif not warned then
      warned = true
      notify.warn(("a terminal still waits for %s, which has unsaved changes"):format(edit.file))
    end
  end)

  vim.api.nvim_create_autocmd({ "WinClosed", "BufUnload", "BufHidden" }, {
    group = group,
    callback = function()
      check()
    end,
  })
  vim.api.nvim_create_autocmd("QuitPre", {
    group = group,
    [compat.BUF] = buf,
    callback = function()
      if not was_open then
        refuse_to_hide(buf)
      end
    end,
  })
  map_abort(buf, function()
    close("the edit was aborted")
  end)
  return stop_waiting
end
