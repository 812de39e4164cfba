-- Private. The window in which Neovim shows a language server's signature help.
local api = vim.api
local scroll_by = require("tiny-term.keymap.completion.scroll")
local typeahead = require("tiny-term.keymap.typeahead")

local M = {}

local METHOD = "textDocument/signatureHelp"

---@return integer?
local function window()
  -- The buffer has one float for hover and signatures alike. A variable in it names the request.
  local win = vim.b.lsp_floating_preview
  return win and api.nvim_win_is_valid(win) and vim.w[win][METHOD] and win or nil
end

---@return boolean
function M.is_open()
  return window() ~= nil
end

---@return boolean
function M.show()
  if window() or not vim.lsp.get_clients({ bufnr = 0, method = METHOD })[1] then
    return false
  end
  typeahead.send(function()
    vim.lsp.buf.signature_help({ focus = false, silent = true })
  end)
  return true
end

---Queues `action` for the window, if that is open.
---@param action fun(win: integer)
---@return boolean is_open
local function with_window(action)
  if not window() then
    return false
  end
  typeahead.send(function()
    local win = window()
    if win then
      action(win)
    end
  end)
  return true
end

---@return boolean
function M.hide()
  return with_window(function(win)
    api.nvim_win_close(win, true)
  end)
end

---@param lines integer down if positive
---@return boolean
function M.scroll(lines)
  return with_window(function(win)
    api.nvim_win_call(win, function()
      scroll_by(lines)
    end)
  end)
end

return M
