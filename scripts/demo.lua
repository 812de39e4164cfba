-- The init.lua of `make demo`: the README's starter config, in a small project whose build fails.
vim.opt.runtimepath:prepend(vim.fn.getcwd())
vim.cmd.helptags("doc")
vim.g.mapleader = " "
vim.o.number = true
vim.diagnostic.config({ virtual_text = true })

local readme = table.concat(vim.fn.readfile("README.md"), "\n")
assert(loadstring(readme:match("## A starter config.-```lua\n(.-)```")))()

-- The project is in Rust, since whoever has built the plugin has that compiler.
local FILES = {
  Makefile = [[
run: build
	./greet
build:
	rustc greet.rs
]],
  ["greet.rs"] = [[
// Space t offers this project's tasks. Choose `make run`, which fails.
// :cc and ]q go to the errors. Fix one, and Space r saves and runs again.
//
// Ctrl-/ toggles a shell. A `make` that fails there lists its errors too.
// Esc Esc leaves Terminal mode. There, gf opens a location and q hides.
// gs sends a motion or a selection to the shell.
// Space a marks a file, and Space m lists the marks.
// :help tiny-term has the rest, and :qa! quits.

fn main() {
    let name = "tiny-term";
    let count: u32 = "2";
    for _ in 0..count {
        println!("Hello from {nane}!");
    }
}
]],
}

-- Neovim deletes this folder when it exits.
local project = vim.fn.tempname() .. "-demo"
vim.fn.mkdir(project)
for name, text in pairs(FILES) do
  vim.fn.writefile(vim.split(text, "\n", { trimempty = true }), project .. "/" .. name)
end
vim.api.nvim_set_current_dir(project)
vim.api.nvim_create_autocmd("VimEnter", { once = true, nested = true, command = "edit greet.rs" })
