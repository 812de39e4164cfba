-- Finds busted's Lua 5.1 modules, in .tools/ or on the system, and fails if they do not load.
for _, prefix in ipairs({ vim.fs.abspath(".tools/root/usr"), "/usr/local", "/usr" }) do
  package.path = ("%s;%s/share/lua/5.1/?.lua;%s/share/lua/5.1/?/init.lua"):format(
    package.path,
    prefix,
    prefix
  )
  local dirs = vim.fn.glob(prefix .. "/lib/*-linux-*/lua/5.1", true, true)
  for _, dir in ipairs({ prefix .. "/lib/lua/5.1", unpack(dirs) }) do
    package.cpath = ("%s;%s/?.so"):format(package.cpath, dir)
  end
end
require("lfs")
return require("busted.core")
