-- The init.lua of `make demo`: the README's starter config, and a page of things to try.
vim.opt.runtimepath:prepend(vim.fn.getcwd())
vim.cmd.helptags("doc")
vim.g.mapleader = " "

local readme = table.concat(vim.fn.readfile("README.md"), "\n")
assert(loadstring(readme:match("## A starter config.-```lua\n(.-)```")))()

vim.api.nvim_buf_set_lines(0, 0, -1, true, {
  "Ctrl-/ toggles a shell, and 2 Ctrl-/ a second. Alt-n or a click switches.",
  "Esc Esc leaves Terminal mode. There, gf opens a location and q hides.",
  "Space a marks a file, and Space m lists the marks.",
  ":help tiny-term has the rest, and :qa quits.",
  "Once a shell has been opened, gs_ sends it the line under the cursor:",
  "grep -n 'pub fn parse' src/*.rs",
})
vim.bo.modified = false
