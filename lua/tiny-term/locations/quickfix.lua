-- Private. `quickfix()`: makes a quickfix list of the locations in a terminal or any other buffer.
local buffer = require("tiny-term.locations.buffer")
local engine = require("tiny-term.terminal")
local last_used = require("tiny-term.locations.last_used")
local lists = require("tiny-term.locations.list")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.locations.output")

local M = {}

---@class tinyterm.QuickfixOpts
---@field buf? integer a terminal or any other buffer; by default, the current one

---@param items vim.quickfix.entry[]
---@param key string?
---@param title string
---@return integer count
local function make_list(items, key, title)
  if #items > 0 then
    local list = lists.acquire(key, title, { new = true })
    lists.write(list, items, 0)
    lists.select(list)
    lists.release(list)
  end
  return #items
end

---Lists the locations of a terminal's last command.
---@param term tinyterm.Terminal
---@return integer count
local function from_terminal(term)
  local stream = engine.stream(term)
  local command = stream and stream:command()
  if not (stream and command) then
    return 0
  end
  local items = vim.json.decode((stream:locations(command.number, 0, buffer.of)))
  local cmd = command.number == 0 and term.cmd or command.cmd
  if cmd then
    return make_list(items, lists.describe(cmd, command.cwd))
  end
  return make_list(items, nil, engine.label(term))
end

---@param buf integer
---@return integer count
local function from_text(buf)
  if vim.bo[buf].buftype == "terminal" then
    require("tiny-term.shell.screen").draw(buf)
  end
  local items = vim.json.decode(native()._private.locations.items(output.read(buf), buffer.of))
  local name = vim.fn.bufname(buf):gsub("^term://.-//%d+:", "")
  return make_list(items, nil, name ~= "" and name or "buffer " .. buf)
end

---Makes a new list. It opens no window and moves no cursor, and with nothing found it leaves the
---present list as it is. If no buffer is named and the current one has no locations, those of the
---terminal that was used last are taken.
---@param opts? tinyterm.QuickfixOpts
---@return integer count
function M.quickfix(opts)
  require("tiny-term.util.schema").check(
    opts,
    { buf = "number" },
    { path = "quickfix", strict = true }
  )
  local named = opts and opts.buf
  local buf = named ~= 0 and named or vim.api.nvim_get_current_buf()
  if buf % 1 ~= 0 or not vim.api.nvim_buf_is_loaded(buf) then
    notify.fail("quickfix.buf: there is no loaded buffer %s", buf)
  end
  local term = engine.of_buffer(buf)
  if term then
    return from_terminal(term)
  end
  local count = from_text(buf)
  term = count == 0 and not named and last_used.terminal() or nil
  return term and from_terminal(term) or count
end

return M
