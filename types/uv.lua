---@meta
-- Neovim 0.11 ships no types for `vim.uv`, so its functions go unchecked.

---@class uv
---@field [string] any

---@class uv.uv_timer_t
---@field [string] any
