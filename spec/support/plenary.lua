-- Runs specs under plenary.nvim, each file in a Neovim of its own as plenary does, and adds up.
-- Arguments: plenary's folder, then spec files or folders.
local plenary = vim.fs.abspath(arg[1])
local passed, failed = 0, 0

for _, file in ipairs(dofile("spec/support/files.lua")({ unpack(arg, 2) })) do
  local result = vim
    .system({
      vim.v.progpath,
      "--clean",
      "--headless",
      "--cmd",
      ("lua vim.opt.runtimepath:prepend({ vim.fn.getcwd(), %q })"):format(plenary),
      "-c",
      ("lua require('plenary.busted').run(%q)"):format(file),
    }, { text = true })
    :wait()
  local output = (result.stdout .. result.stderr):gsub("\27%[%d+m", "")
  local function count(label)
    return tonumber(output:match(label .. " ?: %s*(%d+)")) or 0
  end
  local bad = math.max(count("Failed") + count("Errors"), result.code == 0 and 0 or 1)
  passed, failed = passed + count("Success"), failed + bad
  io.stdout:write(file, bad == 0 and " ok\n" or " FAILED\n" .. output .. "\n")
end
io.stdout:write(("%d passed, %d failed\n"):format(passed, failed))
os.exit(failed == 0 and passed > 0 and 0 or 1, true)
