-- Private. What the user sees of a command's end: the notice, and the keys of a terminal that stays.
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")

local M = {}

local HINT = vim.api.nvim_create_namespace("tiny-term.ended")

---What became of a terminal, on one line. A longer message would ask for Enter, and take the key
---that the user is just typing.
---@param term tinyterm.Terminal
---@param news string
---@return string
function M.headline(term, news)
  return term.native:_label(notify.room() - #news - 1) .. " " .. news
end

---@param term tinyterm.Terminal
---@param code integer
---@param notice string?
function M.tell(term, code, notice)
  local function show()
    notify[code == 0 and "info" or "error"](M.headline(term, notice --[[@as string]]))
  end
  if notice and term.buf == vim.api.nvim_get_current_buf() and vim.fn.mode() == "t" then
    -- Terminal mode is about to end, which clears the command line.
    mode.after_leaving(show)
  elseif notice then
    show()
  end
  if code ~= 0 and term.settings.quickfix and term.buf then
    notify.try(require("tiny-term.locations").quickfix, { buf = term.buf })
  end
end

---Keeps the output of an ended job from the next key that is typed, and offers what to do with it.
---@param term tinyterm.Terminal
---@param restart function
function M.keep(term, restart)
  local buf = term.buf --[[@as integer]]
  mode.apply(term, "enter")
  vim.keymap.set("n", "<CR>", function()
    term:close()
  end, { buffer = buf, desc = "Close the ended terminal" })
  vim.keymap.set("n", "r", function()
    notify.try(restart)
  end, { buffer = buf, nowait = true, desc = "Run the command again" })
  require("tiny-term.shell.screen").draw(buf)
  vim.api.nvim_buf_set_extmark(buf, HINT, vim.api.nvim_buf_line_count(buf) - 1, 0, {
    virt_text = { { "r: run again  Enter: close", "Comment" } },
    virt_text_pos = "eol_right_align",
  })
  vim.cmd("redrawstatus!")
end

return M
