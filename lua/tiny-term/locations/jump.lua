-- Private. Opens what is under the cursor in output: a location with `gf`, and a URL with `gx`.
local buffer = require("tiny-term.locations.buffer")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local output = require("tiny-term.locations.output")

local M = {}

-- How far from the cursor the line may be that names its file or directory.
local CONTEXT_ROWS = 2000

-- How many lines of a file the picker shows above the one that a location names.
local PREVIEW_MARGIN = 3

---The output around the cursor, and where the cursor is in it.
---@return tinyterm.Output output
---@return integer row from 0
---@return integer column a byte, from 0
local function around_cursor()
  local row, column = vim.fn.line("."), vim.fn.col(".") - 1
  local first = math.max(row - CONTEXT_ROWS, 1)
  local around = output.read(vim.api.nvim_get_current_buf(), first, row + CONTEXT_ROWS, row, column)
  return around, around.row or row - first, around.column or column
end

---The files called `name` in 'path'. Like Neovim's own `gf`, this also tries 'suffixesadd'.
---@param name string
---@return string[]
local function search_path(name)
  local files = {}
  for _, found in
    ipairs(vim.fn.findfile(name, "", -1) --[[@as string[] ]])
  do
    local file = vim.fn.fnamemodify(found, ":p")
    if not vim.list_contains(files, file) then
      files[#files + 1] = file
    end
  end
  return files
end

---Shows `buf` in the current window.
---@param buf integer
local function edit(buf)
  vim.bo[buf].buflisted = true
  local ok, failure =
    pcall(vim.cmd.buffer, { count = buf, mods = { keepjumps = true, hide = true } })
  -- The question about a swap file is raised as an error although the user has answered it, and the
  -- answer "Abort" as an interrupt.
  if not (ok or tostring(failure):find("E325") or failure == "Keyboard interrupt") then
    notify.error(notify.cause(failure))
  end
end

---@param target tinyterm.Target
local function open(target)
  local buf = buffer.of(target.file)
  require("tiny-term.terminal").enter_file_window(nil, buf)
  vim.cmd("normal! m'")
  if buf ~= vim.api.nvim_get_current_buf() then
    edit(buf)
  end
  if target.line and buf == vim.api.nvim_get_current_buf() then
    vim.fn.cursor(math.max(target.line, 1), math.max(target.column or 1, 1))
    vim.cmd(target.column and "normal! zv" or "normal! ^zv")
  end
end

---@param targets tinyterm.Target[]
local function choose(targets)
  local origin = vim.api.nvim_get_current_win()
  local function open_from_origin(target)
    if vim.api.nvim_win_is_valid(origin) then
      vim.api.nvim_set_current_win(origin)
    end
    open(target)
  end
  require("tiny-term.picker").open({
    items = targets,
    prompt = "Which file?",
    actions = { default = { fn = open_from_origin, desc = "Open" } },
    format = function(target)
      return vim.fn.fnamemodify(target.file, ":~:.")
    end,
    ---@param target tinyterm.Target
    ---@param rows integer
    preview = function(target, rows)
      local first = math.max((target.line or 1) - PREVIEW_MARGIN, 1)
      return vim.list_slice(vim.fn.readfile(target.file, "", first + rows - 1), first)
    end,
  })
end

---@param directory string where the name was looked for first
local function warn_of_no_file(directory)
  local message, name = "no file under the cursor", vim.fn.fnamemodify(directory, ":~")
  -- A message that does not fit on the command line would wait for Enter.
  for _, shown in ipairs({ name, vim.fn.pathshorten(name) }) do
    local longer = message .. "; looked in " .. shown
    if vim.api.nvim_strwidth(longer) <= notify.room() then
      return notify.warn(longer)
    end
  end
  notify.warn(message)
end

---Opens the location under the cursor in an editing window, and asks if several files fit.
function M.jump()
  local around, row, column = around_cursor()
  local targets = native()._private.locations.targets(around, row, column, search_path)
  if #targets == 1 then
    notify.try(open, targets[1])
  elseif #targets > 1 then
    notify.try(choose, targets)
  else
    warn_of_no_file(around.directories[1] or ".")
  end
end

---Does what `gx` does outside this buffer.
local function use_global_gx()
  local mapping = vim.iter(vim.api.nvim_get_keymap("n")):find(function(candidate)
    return candidate.lhs == "gx"
  end)
  if mapping and mapping.callback then
    mapping.callback()
  elseif mapping then
    vim.api.nvim_feedkeys(vim.keycode(mapping.rhs), mapping.noremap == 1 and "in" or "im", false)
  end
end

---Opens the whole of the URL under the cursor, even if the terminal has wrapped it.
function M.open_url()
  local url = native()._private.locations.url(around_cursor())
  if not url then
    return use_global_gx()
  end
  local _, failure = vim.ui.open(url)
  if failure then
    notify.error(failure)
  end
end

return M
