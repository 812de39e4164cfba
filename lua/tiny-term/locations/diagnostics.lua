-- Private. Shows the locations of one command as |vim.diagnostic| entries. Those of the next command
-- that has any take their place.
local M = {}

local NAMESPACE = vim.api.nvim_create_namespace("tiny-term")
local SOURCE = "tiny-term"
---Neovim draws all of a file's diagnostics again at every change to them.
local MAX_PER_FILE = 1000

-- A compiler's note is often on the line of its error, and would otherwise cover the error's sign.
vim.diagnostic.config({ severity_sort = true }, NAMESPACE)

local SEVERITIES = {
  E = vim.diagnostic.severity.ERROR,
  W = vim.diagnostic.severity.WARN,
  I = vim.diagnostic.severity.INFO,
  N = vim.diagnostic.severity.HINT,
}

---@class tinyterm.Diagnostics
---@field key? string stands for the command
---@field by_file table<string, vim.quickfix.entry[]?> by name, since a buffer may be wiped

---@type tinyterm.Diagnostics?
local shown

---@param item vim.quickfix.entry
---@return vim.Diagnostic
local function to_diagnostic(item)
  local function from_zero(number)
    return number and number > 0 and number - 1 or nil
  end
  return {
    lnum = from_zero(item.lnum) or 0,
    col = from_zero(item.col) or 0,
    end_lnum = from_zero(item.end_lnum),
    end_col = from_zero(item.end_col),
    -- Neovim's own `fromqflist` also takes an item without a type for an error.
    severity = SEVERITIES[item.type] or SEVERITIES.E,
    message = item.text or "",
    source = SOURCE,
  }
end

---@param buf integer
---@return vim.quickfix.entry[]?
local function items_of(buf)
  return shown and shown.by_file[vim.api.nvim_buf_get_name(buf)]
end

---The buffers that have been given diagnostics while they were not loaded.
---@type table<integer, true?>
local given_unloaded = {}

---@param buf integer
local function publish(buf)
  given_unloaded[buf] = not vim.api.nvim_buf_is_loaded(buf) or nil
  vim.diagnostic.set(NAMESPACE, buf, vim.tbl_map(to_diagnostic, items_of(buf) or {}))
end

-- When such a buffer is loaded, Neovim 0.11 draws nothing, and 0.12 draws every set that it was ever
-- given. So the present set is given again, after the autocommands that do that drawing.
vim.api.nvim_create_autocmd("BufReadPost", {
  group = vim.api.nvim_create_augroup("tiny-term.diagnostics", {}),
  callback = vim.schedule_wrap(function(ev)
    if vim.api.nvim_buf_is_loaded(ev.buf) and (given_unloaded[ev.buf] or items_of(ev.buf)) then
      publish(ev.buf)
    end
  end),
})

---Removes what is shown, and starts an empty set for a command.
---@param key string?
---@return tinyterm.Diagnostics
function M.start(key)
  vim.diagnostic.reset(NAMESPACE)
  shown = { key = key, by_file = {} }
  return shown
end

---Adds the items from index `first` on, unless a later command's set has replaced this one.
---@param set tinyterm.Diagnostics
---@param items vim.quickfix.entry[]
---@param first integer
function M.add(set, items, first)
  local changed = {}
  for index = first, set == shown and #items or 0 do
    local item = items[index] --[[@as vim.quickfix.entry]]
    local buf = item.bufnr --[[@as integer]]
    if vim.api.nvim_buf_is_valid(buf) then
      local file = vim.api.nvim_buf_get_name(buf)
      local of_file = set.by_file[file] or {}
      if #of_file < MAX_PER_FILE then
        table.insert(of_file, item)
        set.by_file[file], changed[buf] = of_file, true
      end
    end
  end
  for buf in pairs(changed) do
    publish(buf)
  end
end

---Removes the diagnostics if they are those of this command.
---@param key string
function M.remove(key)
  if shown and shown.key == key then
    shown = nil
    vim.diagnostic.reset(NAMESPACE)
  end
end

return M
