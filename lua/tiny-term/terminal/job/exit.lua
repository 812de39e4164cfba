-- Private. What the user sees of a command's end: the notice, and the keys of a terminal that stays.
local compat = require("tiny-term.util.compat")
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local redraw_status = require("tiny-term.util.redraw_status")
local screen = require("tiny-term.shell.screen")

local M = {}

local HINT = vim.api.nvim_create_namespace("tiny-term.ended")

---The terminal's name and `text`, shortened to fit one line. A longer message would bring up a
---|hit-enter| prompt, which takes the key that the user is just typing.
---@param term tinyterm.Terminal
---@param text string
---@return string
function M.one_line_message(term, text)
  return term.native:_label(notify.room() - #text - 1) .. " " .. text
end

---Tells the user how a job or a shell's command has ended.
---@param term tinyterm.Terminal
---@param code integer
---@param notice string
function M.show_notice(term, code, notice)
  local function show()
    notify[code == 0 and "info" or "error"](M.one_line_message(term, notice))
  end
  if term.buf == vim.api.nvim_get_current_buf() and vim.fn.mode() == "t" then
    -- Terminal mode is about to end, which clears the command line.
    mode.after_leaving(show)
  else
    show()
  end
end

---Leaves Terminal mode, where the next key would wipe the buffer of an ended job, and maps the keys
---that close it or run it again.
---@param term tinyterm.Terminal
---@param restart function
function M.keep_buffer(term, restart)
  local buf = term.buf --[[@as integer]]
  mode.apply(term, "enter")
  vim.keymap.set("n", "<CR>", function()
    term:close()
  end, { [compat.BUF] = buf, desc = "Close the ended terminal" })
  vim.keymap.set("n", "r", function()
    notify.try(restart)
  end, { [compat.BUF] = buf, nowait = true, desc = "Run the command again" })
  screen.draw(buf)
  vim.api.nvim_buf_set_extmark(buf, HINT, vim.api.nvim_buf_line_count(buf) - 1, 0, {
    virt_text = { { "r: run again  Enter: close", "Comment" } },
    virt_text_pos = "eol_right_align",
  })
  redraw_status()
end

return M
