-- Private. The table of commands that steps name and functions get. Each built-in command calls
-- blink.cmp if that is loaded, and otherwise drives what Neovim has of its own. It returns true if
-- it applies, and then takes effect before the next key.
local documentation = require("tiny-term.keymap.documentation")
local popup = require("tiny-term.keymap.popup")
local schema = require("tiny-term.util.schema")
local typeahead = require("tiny-term.keymap.typeahead")
local wildmenu = require("tiny-term.keymap.wildmenu")

local M = {}

---What differs between Neovim's two completion menus. Both take CTRL-Y and CTRL-E.
---@class tinyterm.Menu
---@field is_open fun(): boolean
---@field open fun(providers?: string[]): boolean
---@field has_selection fun(): boolean
---@field move_key fun(step: 1|-1, insert: boolean): string
---@field hide_key string closes the menu and leaves the text as it is

local SCROLL_LINES = 4

---@return tinyterm.Menu?
local function current_menu()
  local mode = vim.api.nvim_get_mode().mode:sub(1, 1)
  return mode == "c" and wildmenu or (mode == "i" or mode == "R") and popup or nil
end

---Makes a command that applies only while a menu is open, and unless `act` returns false.
---@param rule tinyterm.Rule
---@param act fun(menu: tinyterm.Menu, opts: table): boolean?
---@return fun(opts?: table): boolean
local function in_menu(rule, act)
  return function(opts)
    schema.check(opts, rule, { path = "opts" })
    local menu = current_menu()
    if not (menu and menu.is_open()) or act(menu, opts or {}) == false then
      return false
    end
    if opts and opts.callback then
      typeahead.send(opts.callback)
    end
    return true
  end
end

---@param menu tinyterm.Menu
---@param key string
---@return fun()
local function unless_selected(menu, key)
  return function()
    if menu.is_open() and not menu.has_selection() then
      typeahead.send(key)
    end
  end
end

---@param revert boolean
local function closing(revert)
  return in_menu({ callback = "function" }, function(menu)
    typeahead.send(revert and "<C-e>" or menu.hide_key)
  end)
end

---@param index number
---@return boolean
local function accept_at(index)
  -- A wildmenu that is not a popup has no size, and cannot be addressed by index.
  if index < 1 or index > (vim.fn.pum_getpos().size or 0) or index % 1 ~= 0 then
    return false
  end
  typeahead.send(function()
    vim.api.nvim_select_popupmenu_item(math.floor(index) - 1, true, true, {})
  end)
  return true
end

---@param or_first boolean
local function accepting(or_first)
  return in_menu({ index = "number", callback = "function" }, function(menu, opts)
    if opts.index then
      return accept_at(opts.index)
    elseif not (or_first or menu.has_selection()) then
      return false
    end
    typeahead.send(unless_selected(menu, menu.move_key(1, true)), "<C-y>")
  end)
end

---@param step 1|-1
local function selecting(step)
  return in_menu({ auto_insert = "boolean" }, function(menu, opts)
    local key = menu.move_key(step, opts.auto_insert ~= false)
    -- Between the last item and the first, Neovim stops at the text that was typed.
    typeahead.send(key, unless_selected(menu, key))
  end)
end

---@param direction 1|-1
local function scrolling(direction)
  return function(count)
    schema.check(count, "number", { path = "count" })
    return documentation.scroll(direction * math.floor(count or SCROLL_LINES))
  end
end

---@param direction 1|-1
local function jumping(direction)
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
local built_in = {
  show = function(opts)
    schema.check(opts, { providers = { ["*"] = "string" } }, { path = "opts" })
    local menu = current_menu()
    return menu ~= nil and menu.open(opts and opts.providers)
  end,
  hide = closing(false),
  cancel = closing(true),
  accept = accepting(false),
  select_and_accept = accepting(true),
  select_prev = selecting(-1),
  select_next = selecting(1),
  show_documentation = documentation.show,
  hide_documentation = documentation.hide,
  scroll_documentation_up = scrolling(-1),
  scroll_documentation_down = scrolling(1),
  snippet_forward = jumping(1),
  snippet_backward = jumping(-1),
  snippet_active = function(filter)
    return vim.snippet.active(filter)
  end,
}

---Functions written for blink.cmp also find the rest of its API here.
---@type table<string, function>
M.all = setmetatable({}, {
  __index = function(_, name)
    local blink = package.loaded["blink.cmp"]
    return blink and blink[name]
  end,
})

for name, own in pairs(built_in) do
  M.all[name] = function(argument)
    local blink = package.loaded["blink.cmp"]
    local command = blink and blink[name] or own
    -- A chain hands this table to every step, and it is not the command's options.
    if argument == M.all then
      return command()
    end
    return command(argument)
  end
end

---@param name string
---@return boolean
function M.is_built_in(name)
  return name == "fallback" or built_in[name] ~= nil
end

return M
