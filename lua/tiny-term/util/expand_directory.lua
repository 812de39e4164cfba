-- Private. Reads the `dir` setting of named and toggleterm terminals.

---@param dir string? a path, "git_dir" for the work tree of the current file, or such as `%:p:h`
---@return string? path nil for the current directory
return function(dir)
  if dir == "git_dir" then
    return vim.bo.buftype == "" and vim.fs.root(0, ".git") or vim.fs.root(vim.fn.getcwd(), ".git")
  elseif dir and vim.fn.isdirectory(dir) == 0 then
    local expanded = vim.fn.expand(dir) --[[@as string]]
    return expanded ~= "" and expanded or dir
  end
  return dir
end
