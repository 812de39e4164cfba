-- Private. The commands that a chain's steps can name. A step that is a function gets this table.
-- Each built-in command calls blink.cmp if that is loaded, and otherwise drives Neovim's own menus
-- and snippets. It returns true if it applies, and then takes effect before the next key.
local documentation = require("tiny-term.keymap.completion.documentation")
local menu = require("tiny-term.keymap.completion.menu")
local schema = require("tiny-term.util.schema")
local signature = require("tiny-term.keymap.completion.signature")
local typeahead = require("tiny-term.keymap.typeahead")

local M = {}

local SCROLL_LINES = 4

---@param scroll fun(lines: integer): boolean
---@param direction 1|-1
local function scroll_command(scroll, direction)
  return function(count)
    schema.check(count, "number", { path = "count" })
    return scroll(direction * math.floor(count or SCROLL_LINES))
  end
end

---@param direction 1|-1
local function snippet_command(direction)
  return function()
    if not vim.snippet.active({ direction = direction }) then
      return false
    end
    typeahead.send(function()
      vim.snippet.jump(direction)
    end)
    return true
  end
end

---@type table<string, fun(argument?: any): boolean>
local RESERVED = {
  show = menu.show,
  hide = menu.hide,
  cancel = menu.cancel,
  accept = menu.accept,
  select_and_accept = menu.select_and_accept,
  select_prev = menu.select_prev,
  select_next = menu.select_next,
  show_documentation = documentation.show,
  hide_documentation = documentation.hide,
  scroll_documentation_up = scroll_command(documentation.scroll, -1),
  scroll_documentation_down = scroll_command(documentation.scroll, 1),
  snippet_forward = snippet_command(1),
  snippet_backward = snippet_command(-1),
  snippet_active = function(filter)
    return vim.snippet.active(filter)
  end,
}

---`register()` may replace these, because configs could use their names before they were built in.
---@type table<string, fun(argument?: any): boolean>
local REPLACEABLE = {
  show_and_insert = menu.show_and_insert,
  show_and_insert_or_accept_single = menu.show_and_insert_or_accept_single,
  accept_and_enter = menu.accept_and_enter,
  select_accept_and_enter = menu.select_accept_and_enter,
  insert_prev = menu.insert_prev,
  insert_next = menu.insert_next,
  show_signature = signature.show,
  hide_signature = signature.hide,
  scroll_signature_up = scroll_command(signature.scroll, -1),
  scroll_signature_down = scroll_command(signature.scroll, 1),
}

---The questions that functions written for blink.cmp ask. A step cannot name them.
---@type table<string, fun(): boolean>
local QUERIES = {
  is_active = menu.is_open,
  is_visible = menu.is_open,
  is_menu_visible = menu.is_open,
  is_documentation_visible = documentation.is_open,
  is_signature_visible = signature.is_open,
  is_ghost_text_visible = function()
    return false -- Neovim's own completion has no ghost text.
  end,
}

---Functions written for blink.cmp also find the rest of its API here.
---@type table<string, function>
M.all = setmetatable({}, {
  __index = function(_, name)
    local blink = package.loaded["blink.cmp"]
    return blink and blink[name] or QUERIES[name]
  end,
})

for name, own in pairs(vim.tbl_extend("error", RESERVED, REPLACEABLE)) do
  M.all[name] = function(argument)
    local blink = package.loaded["blink.cmp"]
    local command = blink and blink[name] or own
    -- A chain passes the table of commands to every step. It must not be taken for options.
    if argument == M.all then
      return command()
    end
    return command(argument)
  end
end

---@param name string
---@return boolean
function M.is_reserved(name)
  return name == "fallback" or RESERVED[name] ~= nil
end

return M
