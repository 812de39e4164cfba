-- Private. What a toggleterm terminal does on the engine's events: it keeps its fields up to date,
-- runs its user's callbacks, and carries out options such as `persist_mode` and `close_on_exit`.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local registry = require("tiny-term.toggleterm.registry")
local translate = require("tiny-term.toggleterm.translate")
local windows = require("tiny-term.toggleterm.windows")

local M = {}

---@param handle tinyterm.ToggleTerminal
---@param name string
---@param ... any
local function call(handle, name, ...)
  if handle[name] then
    notify.try(handle[name], handle, ...)
  end
end

---@type table<tinyterm.Event, fun(handle: tinyterm.ToggleTerminal, term: tinyterm.Terminal, data: any)>
local LISTENERS = { prepare = windows.sync }

---A TermOpen autocommand already finds the terminal by its id, with its buffer and window.
function LISTENERS.launch(handle, term)
  -- When the engine runs an ended terminal again, its id may have been taken meanwhile.
  registry.add(handle)
  windows.refresh(handle)
  handle.bufnr, handle.window = term.buf, term.win
  handle.name = term.cmd --[[@as string?]] or vim.o.shell
  handle.dir = term.settings.cwd
end

function LISTENERS.start(handle, term)
  handle.job_id = vim.bo[term.buf].channel
  call(handle, "on_create")
end

function LISTENERS.show(handle, term)
  handle.window = term.win
  call(handle, "on_open")
end

function LISTENERS.output(handle, _, output)
  if handle.auto_scroll then
    -- A window whose cursor is on the last line follows the lines that are about to be added.
    windows.scroll_to_end(handle)
  end
  call(handle, "on_stdout", output.job, output.lines, "stdout")
end

function LISTENERS.exit(handle, term, ended)
  -- The job of an earlier run may end after the next one has started.
  local is_current = ended.job == handle.job_id
  if is_current then
    registry.remove(handle)
  end
  call(handle, "on_exit", ended.job, ended.code, "exit")
  if is_current and ended.job == handle.job_id and handle.close_on_exit and term.buf then
    windows.close(handle)
    ended.close = true
  end
end

function LISTENERS.enter(handle, term)
  handle.window, registry.last_focused = term.win, handle
end

function LISTENERS.leave(handle, term)
  handle.__state.is_typing = engine.is_typing()
  engine.configure(term, translate.settings(handle, term.settings.identity))
  if term:is_floating() then
    -- Neovim is in the middle of leaving the window, and may only be passing through another.
    vim.schedule(function()
      if term:is_floating() and not handle:is_focused() then
        handle:close()
      end
    end)
  end
end

---Makes `handle` stand for `term`.
---@param handle tinyterm.ToggleTerminal
---@param term tinyterm.Terminal
function M.bind(handle, term)
  local state = handle.__state
  state.engine_id, state.engine_name, state.is_typing = term.id, handle.display_name, nil
  engine.set_handle(term, windows.DIALECT, handle)
  for event, listener in pairs(LISTENERS) do
    engine.on(event, function(_, data)
      listener(handle, term, data)
    end, term)
  end
end

return M
