-- Private. The commands that act on a completion menu, for Insert mode and the command line alike.
-- Each returns whether it applies, and queues the keys that carry it out.
local popup = require("tiny-term.keymap.completion.popup")
local schema = require("tiny-term.util.schema")
local typeahead = require("tiny-term.keymap.typeahead")
local wildmenu = require("tiny-term.keymap.completion.wildmenu")

local M = {}

---What differs between Neovim's two completion menus. Both take CTRL-Y and CTRL-E.
---@class tinyterm.Menu
---@field is_open fun(): boolean
---@field open fun(opts: tinyterm.MenuOpts): boolean
---@field has_selection fun(): boolean
---@field items_beyond fun(step: 1|-1): integer? how many lie past the selected one; nil if unknown
---@field move_key fun(step: 1|-1, insert: boolean): string
---@field hide_key string closes the menu and leaves the text as it is

---@class tinyterm.MenuOpts
---@field providers? string[] the first that has something to offer is used
---@field insert? boolean select and insert the first item
---@field on_open? fun() called once there are items

-- The most items that one command moves the selection by.
local MAX_COUNT = 1000

local SHOW_OPTS = { providers = { ["*"] = "string" }, callback = "function" }

---@return tinyterm.Menu?
local function current_menu()
  local mode = vim.api.nvim_get_mode().mode:sub(1, 1)
  return mode == "c" and wildmenu or (mode == "i" or mode == "R") and popup or nil
end

---@return boolean
function M.is_open()
  local menu = current_menu()
  return menu ~= nil and menu.is_open()
end

---@param insert boolean whether to insert the first item
local function show_command(insert)
  return function(opts)
    schema.check(opts, SHOW_OPTS, { path = "opts" })
    opts = opts or {}
    local menu = current_menu()
    return menu ~= nil
      and menu.open({ providers = opts.providers, insert = insert, on_open = opts.callback })
  end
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
  return menu_command({ auto_insert = "boolean", count = "number" }, function(menu, opts)
    local key = menu.move_key(step, opts.auto_insert ~= false)
    -- A count stops at the end of the menu. Only from there does the selection go round.
    local count = math.min(opts.count or 1, MAX_COUNT)
    count = count > 1 and math.min(count, menu.items_beyond(step) or count) or 1
    for _ = 1, math.max(count, 1) do
      -- Between the last item and the first, Neovim selects nothing. A second key skips that stop.
      typeahead.send(key, unless_selected(menu, key))
    end
  end)
end

M.show = show_command(false)
M.show_and_insert = show_command(true)
M.hide = close_command(false)
M.cancel = close_command(true)
M.accept = accept_command(false)
M.select_and_accept = accept_command(true)
M.select_prev = select_command(-1)
M.select_next = select_command(1)

---@param opts? { callback?: fun() }
---@return boolean
function M.show_and_insert_or_accept_single(opts)
  schema.check(opts, SHOW_OPTS, { path = "opts" })
  local callback = opts and opts.callback
  local function accept_single()
    return vim.fn.pum_getpos().size == 1 and M.select_and_accept({ callback = callback })
  end
  return accept_single()
    or M.show_and_insert({
      callback = function()
        if not accept_single() and callback then
          callback()
        end
      end,
    })
end

---@param accept fun(opts?: table): boolean
local function then_enter(accept)
  return function(opts)
    local applies = accept(opts)
    if applies then
      typeahead.send("<CR>")
    end
    return applies
  end
end

M.accept_and_enter = then_enter(M.accept)
M.select_accept_and_enter = then_enter(M.select_and_accept)

---@return boolean
function M.insert_prev()
  return M.select_prev() or M.show_and_insert()
end

---@return boolean
function M.insert_next()
  return M.select_next() or M.show_and_insert()
end

return M
