-- Private. The commands that a chain's steps can name. A step that is a function gets this table.
-- Each built-in command calls blink.cmp if that is loaded, and otherwise drives Neovim's own menus
-- and snippets. It returns true if it applies, and then takes effect before the next key.
local documentation = require("tiny-term.keymap.completion.documentation")
local popup = require("tiny-term.keymap.completion.popup")
local schema = require("tiny-term.util.schema")
local typeahead = require("tiny-term.keymap.typeahead")
local wildmenu = require("tiny-term.keymap.completion.wildmenu")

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

---Makes a command that applies when a menu is open and `act` does not return false.
---@param rule tinyterm.Rule
---@param act fun(menu: tinyterm.Menu, opts: table): boolean?
---@return fun(opts?: table): boolean
local function menu_command(rule, act)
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

---Makes a callback that types `key` if the menu is open with no item selected.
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

---@param revert boolean whether to go back to the text that was typed
local function close_command(revert)
  return menu_command({ callback = "function" }, function(menu)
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

---@param or_first boolean whether to accept the first item when none is selected
local function accept_command(or_first)
  return menu_command({ index = "number", callback = "function" }, function(menu, opts)
    if opts.index then
      return accept_at(opts.index)
    elseif not (or_first or menu.has_selection()) then
      return false
    end
    typeahead.send(unless_selected(menu, menu.move_key(1, true)), "<C-y>")
  end)
end

---@param step 1|-1
local function select_command(step)
  return menu_command({ auto_insert = "boolean" }, function(menu, opts)
    local key = menu.move_key(step, opts.auto_insert ~= false)
    -- Between the last item and the first, Neovim selects nothing. A second key skips that stop.
    typeahead.send(key, unless_selected(menu, key))
  end)
end

---@param direction 1|-1
local function scroll_command(direction)
  return function(count)
    schema.check(count, "number", { path = "count" })
    return documentation.scroll(direction * math.floor(count or SCROLL_LINES))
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
local built_in = {
  show = function(opts)
    schema.check(opts, { providers = { ["*"] = "string" } }, { path = "opts" })
    local menu = current_menu()
    return menu ~= nil and menu.open(opts and opts.providers)
  end,
  hide = close_command(false),
  cancel = close_command(true),
  accept = accept_command(false),
  select_and_accept = accept_command(true),
  select_prev = select_command(-1),
  select_next = select_command(1),
  show_documentation = documentation.show,
  hide_documentation = documentation.hide,
  scroll_documentation_up = scroll_command(-1),
  scroll_documentation_down = scroll_command(1),
  snippet_forward = snippet_command(1),
  snippet_backward = snippet_command(-1),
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
    -- A chain passes the table of commands to every step. It must not be taken for options.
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
