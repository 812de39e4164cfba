-- Private. Keeps the engine's terminal in line with a toggleterm terminal, and moves the cursor
-- into and out of its window by toggleterm's rules.
local api = vim.api
local config = require("tiny-term.toggleterm.config")
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")
local sizes = require("tiny-term.toggleterm.sizes")
local translate = require("tiny-term.toggleterm.translate")

local M = { DIALECT = "toggleterm" }

---The engine's terminal, while that has a buffer.
---@param handle tinyterm.ToggleTerminal
---@return tinyterm.Terminal?
function M.terminal(handle)
  local term = engine.get(handle.__state.engine_id)
  return term and term.buf and term or nil
end

---Passes the fields of `handle` on to the engine.
---@param handle tinyterm.ToggleTerminal
---@param term tinyterm.Terminal
function M.sync(handle, term)
  schema.check(handle.direction or false, config.DIRECTION, { path = "direction" })
  engine.configure(term, translate.settings(handle, term.settings.identity))
  local name = handle.display_name
  if name and name ~= handle.__state.engine_name then
    handle.__state.engine_name = name
    engine.rename(term, name)
  end
  local win = translate.window(handle)
  -- The options of a window that is open stay as they are until it is closed.
  if not engine.shown_in(term) or win.position == term.opts.position then
    engine.set_window_options(term, win)
  end
end

---Applies the fields of `handle` to its buffer and its window.
---@param handle tinyterm.ToggleTerminal
function M.refresh(handle)
  local term = M.terminal(handle)
  if term then
    M.sync(handle, term)
    term:update()
  end
end

---Cancels a `:startinsert` that a callback gave for a terminal that the cursor has since left. It
---would start Insert mode in the user's file.
local function cancel_startinsert()
  if not vim.fn.mode():find("^[iR]") then
    engine.stop_typing()
    local entered = engine.of_buffer()
    if entered then
      engine.apply_mode(entered, "enter")
    end
  end
end

---Moves the cursor from a terminal to the previous window.
---@param handle tinyterm.ToggleTerminal
function M.go_back(handle)
  vim.cmd.wincmd("p")
  if handle.on_open or handle.on_create then
    cancel_startinsert()
  end
end

---Hides a terminal, and moves the cursor from it to the window that it was opened from.
---@param handle tinyterm.ToggleTerminal
function M.close(handle)
  local term, state = M.terminal(handle), handle.__state
  if state.is_closing or not (term and engine.shown_in(term)) then
    return
  end
  state.is_closing = true
  if handle.on_close then
    notify.try(handle.on_close, handle)
  end
  state.is_closing = nil
  local origin, was_focused = state.origin, handle:is_focused()
  for _ = 1, #vim.fn.win_findbuf(term.buf or -1) do
    term:hide()
  end
  local is_nearby = origin and vim.list_contains(api.nvim_tabpage_list_wins(0), origin)
  if was_focused and is_nearby then
    api.nvim_set_current_win(origin --[[@as integer]])
  end
  if handle.on_close then
    cancel_startinsert()
  end
end

---Hides the float that the cursor is in, if it is that of a terminal other than `handle`.
---@param handle tinyterm.ToggleTerminal
function M.leave_other_float(handle)
  local term = engine.of_buffer()
  local other = term and term:is_floating() and engine.handle(term, M.DIALECT)
  if other and other ~= handle then
    M.close(other)
  end
end

---@param handle tinyterm.ToggleTerminal
---@param size? number
function M.resize(handle, size)
  local term = M.terminal(handle)
  local win = term and engine.shown_in(term)
  if not (win and handle:is_split()) then
    return
  end
  local cells, is_vertical = sizes.of_split(handle, size), handle.direction == "vertical"
  -- Without a neighbour, the rows that the window gave up would go to the command line.
  if sizes.has_neighbours(handle.direction, win) then
    (is_vertical and api.nvim_win_set_width or api.nvim_win_set_height)(win, cells)
    sizes.remember(handle.direction, win)
  end
end

---Enters or leaves Terminal mode now if the cursor is in the terminal, and else when it next is.
---@param handle tinyterm.ToggleTerminal
---@param is_typing boolean
function M.set_mode(handle, is_typing)
  local term = M.terminal(handle)
  handle.__state.is_typing = is_typing
  if term then
    local settings = translate.settings(handle, term.settings.identity)
    settings.insert = { focus = is_typing }
    engine.configure(term, settings)
    engine.apply_mode(term, "focus")
    M.sync(handle, term)
  end
end

---@param handle tinyterm.ToggleTerminal
function M.scroll_to_end(handle)
  local term = M.terminal(handle)
  if term then
    -- Terminal mode follows the output by itself, and a selection must not be pulled along.
    engine.scroll_to_end(term, vim.fn.mode() ~= "n" and api.nvim_get_current_win() or nil)
  end
end

return M
