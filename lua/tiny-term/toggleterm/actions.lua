-- Private. What toggleterm's commands do, as the functions that `require("toggleterm")` offers.
local api = vim.api
local arguments = require("tiny-term.toggleterm.arguments")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")
local terminals = require("tiny-term.toggleterm.terminal")
local ui = require("tiny-term.toggleterm.ui")

local M = {}

---The terminals that the next toggle without a count shows again, and the one that it enters.
---@type { handles: tinyterm.ToggleTerminal[], focused?: tinyterm.ToggleTerminal }
local last_hidden = { handles = {} }

---The terminals that are shown and not `hidden`, in the order of their windows. That includes those
---whose jobs have ended, which are no longer registered.
---@return tinyterm.ToggleTerminal[]
local function shown()
  native()
  local engine, handles = require("tiny-term.terminal"), {}
  for _, found in ipairs(select(2, ui.find_open_windows())) do
    local term = engine.of_buffer(api.nvim_win_get_buf(found.window))
    local handle = term and engine.handle(term, "toggleterm")
    if handle and not (handle.hidden or vim.list_contains(handles, handle)) then
      handles[#handles + 1] = handle
    end
  end
  return handles
end

---@param handles tinyterm.ToggleTerminal[]
local function hide(handles)
  local focused = vim.iter(handles):find(terminals.Terminal.is_focused)
  -- The focused one goes last, so that the cursor passes through none of the others.
  for _, handle in ipairs(handles) do
    if handle ~= focused then
      handle:close()
    end
  end
  if focused then
    -- It may have been opened from one of the others, whose window is gone now.
    local origins = vim.tbl_map(function(handle)
      return handle.__state.origin or -1
    end, { focused, unpack(handles) })
    focused.__state.origin = vim.iter(origins):find(api.nvim_win_is_valid)
    focused:close()
  end
  last_hidden = { handles = handles, focused = focused }
end

---@param size? number
---@param direction? tinyterm.ToggleDirection
---@return boolean any
local function show_last_hidden(size, direction)
  local handles = vim.tbl_filter(function(handle)
    return terminals.get(handle.id) == handle
  end, last_hidden.handles)
  local focused = last_hidden.focused
  last_hidden = { handles = {} }
  for _, handle in ipairs(handles) do
    handle:open(size, direction)
  end
  if focused then
    focused:focus()
  end
  return handles[1] ~= nil
end

---@param count? integer
---@return integer? id nil for no count
local function counted(count)
  schema.check(count, "number", { path = "count" })
  return count and count >= 1 and count or nil
end

---@param count? integer
---@param size? number
---@param dir? string
---@param direction? tinyterm.ToggleDirection
---@param name? string
function M.toggle(count, size, dir, direction, name)
  if counted(count) then
    local handle = terminals.get_or_create_term(count, dir, direction, name):toggle(size, direction)
    if not shown()[1] then
      last_hidden = { handles = { handle }, focused = handle }
    end
  elseif shown()[1] then
    hide(shown())
  elseif not show_last_hidden(size, direction) then
    local id = terminals.get_toggled_id()
    terminals.get_or_create_term(id, dir, direction, name):open(size, direction)
  end
end

---@param size? number
---@param dir? string
---@param direction? tinyterm.ToggleDirection
---@param name? string
function M.new(size, dir, direction, name)
  M.toggle(terminals.next_id(), size, dir, direction, name)
end

function M.toggle_all()
  if shown()[1] then
    return hide(shown())
  end
  for _, handle in ipairs(terminals.get_all()) do
    handle:open()
  end
end

---@param text string|string[]
---@param count? integer
---@param opts tinyterm.ToggleArguments
local function type_into(text, count, opts)
  local id = counted(count) or terminals.get_toggled_id()
  local handle = terminals.get_or_create_term(id, opts.dir, opts.direction, opts.name)
  local go_back = opts.go_back ~= false
  if opts.open == false then
    handle:spawn()
    go_back = handle:is_open() and not handle:is_focused()
  elseif not handle:is_open() then
    handle:open(opts.size, opts.direction)
  end
  -- A terminal that could not start has said why. Leaving a float would hide it.
  if handle.job_id then
    handle:send(text, go_back and not handle:is_float())
  end
end

---@param cmd string
---@param count? integer
---@param size? number
---@param dir? string
---@param direction? tinyterm.ToggleDirection
---@param name? string
---@param go_back? boolean
---@param open? boolean
function M.exec(cmd, count, size, dir, direction, name, go_back, open)
  schema.check(cmd or false, "string", { path = "cmd" })
  type_into(
    cmd,
    count,
    { size = size, dir = dir, direction = direction, name = name, go_back = go_back, open = open }
  )
end

---@param text string
---@param count? integer
function M.exec_command(text, count)
  local args = arguments.parse(text)
  if not args.cmd then
    notify.fail("TermExec needs a command, as in :TermExec cmd='ls -l'")
  end
  type_into(args.cmd --[[@as string]], count, args)
end

---@param text? string
---@param count? integer
function M.toggle_command(text, count)
  local args = arguments.parse(text)
  M.toggle(count, args.size, args.dir, args.direction, args.name)
end

local KINDS = '"single_line"|"visual_lines"|"visual_selection"|"line"|"char"|"block"'

---@param kind string
---@param command { range?: integer, line1: integer, line2: integer } as a user command gets it
---@return string[] lines
---@return [integer, integer] start where the text starts, as a cursor position
local function text_to_send(kind, command)
  local selection = require("tiny-term.send.selection")
  local is_visual = kind:find("^visual")
  local is_selection = command.line1 == vim.fn.line("'<") and command.line2 == vim.fn.line("'>")
  if (command.range or 0) > 0 and not (is_visual and is_selection) then
    return api.nvim_buf_get_lines(0, command.line1 - 1, command.line2, true), { command.line1, 0 }
  elseif kind == "single_line" then
    return selection.read(kind), api.nvim_win_get_cursor(0)
  end
  local lines = is_visual and selection.read(kind --[[@as any]])
    or selection.motion(kind --[[@as any]])
  return lines, api.nvim_buf_get_mark(0, is_visual and "<" or "[")
end

---@param kind string
---@param trim? boolean
---@param command? { args?: string|integer } `args` is the terminal's id
function M.send_lines_to_terminal(kind, trim, command)
  schema.check(kind or false, KINDS, { path = "kind" })
  native()
  command = command or {}
  local win, lines, start = api.nvim_get_current_win(), text_to_send(kind, command --[[@as any]])
  api.nvim_win_set_cursor(win, start)
  local id = tonumber(command.args) --[[@as integer?]]
  type_into(trim == false and lines or vim.tbl_map(vim.trim, lines), id or 1, {})
  if api.nvim_win_is_valid(win) then
    api.nvim_set_current_win(win)
  end
end

return M
