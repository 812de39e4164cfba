-- Private. One rule for the mode that a user finds in a terminal, whichever way they came in.
local M = {}

---`:startinsert` takes effect only when control returns to the user, in whatever buffer is current
---by then. This is true in between.
local starting = false
---The same for `:stopinsert`.
local stopping = false

---@type [tinyterm.Terminal, tinyterm.Way|"focus"]?
local resume

---@return string
local function current()
  return vim.api.nvim_get_mode().mode
end

---Enters or leaves Terminal mode, if `term` is current. The buffer of an ended job is never
---entered, because there the next key would wipe it.
---@param term tinyterm.Terminal
---@param way tinyterm.Way|"focus"
function M.apply(term, way)
  if vim.api.nvim_get_current_buf() ~= term.buf then
    return
  end
  local mode = current()
  local typing = mode:find("^[iR]")
  if not (term.settings.insert[way] and term.native:_is_running()) then
    if starting or typing or mode == "t" then
      M.stop()
    end
  elseif mode == "t" and stopping then
    -- The mode that is about to end would take `:startinsert` with it. This comes right after,
    -- and before any keys that were typed ahead.
    local again = "<Cmd>lua require('tiny-term.terminal.mode').resume()<CR>"
    resume = { term, way }
    vim.api.nvim_feedkeys(vim.keycode(again), "in", false)
  elseif typing then
    -- A picker that is closing has yet to leave Insert mode.
    vim.schedule(function()
      if current():find("^n") then
        M.apply(term, way)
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

---Calls `fn` once Terminal mode has ended, and Neovim has tidied up after it.
---@param fn function
function M.after_leaving(fn)
  vim.api.nvim_create_autocmd("TermLeave", { once = true, callback = vim.schedule_wrap(fn) })
end

---A terminal is being wiped, which ends Terminal mode if that began in it.
function M.interrupt()
  stopping = current() == "t"
end

---Terminal mode has begun or ended.
function M.changed()
  starting, stopping = false, false
end

---A terminal's buffer is being left: what was meant for it must not happen in the next one.
function M.leave()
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
