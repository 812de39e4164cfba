-- The init.lua of `make demo`.
vim.opt.runtimepath:prepend(vim.fn.getcwd())
vim.g.mapleader = " "
vim.o.winborder = "rounded"

require("tiny-term").setup({})

-- Many terminals send <C-_> for <C-/>.
vim.keymap.set({ "n", "t" }, "<C-/>", "<Plug>(tiny-term-toggle)")
vim.keymap.set({ "n", "t" }, "<C-_>", "<Plug>(tiny-term-toggle)")
vim.keymap.set({ "n", "t" }, "<M-]>", "<Plug>(tiny-term-next)")
vim.keymap.set({ "n", "t" }, "<M-[>", "<Plug>(tiny-term-prev)")

vim.api.nvim_buf_set_lines(0, 0, -1, true, {
  "tiny-term",
  "",
  "  Ctrl-/          toggle a shell; 2 Ctrl-/ opens a second one",
  "  Alt-] Alt-[     next and previous terminal tab, or click one",
  "  Esc Esc         leave Terminal mode",
  "  :TinyTerm top   run a command in a float",
  "  :qa             quit",
})
vim.bo.modified = false
