-- Private. Turns the fields of a toggleterm terminal into the engine's settings and window options.
-- Callers assign those fields at any time, so this is done again before each start and each show.
local config = require("tiny-term.toggleterm.config")
local engine = require("tiny-term.terminal")
local highlights = require("tiny-term.toggleterm.highlights")
local shared = require("tiny-term.config")
local sizes = require("tiny-term.toggleterm.sizes")

local M = {}

---@type table<tinyterm.ToggleDirection, tinyterm.Position>
local POSITIONS = { horizontal = "bottom", vertical = "right", float = "float", tab = "tab" }

local WINBAR = "%%{%%v:lua.require'toggleterm.ui'.winbar(%d)%%}"

---The command line that a terminal runs, or nil for the user's shell.
---@param handle tinyterm.ToggleTerminal
---@return string?
function M.command(handle)
  local command = handle.cmd or config.shell
  if type(command) == "function" then
    command = command()
  end
  local is_shell = not handle.cmd and (command == config.DEFAULT_SHELL or command == vim.o.shell)
  return not is_shell and command or nil
end

---@param handle tinyterm.ToggleTerminal
---@param identity tinyterm.Identity
---@return tinyterm.OwnSettings
function M.settings(handle, identity)
  local state, insert = handle.__state, config.start_in_insert == true
  local again = insert
  if config.persist_mode and state.is_typing ~= nil then
    again = state.is_typing
  end
  return {
    identity = identity,
    name = handle.display_name,
    buffer_name_suffix = ";#toggleterm#" .. handle.id,
    env = handle.env,
    clear_env = handle.clear_env,
    insert = { start = insert, show = again, enter = again, focus = again },
    -- The listener for `exit` decides, since `on_exit` may still change `close_on_exit`.
    auto_close = false,
    one_window = true,
    send_target = not handle.hidden,
    saved = {
      toggleterm = {
        id = handle.id,
        count = handle.count,
        direction = handle.direction,
        display_name = handle.display_name,
        hidden = handle.hidden,
        close_on_exit = handle.close_on_exit,
      },
    },
  }
end

---@param handle tinyterm.ToggleTerminal
---@return tinyterm.Win
local function float(handle)
  local opts = handle.float_opts or {}
  return {
    relative = opts.relative,
    border = opts.border == "curved" and "rounded" or opts.border or "single",
    title = handle.display_name,
    title_pos = opts.title_pos,
    zindex = opts.zindex,
    width = function()
      return sizes.cells(opts.width, handle, 1) or math.max(80, vim.o.columns - 20)
    end,
    height = function()
      return sizes.cells(opts.height, handle, 1) or math.max(20, vim.o.lines - 10)
    end,
    row = function()
      return sizes.cells(opts.row, handle, 0)
    end,
    col = function()
      return sizes.cells(opts.col, handle, 0)
    end,
    wo = { winblend = opts.winblend },
  }
end

---@param handle tinyterm.ToggleTerminal
---@return tinyterm.Win
local function split(handle)
  local direction = handle.direction
  local is_narrow = vim.o.columns < config.responsiveness.horizontal_breakpoint
  local function size()
    return sizes.of_split(handle, handle.__state.asked_size)
  end
  return {
    width = size,
    height = size,
    stack = not (direction == "horizontal" and is_narrow) and "split",
    -- The engine remembers a size for each terminal, but toggleterm one for each direction.
    persist_size = false,
    resize = false,
    on_close = function(term)
      sizes.remember(direction, term.win --[[@as integer]])
    end,
  }
end

---@return table keys as in `win.keys`
local function keys()
  ---@type table<string, any>
  local mapped = { gf = shared.DEFAULT_KEYS.gf }
  for _, lhs in ipairs(config.terminal_mappings and config.open_keys() or {}) do
    mapped["toggle " .. lhs] = {
      lhs,
      function()
        vim.cmd("ToggleTerm")
      end,
      mode = "t",
      nowait = false,
      desc = "Toggle the terminal",
    }
  end
  return mapped
end

---@param handle tinyterm.ToggleTerminal
---@return tinyterm.Win
function M.window(handle)
  local direction = handle.direction
  local is_float = direction == "float"
  local has_winbar = config.winbar.enabled and not is_float
  local place = is_float and float(handle) or direction ~= "tab" and split(handle) or {}
  local win = engine.window_options(place, {
    position = POSITIONS[direction],
    bo = { filetype = "toggleterm" },
    b = { toggle_number = handle.id },
    wo = {
      number = not config.hide_numbers and vim.go.number,
      relativenumber = not config.hide_numbers and vim.go.relativenumber,
      winbar = has_winbar and WINBAR:format(handle.id) or is_float and "",
      winhighlight = highlights.define_for(handle.id, handle.highlights, is_float),
    },
  })
  win.keys = keys()
  if has_winbar then
    highlights.define_winbar()
  end
  return win
end

return M
