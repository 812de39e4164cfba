---@meta
-- The Rust module, for the type checker. Each area adds its fields in a file of its own.

---@class (partial) tinyterm.Native
---@field version string
---@field _private tinyterm.NativePrivate

---@class (partial) tinyterm.NativePrivate
---@field built_from fun(sources: string): boolean
