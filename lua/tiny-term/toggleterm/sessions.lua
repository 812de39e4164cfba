-- Private. Makes toggleterm terminals of those that a session file brings back.
local api = vim.api
local engine = require("tiny-term.terminal")
local listeners = require("tiny-term.toggleterm.listeners")
local registry = require("tiny-term.toggleterm.registry")
local terminals = require("tiny-term.toggleterm.terminal")
local translate = require("tiny-term.toggleterm.translate")
local windows = require("tiny-term.toggleterm.windows")

local M = {}

---Makes a terminal with the id in `fields`, or with a free one if that is taken.
---@param fields table
---@return tinyterm.ToggleTerminal
local function new(fields)
  if registry.get(fields.count or fields.id, true) then
    fields.id, fields.count = nil, nil
  end
  return terminals.Terminal:new(fields)
end

---Gives a handle to a terminal that the engine is starting from a stored record of ours.
---@param buf integer
function M.adopt(buf)
  local term = engine.of_buffer(buf)
  local saved = term and term.settings.saved[windows.DIALECT]
  if not (term and saved) or engine.handle(term, windows.DIALECT) then
    return
  end
  local settings = term.settings
  local handle = new(vim.tbl_extend("force", saved, {
    cmd = term.cmd,
    dir = settings.cwd,
    env = settings.env,
    clear_env = settings.clear_env,
  }))
  handle.__state.is_numbered = saved.count ~= nil
  registry.add(handle)
  listeners.bind(handle, term)
  engine.adopt(term, translate.settings(handle, settings.identity), translate.window(handle))
end

---Replaces the buffer of a terminal in a session that toggleterm itself wrote, which was kept from
---starting, with a terminal of ours.
---@param buf integer
function M.replace(buf)
  local name = api.nvim_buf_is_valid(buf) and api.nvim_buf_get_name(buf) or ""
  local dir, cmd, id = name:match("^term://(.-)//%d+:(.*);#toggleterm#(%d+)$")
  if not id or vim.bo[buf].buftype == "terminal" then
    return
  end
  local handle = new({ id = tonumber(id), dir = dir, cmd = cmd ~= vim.o.shell and cmd or nil })
  local win, current = vim.fn.win_findbuf(buf)[1], api.nvim_get_current_win()
  if not win then
    api.nvim_buf_delete(buf, { force = true })
    return handle:spawn()
  end
  local is_alone = #api.nvim_tabpage_list_wins(api.nvim_win_get_tabpage(win)) == 1
  local is_upright = api.nvim_win_call(win, function()
    return vim.fn.winnr("k") == vim.fn.winnr("j")
  end)
  local size = is_upright and api.nvim_win_get_width(win) or api.nvim_win_get_height(win)
  api.nvim_set_current_tabpage(api.nvim_win_get_tabpage(win))
  api.nvim_buf_delete(buf, { force = true })
  handle:open(size, is_alone and "tab" or is_upright and "vertical" or "horizontal")
  if api.nvim_win_is_valid(current) then
    api.nvim_set_current_win(current)
  end
end

return M
