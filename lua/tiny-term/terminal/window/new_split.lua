-- Private. Makes the window of a split, such that its terminal is never smaller than it ends up.
-- A full-screen program would lose what did not fit meanwhile, and would get no resize signal.
local notify = require("tiny-term.util.notify")

local M = {}

---The scratch buffer that a split shows while its options are set. A user's buffer would remember them.
---@type integer?
local blank

---Calls `nvim_open_win` through Vimscript. Called from Lua, Neovim 0.11 shows "not enough room" as
---a message instead of raising it.
---@param buf integer?
---@param config vim.api.keyset.win_config
---@return integer win
local function open_win(buf, config)
  ---@type boolean, any
  local ok, win = pcall(vim.api.nvim_call_function, "nvim_open_win", { buf, false, config })
  return ok and win
    or notify.fail("cannot open a split: %s", tostring(win):match(".*(E%d+: .*)") or win)
end

---When a buffer brings a winbar into a window, Neovim 0.11 sizes its terminal as if the sign column
---that the window has inherited were still there.
---@param config vim.api.keyset.win_config
---@return integer? win nil if there is no such column
local function open_without_signs(config)
  local signs = vim.api.nvim_get_option_value("signcolumn", { win = math.max(config.win or 0, 0) })
  if not (signs:find("^yes") or signs:find("-", 1, true)) then
    return nil
  end
  if not (blank and vim.api.nvim_buf_is_loaded(blank)) then
    M.delete_blank_buffer()
    blank = vim.api.nvim_create_buf(false, true)
  end
  local win = open_win(blank, config)
  if vim.wo[win][0].signcolumn ~= "no" then
    vim.wo[win][0].signcolumn = "no"
  end
  return win
end

---@param term tinyterm.Terminal
---@param config vim.api.keyset.win_config
---@param fit? fun(win: integer) corrects the size, before the terminal is in the window
---@return integer win
function M.open(term, config, fit)
  local win = open_without_signs(config)
  if not (win or fit) then
    return open_win(term.buf, config)
  end
  local keep = win and "keepalt " or ""
  win = win or open_win(0, config)
  if fit then
    fit(win)
  end
  if term.buf then
    vim.api.nvim_command(("%scall nvim_win_set_buf(%d, %d)"):format(keep, win, term.buf))
  else
    -- An autocommand has closed the terminal.
    vim.api.nvim_win_close(win, true)
  end
  return win
end

function M.delete_blank_buffer()
  if blank and vim.api.nvim_buf_is_valid(blank) then
    vim.api.nvim_buf_delete(blank, { force = true })
  end
end

return M
