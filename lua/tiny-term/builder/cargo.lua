-- Private. Builds the native library with cargo, with no `make` or shell.
local library = require("tiny-term.builder.library")
local notify = require("tiny-term.util.notify")
local process = require("tiny-term.builder.process")

---How many of cargo's last lines a failure shows.
local MAX_ERROR_LINES = 40

---The library that cargo says it has made, wherever $CARGO_TARGET_DIR and the like have put it.
---@param messages string one JSON object a line
---@return string?
local function artifact(messages)
  for line in messages:gmatch("[^\n]+") do
    ---@type boolean, any
    local ok, message = pcall(vim.json.decode, line)
    if ok and vim.tbl_get(message, "target", "name") == "tiny_term_native" then
      for _, file in ipairs(message.filenames or {}) do
        if file:find("%.so$") or file:find("%.dylib$") or file:find("%.dll$") then
          return file
        end
      end
    end
  end
end

---A user's own compiler flags replace those of .cargo/config.toml, and musl needs the one in there.
---@return table<string, string>
local function environment()
  local env = {}
  for name, separator in pairs({ RUSTFLAGS = " ", CARGO_ENCODED_RUSTFLAGS = "\31" }) do
    if vim.env[name] and library.is_musl() then
      env[name] = vim.env[name] .. separator .. "-Ctarget-feature=-crt-static"
    end
  end
  return env
end

---@async
---@param on_progress fun(line: string)
return function(on_progress)
  local log = {}
  local function on_stderr(_, chunk)
    log[#log + 1] = chunk
    local line = (chunk or ""):match("(%u%l+ing [^\n]+)\n$")
    if line then
      vim.schedule_wrap(on_progress)(line)
    end
  end
  local argv = { "cargo", "build", "--release", "--locked", "--color=never" }
  table.insert(argv, "--message-format=json-render-diagnostics")
  local result = process.run(argv, { env = environment(), stderr = on_stderr })
  local built = result.code == 0 and artifact(result.stdout or "")
  if not built then
    local lines = vim.split(vim.trim(table.concat(log)), "\n")
    local tail = table.concat(lines, "\n", math.max(1, #lines - MAX_ERROR_LINES + 1))
    return notify.fail("the build failed:\n%s", tail)
  end
  library.install(built)
end
