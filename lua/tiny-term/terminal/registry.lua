-- Private. Finds the Lua object of a terminal. The core knows which terminals there are, which one
-- owns a tid and how they are stacked.
local redraw_status = require("tiny-term.util.redraw_status")

local M = {}

M.core = require("tiny-term.native")()._private.terminal.registry()

---@type table<integer, tinyterm.Terminal>
local by_id = {}
---@type table<integer, tinyterm.Terminal>
local by_buf = {}

---@param term tinyterm.Terminal
function M.add(term)
  M.core:add(term.native)
  by_id[term.native:id()] = term
end

---@param term tinyterm.Terminal
function M.remove(term)
  M.core:remove(term.native:id())
  by_id[term.native:id()] = nil
end

---@param buf integer
---@param term tinyterm.Terminal? nil when the buffer no longer belongs to a terminal
function M.bind(buf, term)
  by_buf[buf] = term
end

---@param id integer?
---@return tinyterm.Terminal?
function M.get(id)
  return id and by_id[id]
end

---@param tid string
---@return tinyterm.Terminal?
function M.find(tid)
  return M.get(M.core:find(tid))
end

---@param buf? integer the current buffer by default
---@return tinyterm.Terminal?
function M.of_buffer(buf)
  return by_buf[buf or vim.api.nvim_get_current_buf()]
end

---Oldest first, idle ones included.
---@return tinyterm.Terminal[]
function M.all()
  return vim.tbl_map(M.get, M.core:ids())
end

---The terminals that have a buffer, oldest first.
---@return tinyterm.Terminal[]
function M.active()
  return vim.tbl_filter(function(term)
    return by_buf[term.buf] == term
  end, M.all())
end

---Returns `name`, with a number added if another terminal has that name.
---@param name string
---@return string
function M.unique_name(name)
  return M.core:unique_name(name)
end

---@param term tinyterm.Terminal
---@param name string
---@return string name the one that it got, which no other terminal has
function M.rename(term, name)
  name = M.core:rename(term.native, name)
  redraw_status()
  return name
end

return M
