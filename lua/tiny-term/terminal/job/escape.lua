-- Private. The double Escape that leaves Terminal mode.
--
-- The first Escape of a pair must not reach a line editor. That would read it and the next key as
-- Alt plus that key, or leave vi's Insert mode, and so damage whatever is typed or sent next. It is
-- therefore held back until another key or a timeout shows that it stands alone. Only a full-screen
-- program gets it at once, because a delay would be felt there.
local program = require("tiny-term.terminal.job.program")

local M = {}

local DOUBLE_ESCAPE_MS = 200
local ESC, IGNORE = vim.keycode("<Esc>"), vim.keycode("<Ignore>")
local ON_KEY = vim.api.nvim_create_namespace("tiny-term.escape")

---The Escape that may become the first of a pair.
---@type { buf: integer, is_held: boolean }?
local first

local function forget()
  first = nil
  vim.on_key(nil, ON_KEY)
end

---Gives the program the Escape that was held back. It goes in as a key if it can, so that Neovim
---encodes it in the way that the program has asked for.
---@param buf integer
---@param next_key string follows it, in the form that |vim.on_key()| gives
---@return boolean has_fed_keys
local function release(buf, next_key)
  if vim.api.nvim_get_current_buf() == buf and vim.fn.mode() == "t" then
    local is_special = vim.startswith(next_key, "\128")
    vim.api.nvim_feedkeys(ESC .. next_key, "in", not is_special)
    return true
  elseif vim.api.nvim_buf_is_valid(buf) then
    -- The job may have ended meanwhile.
    pcall(vim.api.nvim_chan_send, vim.bo[buf].channel, ESC)
  end
  return false
end

---@param key string
---@return string? discard an empty string, if the key has been put back behind the Escape
local function on_key(key)
  if first and key ~= IGNORE then
    local buf = first.buf
    forget()
    return release(buf, key) and "" or nil
  end
end

---The expression that Escape is mapped to in Terminal mode.
---@param term tinyterm.Terminal
---@return string keys
function M.press(term)
  if first and first.buf == term.buf then
    forget()
    return "<C-\\><C-n>"
  end
  local this = { buf = vim.api.nvim_get_current_buf(), is_held = not program.is_full_screen(term) }
  first = this
  vim.defer_fn(function()
    if first == this then
      forget()
      return this.is_held and release(this.buf, "")
    end
  end, DOUBLE_ESCAPE_MS)
  if not this.is_held then
    return "<Esc>"
  end
  vim.on_key(on_key, ON_KEY)
  return "<Ignore>"
end

return M
