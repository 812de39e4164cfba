-- Private. `require("toggleterm")`, while the override is on. See `:help tiny-term-toggleterm`.
local actions = require("tiny-term.toggleterm.actions")
local commands = require("tiny-term.toggleterm.commands")
local config = require("tiny-term.toggleterm.config")
local highlights = require("tiny-term.toggleterm.highlights")
local notify = require("tiny-term.util.notify")
local registry = require("tiny-term.toggleterm.registry")

local M = vim.tbl_extend("error", {}, actions)

local function refresh_all()
  for _, handle in ipairs(registry.all(true)) do
    notify.try(require("tiny-term.toggleterm.windows").refresh, handle)
  end
end

---@param opts? table merged over those of earlier calls
function M.setup(opts)
  config.set(opts)
  commands.define()
  local group = vim.api.nvim_create_augroup("tiny-term.toggleterm", {})
  vim.api.nvim_create_autocmd("ColorScheme", { group = group, callback = refresh_all })
  vim.api.nvim_create_autocmd("TermOpen", {
    group = group,
    callback = highlights.shade_other_terminal,
  })
end

return M
