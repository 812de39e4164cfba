-- Private. Enters and leaves Terminal mode as a terminal's settings say, however it was entered.
local M = {}

---`:startinsert` takes effect only when control returns to the user, in whatever buffer is current
---by then. This is true from the command until then.
local starting = false
---True from `:stopinsert` until Terminal mode has ended.
local stopping = false

---The arguments of an `apply` that waits for Terminal mode to end.
---@type [tinyterm.Terminal, tinyterm.EnteredBy|"focus"]?
local resume

---@return string
local function current()
  return vim.api.nvim_get_mode().mode
end

---Enters or leaves Terminal mode, if `term` is current. An ended job never gets Terminal mode,
---in which the next key would wipe its buffer.
---@param term tinyterm.Terminal
---@param entered_by tinyterm.EnteredBy|"focus"
function M.apply(term, entered_by)
  if vim.api.nvim_get_current_buf() ~= term.buf then
    return
  end
  local mode = current()
  local typing = mode:find("^[iR]")
  if not (term.settings.insert[entered_by] and term.native:_is_running()) then
    if starting or typing or mode == "t" then
      M.stop()
    end
  elseif mode == "t" and stopping then
    -- Terminal mode is about to end, which would cancel a `:startinsert` given now. These keys run
    -- right after it has ended, and before any that were typed ahead.
    local again = "<Cmd>lua require('tiny-term.terminal.mode').resume()<CR>"
    resume = { term, entered_by }
    vim.api.nvim_feedkeys(vim.keycode(again), "in", false)
  elseif typing then
    -- A picker that is closing has yet to leave Insert mode.
    vim.schedule(function()
      if current():find("^n") then
        M.apply(term, entered_by)
      end
    end)
  elseif mode ~= "t" then
    starting = true
    vim.api.nvim_command("startinsert")
  end
end

function M.resume()
  local waiting = resume
  resume, stopping = nil, false
  if waiting then
    M.apply(waiting[1], waiting[2])
  end
end

function M.stop()
  starting, stopping = false, current() == "t"
  vim.api.nvim_command("stopinsert")
end

---Call when a terminal's job has started. Many users have a TermOpen autocommand that runs
---`:startinsert`, which would take effect in their file if the terminal is not current.
---@param term tinyterm.Terminal
function M.after_term_open(term)
  local is_typing = starting
    or current():find("^[iRt]")
    or current():find("^ni")
    or current() == "ntT"
  if vim.api.nvim_get_current_buf() ~= term.buf and not is_typing then
    vim.api.nvim_command("stopinsert")
  end
end

---Calls `fn` once Terminal mode has ended, and Neovim has tidied up after it.
---@param fn function
function M.after_leaving(fn)
  vim.api.nvim_create_autocmd("TermLeave", { once = true, callback = vim.schedule_wrap(fn) })
end

---Call when a terminal is being wiped, which ends the Terminal mode that began in it.
function M.on_wipe()
  stopping = current() == "t"
end

---Call when Terminal mode has begun or ended.
function M.on_mode_changed()
  starting, stopping = false, false
end

---Call when a terminal's buffer is being left. It cancels a pending `:startinsert` or |t_CTRL-\_CTRL-O|,
---which would start Insert mode in the next buffer.
function M.on_buf_leave()
  if starting or current() == "ntT" then
    M.stop()
  end
end

---Whether the user is typing in the current terminal, or is about to.
---@return boolean
function M.is_typing()
  return starting or (current() == "t" and not stopping)
end

---Ends Visual or Select mode, which would otherwise follow the cursor into another buffer.
function M.end_visual()
  if current():find("^[vV\22sS\19]") then
    vim.cmd("normal! \27")
  end
end

return M
