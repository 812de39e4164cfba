-- Private. Makes this Neovim the $EDITOR of its terminals.
--
-- Callers connect to a socket of ours and not to |v:servername|, because a closed socket tells each
-- side at once that the other is gone, however it went.
local lazygit = require("tiny-term.editor.lazygit")
local notify = require("tiny-term.util.notify")
local root = require("tiny-term.util.root")

local M = {}

---The answer that makes the caller start a Neovim of its own.
local DECLINED = "declined"

---@type { socket: string, command: string }?
local server

---@param caller uv.uv_pipe_t
local function read_request(caller)
  local unpack_request = vim.mpack.Unpacker()
  local stop_waiting

  ---@param line string
  local function reply(line)
    if not caller:is_closing() then
      caller:read_stop()
      caller:write(line .. "\n", function()
        return caller:is_closing() or caller:close()
      end)
    end
  end

  ---@param failure? string
  local function answer(failure)
    reply(failure and "tiny-term: " .. notify.cause(failure) or "")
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
      return request
        and (require("tiny-term.editor.request").serve(request, answer) or reply(DECLINED))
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

---The variables to set for the job in `buf`.
---@param buf integer
---@param own? table<string, string> what the terminal's options add to that environment
---@return table<string, string>
function M.env(buf, own)
  -- Temporary files of a long-lived Neovim are sometimes cleaned away.
  if not (server and vim.uv.fs_stat(server.socket)) then
    server = { socket = listen(), command = command() }
  end
  ---@type table<string, string>
  local env = vim.tbl_extend("keep", own or {}, {
    EDITOR = server.command,
    VISUAL = server.command,
    GIT_EDITOR = server.command,
    TINY_TERM_NVIM = vim.v.progpath,
    TINY_TERM_GUEST = root .. "/lua/tiny-term/editor/guest.lua",
    TINY_TERM_SOCKET = server.socket,
    TINY_TERM_BUF = tostring(buf),
  })
  env.LG_CONFIG_FILE = lazygit.config_files(env) --[[@as string]]
  return env
end

return M
