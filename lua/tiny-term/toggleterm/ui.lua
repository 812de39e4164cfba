-- Private. `require("toggleterm.ui")`: the part of toggleterm's window code that other plugins
-- call.
local api = vim.api
local config = require("tiny-term.toggleterm.config")
local registry = require("tiny-term.toggleterm.registry")

local M = {}

---@type integer?
local origin

---Makes the current window the one that hiding any of the running terminals returns to.
function M.set_origin_window()
  origin = api.nvim_get_current_win()
  for _, handle in ipairs(registry.all(true)) do
    handle.__state.origin = origin
  end
end

---@return integer? win the one that hiding the terminal that was entered last returns to
function M.get_origin_window()
  local last = registry.last_focused
  return last and registry.get(last.id, true) == last and last.__state.origin or origin
end

---@param test? fun(buf: integer): any by default, whether the buffer is a toggleterm terminal
---@return boolean any
---@return { window: integer, term_id: integer? }[] windows of all tab pages
function M.find_open_windows(test)
  local found = {}
  for _, win in ipairs(api.nvim_list_wins()) do
    local buf = api.nvim_win_get_buf(win)
    local id = vim.b[buf].toggle_number
    if test and test(buf) or not test and id then
      found[#found + 1] = { window = win, term_id = id }
    end
  end
  return found[1] ~= nil, found
end

---@param handle tinyterm.ToggleTerminal
---@return boolean
function M.term_has_open_win(handle)
  return handle:is_open()
end

---@param id integer the terminal whose window the bar is for
---@return string winbar
function M.winbar(id)
  local items = vim.tbl_map(function(handle)
    local name = tostring(config.winbar.name_formatter(handle)):gsub("%%", "%%%%")
    local group = handle.id == id and "WinBarActive" or "WinBarInactive"
    return ("%%%d@v:lua.require'toggleterm.ui'._on_click@%%#%s#%s%%*%%X"):format(
      handle.id,
      group,
      name
    )
  end, registry.all())
  return " " .. table.concat(items, " ")
end

---@param id integer
function M._on_click(id)
  local handle = registry.get(id)
  if handle then
    handle:toggle()
  end
end

---@param handle? tinyterm.ToggleTerminal
function M.set_winbar(handle)
  if handle and handle:is_open() then
    require("tiny-term.toggleterm.windows").refresh(handle)
  end
end

return M
