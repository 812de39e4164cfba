-- A msgpack-RPC client whose requests have a deadline, so a stuck child fails a spec instead of
-- hanging the run.
local Rpc = {}
Rpc.__index = Rpc

local function handle(_, packed)
  return vim.mpack.decode(packed)
end

-- Starts `argv` with exactly the environment `env`, a list of "NAME=value".
function Rpc.spawn(argv, cwd, env)
  local self = setmetatable({ replies = {}, last_id = 0 }, Rpc)
  self.stdin, self.stdout, self.stderr = vim.uv.new_pipe(), vim.uv.new_pipe(), vim.uv.new_pipe()
  self.process, self.pid = vim.uv.spawn(argv[1], {
    args = vim.list_slice(argv, 2),
    cwd = cwd,
    env = env,
    stdio = { self.stdin, self.stdout, self.stderr },
  }, function(code, signal)
    self.exit = { code = code, signal = signal, stderr = self.last_words }
    for _, open in ipairs({ self.stdin, self.stdout, self.stderr, self.process }) do
      open:close()
    end
  end)
  assert(self.process, self.pid)

  -- A failed assertion in Neovim is explained here and nowhere else.
  self.stderr:read_start(function(_, chunk)
    self.last_words = chunk or self.last_words
  end)

  local unpack_next = vim.mpack.Unpacker({ ext = { [0] = handle, handle, handle } })
  self.stdout:read_start(function(_, chunk)
    local position = 1
    while chunk and position <= #chunk do
      local message
      message, position = unpack_next(chunk, position)
      if message and message[1] == 1 then
        self.replies[message[2]] = message
      end
    end
  end)
  return self
end

function Rpc:notify(method, ...)
  self.stdin:write(vim.mpack.encode({ 2, method, { ... } }))
end

-- Returns true and the result, or false and why there is none.
function Rpc:request(timeout, method, ...)
  self.last_id = self.last_id + 1
  local id = self.last_id
  if not self.exit then
    self.stdin:write(vim.mpack.encode({ 0, id, method, { ... } }))
  end
  vim.wait(timeout, function()
    return self.replies[id] ~= nil or self.exit ~= nil
  end, 50)
  local reply = self.replies[id]
  self.replies[id] = nil
  if not reply then
    return false,
      self.exit and "Neovim exited: " .. vim.inspect(self.exit) or method .. " timed out"
  elseif reply[3] ~= vim.NIL then
    return false, reply[3][2]
  end
  return true, reply[4]
end

return Rpc
