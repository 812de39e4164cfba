-- Private. Calls `fn` as `pcall` does, with no autocommands for `events` meanwhile.
---@param events string[]
---@param fn function
---@param ... any
---@return boolean ok
---@return any result
return function(events, fn, ...)
  local ignored = vim.o.eventignore
  vim.opt.eventignore:append(events)
  local ok, result = pcall(fn, ...)
  vim.o.eventignore = ignored
  return ok, result
end
