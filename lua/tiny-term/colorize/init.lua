-- Private. `colorize()`: checks its arguments, and starts the work on the buffer.
local Buffer = require("tiny-term.colorize.buffer")
local notify = require("tiny-term.util.notify")

local M = {}

---@class tinyterm.ColorizeOpts
---@field buf? integer the current buffer by default
---@field sync? boolean finish before returning, whatever the size
---@field follow? boolean also colour what is added later
---@field on_done? fun(buf: integer)

local OPTIONS = { buf = "number", sync = "boolean", follow = "boolean", on_done = "function" }

---@param wanted integer?
---@return integer
local function buffer(wanted)
  local buf = (wanted or 0) == 0 and vim.api.nvim_get_current_buf() or wanted --[[@as integer]]
  if buf % 1 ~= 0 or not vim.api.nvim_buf_is_valid(buf) then
    notify.fail("cannot colorize buffer %s: there is no such buffer", buf)
  elseif not vim.api.nvim_buf_is_loaded(buf) then
    notify.fail("cannot colorize buffer %d: it is not loaded", buf)
  elseif vim.bo[buf].buftype == "terminal" then
    notify.fail("cannot colorize buffer %d: it is a terminal", buf)
  end
  return buf
end

---Turns the ANSI sequences of a buffer into colours. With no `opts`, the window becomes a pager.
---@param opts? tinyterm.ColorizeOpts
function M.colorize(opts)
  require("tiny-term.util.schema").check(opts, OPTIONS, { path = "colorize", strict = true })
  local colorized = Buffer.of(buffer(opts and opts.buf))
  colorized:start(opts or {})
  if not opts then
    require("tiny-term.colorize.pager")(colorized)
  end
end

return M
