-- Private. Carries out one call of `$EDITOR`: shows its files, waits, and goes back to the terminal.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local open_window = require("tiny-term.editor.window")

local M = {}

---The file gets half of the editing window. If that has fewer rows, the terminal is hidden.
local MIN_ROWS = 20

---@class tinyterm.EditRequest
---@field buf? integer the caller's terminal
---@field directory string
---@field arguments string[]

---@alias tinyterm.EditDone fun(failure?: string)

---Moves the cursor back to the buffer that was left for the sake of a file.
---@param buf integer
---@param win integer the window that showed it
local function return_to(buf, win)
  local term = engine.of_buffer(buf)
  if term then
    engine.present(term, "focus")
  elseif vim.fn.winbufnr(win) == buf then
    vim.api.nvim_set_current_win(win)
  elseif vim.api.nvim_buf_is_valid(buf) then
    vim.api.nvim_win_set_buf(0, buf)
  end
end

---@param edit tinyterm.Edit
---@param on_close tinyterm.EditDone is also called if the file cannot be opened
---@param side "above"|"right"
---@return fun()? stop_waiting
local function open(edit, on_close, side)
  local opened, result = pcall(open_window, edit, on_close, side)
  if opened then
    return result
  end
  on_close(("cannot edit %s: %s"):format(edit.file, result))
end

---Opens files one after another.
---@param edits tinyterm.Edit[]
---@param done tinyterm.EditDone
---@return fun() stop_waiting
local function edit_in_turn(edits, done)
  local stop_waiting
  ---@param failure? string
  local function open_next(failure)
    local edit = not failure and table.remove(edits, 1)
    if edit then
      stop_waiting = open(edit, open_next, "above")
    else
      done(failure)
    end
  end
  open_next()
  return function()
    return stop_waiting and stop_waiting()
  end
end

---Opens files side by side in diff mode, and is done when the last one has been closed.
---@param edits tinyterm.Edit[]
---@param done tinyterm.EditDone
---@return fun() stop_waiting
local function compare(edits, done)
  local stops, remaining, first_failure = {}, #edits, nil
  ---@param failure? string
  local function on_close(failure)
    remaining, first_failure = remaining - 1, first_failure or failure
    if remaining == 0 then
      done(first_failure)
    end
  end
  for _, edit in ipairs(edits) do
    local stop_waiting = open(edit, on_close, #stops == 0 and "above" or "right")
    if stop_waiting then
      table.insert(stops, stop_waiting)
      vim.cmd.diffthis()
    end
  end
  return function()
    for _, stop_waiting in ipairs(stops) do
      stop_waiting()
    end
  end
end

---@param request tinyterm.EditRequest
---@param answer tinyterm.EditDone
---@return fun()? stop_waiting nil if the arguments need a Neovim of their own
function M.serve(request, answer)
  local core = require("tiny-term.native")()._private
  local kind, edits = core.editor_request(request.arguments, request.directory)
  if kind == "other" then
    return nil
  end
  -- The request may come at any moment, and the user's Visual or Insert mode is not for this file.
  engine.end_visual()
  if vim.fn.mode():find("^[iR]") then
    vim.cmd.stopinsert()
  end
  local caller = request.buf and vim.api.nvim_buf_is_loaded(request.buf) and request.buf or nil
  local source = caller or vim.api.nvim_get_current_buf()
  local term, origin = engine.of_buffer(source), engine.enter_file_window(source)
  if caller and term and term:on_current_tab() and vim.fn.winheight(0) < MIN_ROWS then
    term:hide()
  end
  return (kind == "diff" and compare or edit_in_turn)(edits, function(failure)
    answer(failure)
    notify.try(return_to, source, origin)
  end)
end

return M
