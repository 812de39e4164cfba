-- Private. Gives the file of a location a buffer.
local M = {}

---The buffer of a file, which is added unlisted and not loaded if there is none yet.
---@param file string
---@return integer buf
function M.of(file)
  return vim.fn.bufadd(vim.fn.fnamemodify(file, ":."))
end

return M
