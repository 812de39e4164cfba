-- As much of snacks.nvim's shape as the override depends on: a global that replaces any earlier
-- one and loads its fields on demand, and a config with styles.
local Snacks = setmetatable({ config = { styles = {}, win = {}, terminal = {} } }, {
  __index = function(self, name)
    self[name] = require("snacks." .. name)
    return self[name]
  end,
})
_G.Snacks = Snacks

function Snacks.config.get(name, defaults)
  return vim.tbl_deep_extend("force", defaults, vim.deepcopy(Snacks.config[name]))
end

function Snacks.config.style(name, style)
  Snacks.config.styles[name] = vim.tbl_deep_extend("keep", Snacks.config.styles[name] or {}, style)
end

return Snacks
