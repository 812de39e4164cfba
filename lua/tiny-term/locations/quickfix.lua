-- Private. Fills the quickfix list with the locations in output.
local buffer = require("tiny-term.locations.buffer")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.locations.output")

local M = {}

---@class tinyterm.QuickfixOpts
---@field buf? integer a terminal or any other buffer; by default, the current one

---Makes a quickfix list of the locations in a buffer. It opens no window and moves no cursor, and
---with nothing found it leaves the present list be.
---@param opts? tinyterm.QuickfixOpts
---@return integer count
function M.quickfix(opts)
  require("tiny-term.util.schema").check(
    opts,
    { buf = "number" },
    { path = "quickfix", strict = true }
  )
  local buf = opts and opts.buf ~= 0 and opts.buf or vim.api.nvim_get_current_buf()
  if buf % 1 ~= 0 or not vim.api.nvim_buf_is_loaded(buf) then
    notify.fail("quickfix.buf: there is no loaded buffer %s", buf)
  end
  if vim.bo[buf].buftype == "terminal" then
    require("tiny-term.shell.screen").draw(buf)
  end

  local items = vim.json.decode(native()._private.locations.items(output.read(buf), buffer.of))
  if #items > 0 then
    local name = vim.fn.bufname(buf):gsub("^term://.-//%d+:", "")
    local title = "tiny-term: " .. (name ~= "" and name or "buffer " .. buf)
    vim.fn.setqflist({}, " ", { title = title, items = items })
  end
  return #items
end

return M
