-- Private. Neovim's command-line completion menu, as a `tinyterm.Menu`.
local api, fn = vim.api, vim.fn
local typeahead = require("tiny-term.keymap.typeahead")

local M = { hide_key = "<C-y>" }

-- Neovim 0.11 does not tell which item is selected. But a selected item is always in the line, so
-- there is none exactly when the line is as it was before the menu opened.
local typed_line = ""

---@return boolean
function M.is_open()
  return fn.wildmenumode() == 1
end

api.nvim_create_autocmd({ "CmdlineEnter", "CmdlineChanged" }, {
  group = api.nvim_create_augroup("tiny-term.keymap.wildmenu", {}),
  callback = function()
    if not M.is_open() then
      typed_line = fn.getcmdline()
    end
  end,
})

---@param step 1|-1
---@return string
function M.move_key(step)
  return step > 0 and "<C-n>" or "<C-p>"
end

---@return boolean
function M.has_selection()
  return fn.getcmdline() ~= typed_line
end

---@return nil count Neovim does not tell which item is selected
function M.items_beyond() end

---@return boolean
local function can_complete()
  if fn.getcmdcompltype() ~= "" then
    return true
  end
  -- Neovim 0.11 names no type for a command that completes with a Lua function.
  local before_cursor = fn.getcmdline():sub(1, fn.getcmdpos() - 1)
  return fn.getcmdtype() == ":" and fn.getcompletion(before_cursor, "cmdline")[1] ~= nil
end

---@param opts tinyterm.MenuOpts
---@return boolean
function M.open(opts)
  if M.is_open() or not can_complete() then
    return false
  end
  typed_line = fn.getcmdline()
  -- Unlike 'wildchar', this key completes even though it was not typed.
  typeahead.send("<C-z>")
  if opts.insert then
    typeahead.send(function()
      if M.is_open() and not M.has_selection() then
        typeahead.send(M.move_key(1))
      end
    end)
  end
  if opts.on_open then
    typeahead.send(opts.on_open)
  end
  return true
end

return M
