-- Private. Scrolls the current window by screen lines, since one paragraph of help may fill it.
local api, fn = vim.api, vim.fn

---@param lines integer down if positive
return function(lines)
  vim.wo.smoothscroll = true
  local view = fn.winsaveview()
  local rest =
    api.nvim_win_text_height(0, { start_row = view.topline - 1, start_vcol = view.skipcol })
  local count = lines > 0 and math.min(lines, rest.all - api.nvim_win_get_height(0)) or -lines
  if count > 0 then
    vim.cmd.normal({ count .. vim.keycode(lines > 0 and "<C-e>" or "<C-y>"), bang = true })
  end
end
