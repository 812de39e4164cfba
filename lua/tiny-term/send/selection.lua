-- Private. Reads text from the current buffer, without going through a register.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")

local M = {}

---@alias tinyterm.Selection "single_line"|"visual_lines"|"visual_selection"|"last"

---What `curswant` is after `$`.
local END_OF_LINE = vim.v.maxcol

---The lines of a block that was drawn out with `$`, each to its own end.
---@param from [integer, integer, integer, integer]
---@param to [integer, integer, integer, integer]
---@return string[]
local function ragged_block(from, to)
  local widest = 1
  for row = from[2], to[2] do
    widest = math.max(widest, vim.fn.virtcol({ row, "$" }) --[[@as integer]])
  end
  local lines = vim.fn.getregion(from, to, { type = "\22" .. widest })
  for index, line in ipairs(lines) do
    lines[index] = line:gsub("^ +$", "")
  end
  return lines
end

---The present selection, which it ends, or else the last one.
---@param linewise boolean
---@return string[]
local function visual(linewise)
  engine.end_visual()
  local from, to, kind = vim.fn.getpos("'<"), vim.fn.getpos("'>"), vim.fn.visualmode()
  if from[2] == 0 or kind == "" then
    notify.fail("nothing has been selected in this buffer")
  elseif linewise or kind == "V" then
    return vim.api.nvim_buf_get_lines(0, vim.fn.line("'<") - 1, vim.fn.line("'>"), false)
  elseif kind == "\22" then
    -- Only the selection itself knows whether it went to the ends of the lines.
    local view = vim.fn.winsaveview()
    vim.cmd("noautocmd normal! gv")
    local to_ends = vim.fn.winsaveview().curswant == END_OF_LINE
    vim.cmd("noautocmd normal! \27")
    vim.fn.winrestview(view)
    if to_ends then
      return ragged_block(from, to)
    end
  end
  return vim.fn.getregion(from, to, { type = kind })
end

---@param name "single_line"|"visual_lines"|"visual_selection"
---@return string[]
function M.read(name)
  if name == "single_line" then
    return { vim.api.nvim_get_current_line() }
  end
  return visual(name == "visual_lines")
end

---Neovim does not tell a command how its range was written, but the history may. A mapping leaves
---no entry there, so the last one counts only if it is about the same lines.
---@param args tinyterm.CommandArgs
---@return boolean
local function is_typed_as_lines(args)
  local typed = vim.fn.histget(":")
  local ok, parsed = pcall(vim.api.nvim_parse_cmd, typed, {})
  return ok
    and typed:find("^%s*[%d%%.$][%d,;.$+-]*%u%a*Send") ~= nil
    and vim.deep_equal(parsed.range, { args.line1, args.line2 })
end

---The text in the range of a user command. A range that was typed as `'<,'>` means the
---selection, which may be less than its lines.
---@param args tinyterm.CommandArgs
---@return string[]
function M.of_command(args)
  local is_visual = args.range == 2
    and args.line1 == vim.fn.line("'<")
    and args.line2 == vim.fn.line("'>")
    and not is_typed_as_lines(args)
  if is_visual or vim.fn.mode():find("[vV\22]") then
    return M.read("visual_selection")
  end
  return vim.api.nvim_buf_get_lines(0, args.line1 - 1, args.line2, true)
end

---Whether the block that an operator was given is the last selection.
---@return boolean
local function is_selected_block()
  local function column(mark)
    return vim.fn.virtcol(mark, true)[1]
  end
  return vim.fn.visualmode() == "\22"
    and vim.fn.line("'[") == vim.fn.line("'<")
    and vim.fn.line("']") == vim.fn.line("'>")
    and column("'[") == math.min(column("'<"), column("'>"))
end

---The text that an operator was given.
---@param kind "line"|"char"|"block"
---@return string[]
function M.motion(kind)
  -- An operator's marks do not tell of a `$`, and cut the block at the width of its last line.
  if kind == "block" and is_selected_block() then
    return visual(false)
  end
  local types = { line = "V", char = "v", block = "\22" }
  local opts = { type = types[kind], exclusive = false }
  return vim.fn.getregion(vim.fn.getpos("'["), vim.fn.getpos("']"), opts)
end

return M
