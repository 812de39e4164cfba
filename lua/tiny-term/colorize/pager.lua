-- Private. Makes the current window a pager for a colorized buffer.
local api, fn = vim.api, vim.fn
local keys = require("tiny-term.colorize.keys")
local rewrite = require("tiny-term.colorize.rewrite")

local WINDOW_OPTIONS = {
  number = false,
  relativenumber = false,
  signcolumn = "no",
  statuscolumn = "",
  list = false,
}

---@type table<integer, true> the logs that `q` has left, which are no reason to keep Neovim open
local left_logs = {}

---Whether `buf` is something that the user has opened, besides the current log.
---@param buf integer
---@return boolean
local function is_other_work(buf)
  if buf == api.nvim_get_current_buf() or left_logs[buf] then
    return false
  end
  local options = vim.bo[buf]
  local is_blank = api.nvim_buf_get_name(buf) == ""
    and not options.modified
    and fn.getbufoneline(buf, 1) == ""
  return options.buftype == "terminal" or options.buflisted and not is_blank
end

---The buffer to show in place of the log: the alternate one, or else the one used last.
---@return integer?
local function previous_buffer()
  local alternate = fn.bufnr("#")
  if alternate > 0 and is_other_work(alternate) then
    return alternate
  end
  local listed = vim.tbl_filter(function(info)
    return is_other_work(info.bufnr)
  end, fn.getbufinfo({ buflisted = 1 }))
  table.sort(listed, function(a, b)
    return a.lastused > b.lastused
  end)
  return listed[1] and listed[1].bufnr
end

---@param win integer
---@return boolean
local function is_split(win)
  return api.nvim_win_get_config(win).relative == ""
end

---The command that leaves the log. It quits Neovim only if nothing else was opened.
---@return string
local function leaving_command()
  local win, previous = api.nvim_get_current_win(), previous_buffer()
  if not is_split(win) then
    return "close"
  elseif #vim.tbl_filter(is_split, api.nvim_list_wins()) > 1 then
    -- A log that took the place of a buffer gives it back. A window that was split for it closes.
    local has_replaced = previous == fn.bufnr("#") and not fn.win_findbuf(previous)[1]
    return has_replaced and "buffer " .. previous or "close"
  elseif previous then
    return "buffer " .. previous
  end
  -- All that can be left is a hidden terminal, whose job would end with Neovim.
  return vim.iter(api.nvim_list_bufs()):any(is_other_work) and "enew" or "quit"
end

---@param colorized tinyterm.ColorizedBuffer
return function(colorized)
  local win, buf = api.nvim_get_current_win(), colorized.buf
  for name, value in pairs(WINDOW_OPTIONS) do
    api.nvim_set_option_value(name, value, { win = win, scope = "local" })
  end

  -- Text from stdin counts as modified though nobody edited it, and `q` would refuse to quit.
  if api.nvim_buf_get_name(buf) == "" and not rewrite.has_history(buf) then
    vim.bo[buf].modified = false
    colorized:protect()
  end

  colorized.pagers[win], left_logs[buf] = true, nil
  keys.map(buf, "q", function()
    if not colorized.pagers[api.nvim_get_current_win()] then
      return "q"
    end
    left_logs[buf] = not vim.bo[buf].modified or nil
    return "<Cmd>" .. leaving_command() .. "<CR>"
  end, { expr = true, nowait = true, desc = "Leave the pager" })
  api.nvim_win_set_cursor(win, { api.nvim_buf_line_count(buf), 0 })
end
