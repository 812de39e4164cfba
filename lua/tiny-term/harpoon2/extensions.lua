-- Private. What `require("harpoon.extensions")` gives: Harpoon 2's events, and its ready-made
-- listeners. See `:help tiny-term-harpoon2-events`.
local compat = require("tiny-term.util.compat")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")

local M = { event_names = {}, builtins = {} }

for _, name in ipairs({
  "ADD",
  "LIST_CHANGE",
  "LIST_CREATED",
  "LIST_READ",
  "NAVIGATE",
  "POSITION_UPDATED",
  "REMOVE",
  "REORDER",
  "REPLACE",
  "SELECT",
  "SETUP_CALLED",
  "UI_CREATE",
}) do
  M.event_names[name] = name
end

local events = {
  ---@type table<string, function>[]
  listeners = {},
}
M.extensions = events

---@param listeners table<string, function> by the names of events
function events.add_listener(_, listeners)
  schema.check({ listeners = listeners or false }, { listeners = "table" })
  table.insert(events.listeners, listeners)
end

function events.clear_listeners()
  events.listeners = {}
end

---Calls the listeners in the order in which they were added. An error in one is shown, and does not
---stop the next.
---@param name string
---@param ... any
function events.emit(_, name, ...)
  for _, listeners in ipairs(events.listeners) do
    if listeners[name] then
      notify.try(listeners[name], ...)
    end
  end
end

---@class tinyterm.harpoon2.MenuEvent
---@field win_id integer
---@field bufnr integer
---@field current_file string the name of the buffer from which the menu was opened
---@field contents string[]
---@field current_slot? integer the slot of that file
---@field list tinyterm.harpoon2.List

---@param command string an Ex command to run after a file is opened
---@return table listeners
function M.builtins.command_on_nav(command)
  return {
    NAVIGATE = function()
      vim.cmd(command)
    end,
  }
end

---In a menu, the keys 1 to 9 select that slot of its list.
---@return table listeners
function M.builtins.navigate_with_number()
  return {
    ---@param menu tinyterm.harpoon2.MenuEvent
    UI_CREATE = function(menu)
      for slot = 1, 9 do
        vim.keymap.set("n", tostring(slot), function()
          notify.try(menu.list.select, menu.list, slot)
        end, { [compat.BUF] = menu.bufnr })
      end
    end,
  }
end

---A menu opens on the line of the current file, which is highlighted.
---@return table listeners
function M.builtins.highlight_current_file()
  local namespace = vim.api.nvim_create_namespace("tiny-term.harpoon2.current")
  return {
    ---@param menu tinyterm.harpoon2.MenuEvent
    UI_CREATE = function(menu)
      local row = menu.current_slot
      if row then
        local highlight = { hl_group = "CursorLineNr", end_col = #(menu.contents[row] or "") }
        vim.api.nvim_buf_set_extmark(menu.bufnr, namespace, row - 1, 0, highlight)
        vim.api.nvim_win_set_cursor(menu.win_id, { row, 0 })
      end
    end,
  }
end

return M
