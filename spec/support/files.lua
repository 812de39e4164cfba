-- The spec files among and under `roots`; all of them if there are no roots.
return function(roots)
  local files = {}
  for _, root in ipairs(#roots > 0 and roots or { "spec" }) do
    local is_dir = vim.fn.isdirectory(root) == 1
    vim.list_extend(files, is_dir and vim.fn.glob(root .. "/**/*_spec.lua", true, true) or { root })
  end
  return files
end
