-- Private. The window that Neovim shows beside its Insert mode menu, for the selected item.
local api, fn = vim.api, vim.fn
local compat = require("tiny-term.util.compat")
local scroll_by = require("tiny-term.keymap.completion.scroll")
local typeahead = require("tiny-term.keymap.typeahead")

local M = {}

local NAMESPACE = api.nvim_create_namespace("tiny-term.keymap.documentation")

---Where the last scroll ended. `text` is the |b:changedtick| of the documentation at that time.
---@type { win: integer, text: integer, view: table }?
local last_scroll

---@return integer?
local function window()
  local win = fn.complete_info({ "selected" }).preview_winid
  -- Neovim hides the window while the selected item has nothing to show.
  return win and not api.nvim_win_get_config(win).hide and win or nil
end

---@return boolean
function M.is_open()
  return window() ~= nil
end

---@return table? item see |complete-items|
---@return integer index
local function selected()
  local info = fn.complete_info({ "selected", "completed" })
  return fn.pumvisible() == 1 and info.completed or nil, info.selected
end

local function close()
  local win = window()
  if win then
    api.nvim_win_close(win, true)
  end
end

---@param index integer
---@param text string
local function open(index, text)
  local saved = api.nvim_get_option_value("completeopt", { scope = "local" })
  local follows_selection = vim.o.completeopt:find("popup") ~= nil
  vim.bo.completeopt = "popup"
  compat.set_completion_info(index, text)
  vim.bo.completeopt = saved
  if not follows_selection then
    -- Without "popup", Neovim would leave this text beside the next item.
    api.nvim_create_autocmd("CompleteChanged", { once = true, callback = vim.schedule_wrap(close) })
  end
end

---Many servers send an item's documentation only when they are asked for it.
---@param item table
---@return boolean asked
local function ask_server(item)
  local origin = vim.tbl_get(item, "user_data", "nvim", "lsp")
  local client = origin and vim.lsp.get_client_by_id(origin.client_id)
  if not (client and client:supports_method("completionItem/resolve")) then
    return false
  end
  return (
    client:request("completionItem/resolve", origin.completion_item, function(_, resolved)
      local text = vim.tbl_get(resolved or {}, "documentation", "value")
        or vim.tbl_get(resolved or {}, "documentation")
      local current, index = selected()
      if type(text) == "string" and vim.deep_equal(current, item) then
        open(index, text)
      end
    end)
  )
end

---@return boolean
function M.show()
  local item, index = selected()
  if not item or window() then
    return false
  elseif item.info == "" then
    return ask_server(item)
  end
  typeahead.send(function()
    open(index, item.info)
  end)
  return true
end

---@return boolean
function M.hide()
  if not window() then
    return false
  end
  typeahead.send(close)
  return true
end

---Neovim 0.11 fails with E315 when it puts another item's text into a scrolled window. So the
---window is scrolled back to its top before the next key acts, and `last_scroll` keeps the place.
---@param win integer
local function rewind_at_next_key(win)
  vim.on_key(function()
    vim.on_key(nil, NAMESPACE)
    if api.nvim_win_is_valid(win) then
      api.nvim_win_call(win, function()
        last_scroll = { win = win, text = vim.b.changedtick, view = fn.winsaveview() }
        fn.winrestview({ lnum = 1, col = 0, topline = 1, skipcol = 0 })
      end)
    end
  end, NAMESPACE)
end

---@param lines integer down if positive
---@return boolean
function M.scroll(lines)
  local win = window()
  if not win then
    return false
  end
  typeahead.send(function()
    if win == window() then
      api.nvim_win_call(win, function()
        if last_scroll and last_scroll.win == win and last_scroll.text == vim.b.changedtick then
          fn.winrestview(last_scroll.view)
        end
        scroll_by(lines)
      end)
      rewind_at_next_key(win)
    end
  end)
  return true
end

return M
