-- Private. Shows the marks in the tabline, for the `tabline` setting.
local settings = require("tiny-term.marks.settings")
local store = require("tiny-term.marks.store")

local M = {}

local TABLINE = "%!v:lua.require'tiny-term.marks'.tabline()"
local LINKS = {
  HarpoonActive = "TabLineSel",
  HarpoonNumberActive = "TabLineSel",
  HarpoonInactive = "TabLine",
  HarpoonNumberInactive = "TabLine",
}

---The user's options, while ours replace them.
---@type { tabline: string, showtabline: integer }?
local replaced

---@param text string
---@return string
local function literal(text)
  return (vim.fn.strtrans(text):gsub("%%", "%%%%"))
end

---@return string
local function build()
  local prefix, suffix =
    literal(settings.get().tabline_prefix), literal(settings.get().tabline_suffix)
  local current = store.find_cached(vim.api.nvim_buf_get_name(0))
  local parts = {}
  for index, label in ipairs(store.call("labels")) do
    local state = index == current and "Active" or "Inactive"
    local number = ("%%#HarpoonNumber%s#%s%d "):format(state, prefix, index)
    parts[index] = ("%s%%#Harpoon%s#%s%s"):format(number, state, literal(label), suffix)
  end
  return table.concat(parts) .. "%#TabLineFill#"
end

---An error is shown in place of the marks. Raising it would make Neovim reset 'tabline'.
---@return string
function M.render()
  local ok, line = pcall(build)
  return ok and line or literal(tostring(line))
end

local function redraw()
  if replaced then
    -- Setting the option has it drawn at the next redraw. |:redrawtabline| would draw at once,
    -- which is not safe while the screen's size is changing.
    vim.cmd("noautocmd let &tabline = &tabline")
  end
end

---@param enabled boolean
function M.enable(enabled)
  local group = vim.api.nvim_create_augroup("tiny-term.marks.tabline", {})
  if enabled then
    replaced = replaced or { tabline = vim.o.tabline, showtabline = vim.o.showtabline }
    vim.o.tabline, vim.o.showtabline = TABLINE, 2
    for name, link in pairs(LINKS) do
      vim.api.nvim_set_hl(0, name, { link = link, default = true })
    end
    -- After these events the project or the branch may differ, or another editor may have saved.
    local events = { "DirChanged", "FocusGained", "ShellCmdPost", "TermLeave" }
    vim.api.nvim_create_autocmd(events, { group = group, callback = redraw })
  elseif replaced then
    if vim.o.tabline == TABLINE then
      vim.o.tabline, vim.o.showtabline = replaced.tabline, replaced.showtabline
    end
    replaced = nil
  end
end

store.on_change(redraw)

return M
