-- Private. Makes the current window a pager for a colorized buffer.
local rewrite = require("tiny-term.colorize.rewrite")

local WINDOW_OPTIONS = {
  number = false,
  relativenumber = false,
  signcolumn = "no",
  statuscolumn = "",
  list = false,
}

---@param colorized tinyterm.ColorizedBuffer
return function(colorized)
  local win, buf = vim.api.nvim_get_current_win(), colorized.buf
  for name, value in pairs(WINDOW_OPTIONS) do
    vim.api.nvim_set_option_value(name, value, { win = win, scope = "local" })
  end

  -- Text from stdin counts as modified though nobody edited it, and `q` would refuse to quit.
  if vim.api.nvim_buf_get_name(buf) == "" and not rewrite.has_history(buf) then
    vim.bo[buf].modified = false
    colorized:protect()
  end

  colorized.pagers[win] = true
  colorized:map("q", function()
    return colorized.pagers[vim.api.nvim_get_current_win()] and "<Cmd>quit<CR>" or "q"
  end, { expr = true, nowait = true, desc = "Quit the pager" })
  vim.api.nvim_win_set_cursor(win, { vim.api.nvim_buf_line_count(buf), 0 })
end
