-- Builds or downloads the native library. lazy.nvim runs this file by itself on install and on update; by hand,
-- it is `nvim -l build.lua`.
local root = vim.fs.dirname(vim.fs.abspath(assert(debug.getinfo(1, "S")).source:sub(2)))

-- The plugin need not be on 'runtimepath' yet, and a `require` through lazy.nvim would load it.
for _, path in ipairs({
  "util/root",
  "util/notify",
  "builder/process",
  "builder/library",
  "builder/cargo",
  "builder/download",
  "builder/init",
}) do
  local module = "tiny-term." .. path:gsub("/init$", ""):gsub("/", ".")
  package.loaded[module] = package.loaded[module]
    or dofile(("%s/lua/tiny-term/%s.lua"):format(root, path))
end
package.loaded["tiny-term.builder"].to_completion()
