-- Private. What a list of Harpoon 2 does unless it is configured otherwise: its items are files, of
-- the form `{ value = name, context = { row = 1, col = 0 } }`.
local events = require("tiny-term.harpoon2.extensions").extensions
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")

local M = {}

---@return string
function M.working_directory()
  -- libuv is faster, but only Neovim still knows the name of a directory that has been deleted.
  return vim.uv.cwd() or vim.fn.getcwd()
end

---The folder that a list's file names are relative to.
---@param config tinyterm.harpoon2.ListConfig
---@return string
function M.root_of(config)
  local root = config.get_root_dir(config)
  return type(root) == "string" and root ~= "" and root or M.working_directory()
end

---@param name string
---@param config tinyterm.harpoon2.ListConfig
---@return string value relative inside the list's root, absolute outside it; a URL is unchanged
function M.value_for(name, config)
  return require("tiny-term.native")()._private.short_name(name, M.root_of(config))
end

---@param item any
---@return any
function M.value_of(item)
  if type(item) == "table" then
    return item.value
  end
  return item
end

---@param a any
---@param b any
---@return boolean
function M.have_same_value(a, b)
  if a == nil or b == nil then
    return a == b
  end
  -- Values that are tables are new tables each time a list is read from the store.
  return vim.deep_equal(M.value_of(a), M.value_of(b))
end

---@param config tinyterm.harpoon2.ListConfig
---@param text? string a line of the menu; nil for the current buffer
---@return table item
function M.create(config, text)
  local current = M.value_for(vim.api.nvim_buf_get_name(0), config)
  local value = text or current
  local cursor = value == current and vim.api.nvim_win_get_cursor(0) or { 1, 0 }
  return { value = value, context = { row = cursor[1], col = cursor[2] } }
end

---The name under which Neovim finds an item's file.
---@param value string
---@param config tinyterm.harpoon2.ListConfig
---@return string
local function buffer_name(value, config)
  local root = M.root_of(config)
  if value:find("^~/") then
    return vim.fs.normalize(value, { expand_env = false })
  elseif root == vim.uv.cwd() or vim.fn.isabsolutepath(value) == 1 then
    return value
  end
  return vim.fn.fnamemodify(vim.fs.joinpath(root, value), ":.")
end

---Moves the cursor to an item's position. If the file has become too short, the item is corrected.
---@param item table
local function place_cursor(item)
  local context = item.context
  local wanted_row, wanted_col = tonumber(context.row) or 1, tonumber(context.col) or 0
  local row = math.floor(math.max(1, math.min(wanted_row, vim.fn.line("$"))))
  local col = math.floor(math.max(0, math.min(wanted_col, vim.fn.col({ row, "$" }) - 1)))
  vim.api.nvim_win_set_cursor(0, { row, col })
  if row ~= wanted_row or col ~= wanted_col then
    context.row, context.col = row, col
    events:emit("POSITION_UPDATED", item)
  end
end

---@param item any
---@param list tinyterm.harpoon2.List
---@param options? { vsplit?: boolean, split?: boolean, tabedit?: boolean }
function M.select(item, list, options)
  if item == nil then
    return
  end
  local value = M.value_of(item)
  if type(value) ~= "string" or value == "" then
    notify.fail("cannot open %s: its value is not a file name", vim.inspect(item, { newline = "" }))
  end
  options = type(options) == "table" and options or {}
  local split = options.vsplit and "vertical"
    or options.split and "horizontal"
    or options.tabedit and "tab"
  -- Wrappers of this function do not always pass the list on.
  local name = list and buffer_name(value, list.config) or value
  local is_new = vim.fn.bufexists(name) == 0
  local buf = marks.show_file(name, split or nil)
  if buf then
    if is_new and type(item.context) == "table" then
      place_cursor(item)
    end
    events:emit("NAVIGATE", { buffer = buf })
  end
end

---Copies the cursor into the item of the buffer that is being left.
---@param event { buf: integer }
---@param list tinyterm.harpoon2.List
function M.remember_cursor(event, list)
  local name = vim.api.nvim_buf_get_name(event.buf)
  local item = name ~= "" and next(list.items) and list:get_by_value(M.value_for(name, list.config))
  if type(item) == "table" and (item.context == nil or type(item.context) == "table") then
    item.context = item.context or {}
    item.context.row, item.context.col = unpack(vim.api.nvim_win_get_cursor(0))
    events:emit("POSITION_UPDATED", item)
  end
end

return M
