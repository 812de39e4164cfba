-- Private. `require("toggleterm.config")`: toggleterm's options, with their types and defaults.
local merge = require("tiny-term.util.merge")
local schema = require("tiny-term.util.schema")

local CELLS = "number|function"

---@alias tinyterm.ToggleDirection "horizontal"|"vertical"|"float"|"tab"

local M = { DIRECTION = '"horizontal"|"vertical"|"float"|"tab"' }

---The options that are also fields of a terminal, where they replace the option.
M.INHERITED = {
  direction = M.DIRECTION,
  float_opts = { width = CELLS, height = CELLS, row = CELLS, col = CELLS },
  env = "table",
  clear_env = "boolean",
  close_on_exit = "boolean",
  auto_scroll = "boolean",
  on_create = "function",
  on_open = "function",
  on_close = "function",
  on_stdout = "function",
  on_stderr = "function",
  on_exit = "function",
}

---Unknown options are accepted, because distributions pass their own along with toggleterm's.
local OPTIONS = vim.tbl_extend("error", M.INHERITED, {
  size = CELLS,
  open_mapping = { "string|boolean", ["*"] = "string" },
  shell = "string|function",
  highlights = { ["*"] = "table" },
  shade_filetypes = "table",
  shading_factor = "number|string",
  shading_ratio = "number|string",
  winbar = { name_formatter = "function" },
  responsiveness = { horizontal_breakpoint = "number" },
})

---The value of 'shell' when the defaults were made. It stands for whatever 'shell' is later.
M.DEFAULT_SHELL = vim.o.shell

---Callers keep this table and edit it, so it is never replaced.
---@type table<string, any>
local current = {
  direction = "horizontal",
  size = 12,
  persist_size = true,
  insert_mappings = true,
  terminal_mappings = true,
  start_in_insert = true,
  persist_mode = true,
  close_on_exit = true,
  shell = M.DEFAULT_SHELL,
  clear_env = false,
  auto_scroll = true,
  autochdir = false,
  hide_numbers = true,
  float_opts = { winblend = 0, title_pos = "left" },
  highlights = {},
  shade_terminals = true,
  shade_filetypes = {},
  shading_factor = -30,
  shading_ratio = -3,
  winbar = {
    enabled = false,
    name_formatter = function(term)
      return ("%d:%s"):format(term.id, term:_display_name())
    end,
  },
  responsiveness = { horizontal_breakpoint = 0 },
}

---@param key? string
---@return any value one option, or the table of all
function M.get(key)
  if key then
    return current[key]
  end
  return current
end

---Merges `opts` over the options so far.
---@param opts? table
---@return table options
function M.set(opts)
  schema.check(opts, OPTIONS)
  for key, value in pairs(opts or {}) do
    current[key] = merge({ value = current[key] }, { value = value }).value
  end
  return current
end

---The keys of `open_mapping`.
---@return string[]
function M.open_keys()
  local keys = current.open_mapping
  return type(keys) == "table" and keys or { type(keys) == "string" and keys or nil }
end

return setmetatable(M, { __index = current })
