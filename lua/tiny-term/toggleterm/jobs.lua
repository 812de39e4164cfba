-- Private. Starts, shows, feeds and ends toggleterm terminals. Callers may change `cmd` and `dir`
-- between two runs, so each run is a new terminal of the engine.
local config = require("tiny-term.toggleterm.config")
local engine = require("tiny-term.terminal")
local expand_directory = require("tiny-term.util.expand_directory")
local listeners = require("tiny-term.toggleterm.listeners")
local notify = require("tiny-term.util.notify")
local registry = require("tiny-term.toggleterm.registry")
local schema = require("tiny-term.util.schema")
local translate = require("tiny-term.toggleterm.translate")
local windows = require("tiny-term.toggleterm.windows")

local native = require("tiny-term.native")()

require("tiny-term.subscriptions")

local M = {}

---@param dir string?
---@return string
local function directory(dir)
  return engine.directory(expand_directory(dir))
end

---@param handle tinyterm.ToggleTerminal
---@return tinyterm.Terminal? term nil unless its job is running
local function running(handle)
  local term = windows.terminal(handle)
  return term and engine.is_running(term) and term or nil
end

---@param handle tinyterm.ToggleTerminal
---@param show boolean
local function launch(handle, show)
  schema.check(handle.direction or false, config.DIRECTION, { path = "direction" })
  local identity = {
    cmd = translate.command(handle),
    cwd = directory(handle.dir),
    variant = "toggleterm " .. handle.id,
  }
  schema.check(identity.cmd, "string", { path = "cmd" })
  handle.__state.is_typing = nil
  local settings, win = translate.settings(handle, identity), translate.window(handle)
  -- The picker or the health check may have found this terminal detached, if it is persistent.
  local term = engine.find(native.tid(identity.cmd, identity))
  if term and not (term.buf or engine.handle(term, windows.DIALECT)) then
    engine.configure(term, settings)
    engine.set_window_options(term, win)
  else
    term = engine.new(settings, win)
  end
  listeners.bind(handle, term)
  engine.start(term, show, show)
end

---Starts a terminal's job. If that fails, nothing of it is left behind.
---@param handle tinyterm.ToggleTerminal
---@param show boolean
local function start(handle, show)
  handle.job_id, handle.__state.engine_id = nil, nil
  registry.add(handle)
  local ok, cause = pcall(launch, handle, show)
  if not ok then
    registry.remove(handle)
    local term = engine.get(handle.__state.engine_id)
    if term then
      engine.close(term, { detach = true })
    end
    error(cause, 0)
  end
end

---Starts a terminal with no window, unless it is running. The output of an earlier run is dropped.
---@param handle tinyterm.ToggleTerminal
function M.spawn(handle)
  if not running(handle) then
    M.shutdown(handle)
    start(handle, false)
  end
end

---@param handle tinyterm.ToggleTerminal
---@param lines string[]
function M.write(handle, lines)
  local term = running(handle)
    or notify.fail("cannot send to terminal %d: its job is not running", handle.id)
  local newline = handle.newline_chr
  engine.write(term, lines[1] and table.concat(lines, newline) .. newline or "", { typed = true })
  windows.scroll_to_end(handle)
end

---The lines that move a terminal's shell to `dir`. There are none if it is there, or is not
---running.
---@param handle tinyterm.ToggleTerminal
---@param dir string
---@return string[]
function M.change_dir(handle, dir)
  local before = handle.dir
  handle.dir = directory(dir)
  if handle.dir == before or not running(handle) then
    return {}
  end
  local cd = vim.fn.has("win32") == 1 and "cd " .. vim.fn.shellescape(handle.dir)
    or native._private.terminal.shell_join({ "cd", handle.dir })
  return { cd, require("tiny-term.send").CLEAR }
end

---Sends a shell to Neovim's directory, unless a command is running in it and would get the text.
---@param handle tinyterm.ToggleTerminal
---@param term tinyterm.Terminal
local function follow_directory(handle, term)
  local stream = engine.stream(term)
  local command = stream and stream:command()
  local is_busy = command and command.number > 0 and command.running
  if not (handle.cmd or is_busy) and engine.is_running(term) then
    M.write(handle, M.change_dir(handle, vim.fn.getcwd()))
  end
end

---Shows a terminal and enters it. One that has no buffer is started.
---@param handle tinyterm.ToggleTerminal
---@param size? number
---@param direction? tinyterm.ToggleDirection
function M.open(handle, size, direction)
  schema.check(size, "number", { path = "size" })
  schema.check(direction, config.DIRECTION, { path = "direction" })
  windows.leave_other_float(handle)
  if direction and direction ~= handle.direction then
    windows.close(handle)
    handle.direction = direction
  end
  local state, term = handle.__state, windows.terminal(handle)
  if not handle:is_open() then
    state.origin = vim.api.nvim_get_current_win()
    if term and config.autochdir then
      follow_directory(handle, term)
    end
  end

  state.asked_size = size
  if term then
    engine.present(term, "focus")
  else
    start(handle, true)
  end
  state.asked_size = nil
  -- A split that joins others on their edge has got their size.
  if size and size > 0 then
    windows.resize(handle, size)
  end
end

---Closes a terminal's window, ends its job and wipes its buffer.
---@param handle tinyterm.ToggleTerminal
function M.shutdown(handle)
  windows.close(handle)
  registry.remove(handle)
  local term = windows.terminal(handle)
  if term then
    engine.close(term)
  end
end

return M
