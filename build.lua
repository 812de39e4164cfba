-- Builds the native library. lazy.nvim runs this file by itself on install and on update; by hand,
-- it is `nvim -l build.lua`.
local root = vim.fs.dirname(vim.fs.abspath(assert(debug.getinfo(1, "S")).source:sub(2)))

-- The plugin need not be on 'runtimepath' yet, and a `require` through lazy.nvim would load it.
for _, name in ipairs({ "root", "notify" }) do
  local module = "tiny-term.util." .. name
  package.loaded[module] = package.loaded[module]
    or dofile(("%s/lua/tiny-term/util/%s.lua"):format(root, name))
end
dofile(root .. "/lua/tiny-term/builder.lua").to_completion()
