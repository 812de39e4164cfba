---@meta
-- Neovim 0.11 declares `vim.iter` as callable without arguments.

---@class (partial) IterMod
---@overload fun(source: table|function, ...: any): Iter
