-- Private. Makes this Neovim the $EDITOR of its terminals.
--
-- Callers connect to a socket of ours and not to |v:servername|, because a closed socket tells each
-- side at once that the other is gone, however it went.
local notify = require("tiny-term.util.notify")
local root = require("tiny-term.util.root")

local M = {}

---The file gets half of the editing window. If that has fewer rows, the terminal makes way.
local MIN_ROWS = 20

---@class tinyterm.EditRequest
---@field buf? integer the caller's terminal
---@field directory string
---@field arguments string[]

---@type { socket: string, command: string }?
local server

---Opens the files of `request` one after another, then goes back to the terminal.
---@param request tinyterm.EditRequest
---@param answer fun(complaint?: string)
---@return fun() abandon
local function serve(request, answer)
  local edits = require("tiny-term.native")()._private.edits(request.arguments, request.directory)
  local terminal = request.buf and vim.api.nvim_buf_is_loaded(request.buf) and request.buf or nil
  -- The call may come at any moment, and what the user was doing is not meant for this file.
  require("tiny-term.terminal.mode").end_visual()
  if vim.fn.mode():find("^[iR]") then
    vim.cmd.stopinsert()
  end
  local go_back = require("tiny-term.terminal.window.file_window").enter(terminal)
  local term = terminal and require("tiny-term.terminal.registry").of_buffer(terminal)
  if term and term:on_current_tab() and vim.fn.winheight(0) < MIN_ROWS then
    term:hide()
  end
  local abandon

  ---@param complaint? string
  local function proceed(complaint)
    local edit = not complaint and table.remove(edits, 1)
    if edit then
      local opened, result = pcall(require("tiny-term.editor.window"), edit, proceed)
      if not opened then
        return proceed(("cannot edit %s: %s"):format(edit.file, result))
      end
      abandon = result
    else
      answer(complaint)
      notify.try(go_back)
    end
  end

  proceed()
  return function()
    return abandon and abandon()
  end
end

---@param caller uv.uv_pipe_t
local function attend(caller)
  local unpack_request = vim.mpack.Unpacker()
  local abandon

  ---@param complaint? string
  local function answer(complaint)
    if not caller:is_closing() then
      local line = complaint and "tiny-term: " .. notify.cause(complaint) or ""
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
      return abandon and abandon()
    end
    local ok, result = pcall(function()
      local request = unpack_request(chunk)
      return request and serve(request, answer)
    end)
    if ok then
      abandon = result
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
      attend(caller)
    end)
  end
  if not ok then
    listener:close()
    notify.fail("editor: cannot listen on %s: %s", socket, cause)
  end
  return socket
end

---@return string path of our script, which means the same with a shell and without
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
    TINY_TERM_GUEST = root .. "/lua/tiny-term/terminal/editor_guest.lua",
    TINY_TERM_SOCKET = server.socket,
    TINY_TERM_BUF = tostring(buf),
  }
end

return M
