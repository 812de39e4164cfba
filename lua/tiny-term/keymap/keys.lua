-- Private. From key notation to the bytes that Neovim works with. All modules here pass keys
-- around unescaped, as `vim.on_key()` gives them and an expression mapping returns them.
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")

local M = {}

---@class tinyterm.Key
---@field name string the key's canonical spelling, in key notation
---@field full string with Ctrl as a modifier, which tells `<C-i>` from `<Tab>`
---@field simple string with Ctrl folded into a control character

-- Neovim allows 50 bytes, and the probe below takes three of them.
local MAX_BYTES = 47

---@param notation string
---@return string
function M.encode(notation)
  local escaped = vim.api.nvim_replace_termcodes(notation, false, true, true)
  return native()._private.keymap.unescape(escaped)
end

---Encodes what a step returned, which is notation or has been through `vim.keycode()` already.
---@param keys string
---@return string
function M.encode_either(keys)
  -- In notation, a literal CTRL-V would quote the next character and be dropped.
  return M.encode((native()._private.keymap.unescape(keys):gsub("\22", "<C-v>")))
end

---@param lhs string
---@return tinyterm.Key
function M.parse(lhs)
  if type(lhs) ~= "string" or lhs == "" then
    notify.fail("lhs: expected a key, got %s", lhs == "" and '""' or type(lhs))
  end
  -- Only `maparg()` gives the form with Ctrl as a modifier. So a mapping is made for a moment,
  -- behind <Plug> so that it replaces none of the user's.
  local probe = "<Plug>" .. lhs
  if not pcall(vim.api.nvim_set_keymap, "l", probe, "", {}) then
    notify.fail("the key %s is over the limit of %d bytes", lhs, MAX_BYTES)
  end
  local mapping = vim.fn.maparg(probe, "l", false, true)
  vim.api.nvim_del_keymap("l", probe)

  local unescape = native()._private.keymap.unescape
  local full = unescape(mapping.lhsraw:sub(4))
  local simple = unescape((mapping.lhsrawalt or mapping.lhsraw):sub(4))
  return { name = vim.fn.keytrans(full), full = full, simple = simple }
end

return M
