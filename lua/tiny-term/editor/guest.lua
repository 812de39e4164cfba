-- Private. Run by bin/tiny-term-edit in a Neovim of its own: hands its arguments to the Neovim that
-- owns the terminal, and waits. The answer is one line: empty for success, `declined`, or an error.

---The status on which the script starts an ordinary Neovim instead.
local UNAVAILABLE = 69

local pipe = vim.uv.new_pipe()
local answer = ""

local function finish()
  local message = answer:match("^(.*)\n$") or "tiny-term: Neovim quit before the file was closed"
  if message == "declined" then
    os.exit(UNAVAILABLE, true)
  elseif message ~= "" then
    io.stderr:write(message, "\n")
  end
  os.exit(message == "" and 0 or 1, true)
end

local function ask(failure)
  if failure then
    os.exit(UNAVAILABLE, true)
  end
  pipe:write(vim.mpack.encode({
    buf = tonumber(vim.env.TINY_TERM_BUF),
    directory = vim.fn.getcwd(),
    arguments = { unpack(arg) },
  }))
  pipe:read_start(function(_, chunk)
    answer = answer .. (chunk or "")
    if not chunk then
      vim.schedule(finish)
    end
  end)
end

pipe:connect(vim.env.TINY_TERM_SOCKET or "", vim.schedule_wrap(ask))
-- Only CTRL-C ends this wait.
vim.wait(2 ^ 31 - 1)
os.exit(130, true)
