-- Private. Makes this Neovim the $EDITOR of its terminals.
--
-- Callers connect to a socket of ours and not to |v:servername|, because a closed socket tells each
-- side at once that the other is gone, however it went.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local open_window = require("tiny-term.editor.window")
local root = require("tiny-term.util.root")

local M = {}

---The file gets half of the editing window. If that has fewer rows, the terminal is hidden.
local MIN_ROWS = 20

---@class tinyterm.EditRequest
---@field buf? integer the caller's terminal
---@field directory string
---@field arguments string[]

---@type { socket: string, command: string }?
local server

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

---Opens the files of `request` one after another, then goes back to the terminal.
---@param request tinyterm.EditRequest
---@param answer fun(failure?: string)
---@return fun() stop_waiting
local function serve(request, answer)
  local edits = require("tiny-term.native")()._private.edits(request.arguments, request.directory)
  local terminal = request.buf and vim.api.nvim_buf_is_loaded(request.buf) and request.buf or nil
  -- The request may come at any moment, and the user's Visual or Insert mode is not for this file.
  engine.end_visual()
  if vim.fn.mode():find("^[iR]") then
    vim.cmd.stopinsert()
  end
  local source = terminal or vim.api.nvim_get_current_buf()
  local term, origin = engine.of_buffer(source), engine.enter_file_window(source)
  if terminal and term and term:on_current_tab() and vim.fn.winheight(0) < MIN_ROWS then
    term:hide()
  end
  local stop_waiting

  ---@param failure? string
  local function proceed(failure)
    local edit = not failure and table.remove(edits, 1)
    if edit then
      local opened, result = pcall(open_window, edit, proceed)
      if not opened then
        return proceed(("cannot edit %s: %s"):format(edit.file, result))
      end
      stop_waiting = result
    else
      answer(failure)
      notify.try(return_to, source, origin)
    end
  end

  proceed()
  return function()
    return stop_waiting and stop_waiting()
  end
end

---@param caller uv.uv_pipe_t
local function read_request(caller)
  local unpack_request = vim.mpack.Unpacker()
  local stop_waiting

  ---@param failure? string
  local function answer(failure)
    if not caller:is_closing() then
      local line = failure and "tiny-term: " .. notify.cause(failure) or ""
      caller:read_stop()
      caller:write(line .. "\n", function()
        return caller:is_closing() or caller:close()
      end)
    end
  end

  caller:read_start(vim.schedule_wrap(function(_, chunk)
    if not chunk then
      if not caller:is_closing() then
        caller:close()
      end
      return stop_waiting and stop_waiting()
    end
    local ok, result = pcall(function()
      local request = unpack_request(chunk)
      return request and serve(request, answer)
    end)
    if ok then
      stop_waiting = result
    else
      answer(tostring(result))
    end
  end))
end

---@return string socket in a folder that only the user can enter, and that Neovim removes
local function listen()
  local socket, listener = vim.fn.tempname(), vim.uv.new_pipe()
  local ok, cause = listener:bind(socket)
  if ok then
    ok, cause = listener:listen(16, function()
      local caller = vim.uv.new_pipe()
      listener:accept(caller)
      read_request(caller)
    end)
  end
  if not ok then
    listener:close()
    notify.fail("editor: cannot listen on %s: %s", socket, cause)
  end
  return socket
end

---@return string path of our script, without characters that a shell would treat specially
local function command()
  local script = root .. "/bin/tiny-term-edit"
  if not script:find("[^%w/._+-]") then
    return script
  end
  local link = vim.fn.tempname() .. "-tiny-term-edit"
  local ok, cause = vim.uv.fs_symlink(script, link)
  return ok and link or notify.fail("editor: cannot link to %s: %s", script, cause)
end

---What to add to the environment of the job in `buf`.
---@param buf integer
---@return table<string, string>
function M.env(buf)
  -- Temporary files of a long-lived Neovim are sometimes cleaned away.
  if not (server and vim.uv.fs_stat(server.socket)) then
    server = { socket = listen(), command = command() }
  end
  return {
    EDITOR = server.command,
    VISUAL = server.command,
    GIT_EDITOR = server.command,
    TINY_TERM_NVIM = vim.v.progpath,
    TINY_TERM_GUEST = root .. "/lua/tiny-term/editor/guest.lua",
    TINY_TERM_SOCKET = server.socket,
    TINY_TERM_BUF = tostring(buf),
  }
end

return M
