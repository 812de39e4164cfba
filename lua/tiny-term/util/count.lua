-- Private. The count that was typed for the present command, or 0. In Terminal and Insert mode
-- none can be, and |v:count| is left over from some Normal-mode command.
---@return integer
return function()
  return vim.api.nvim_get_mode().mode:find("^[tiR]") and 0 or vim.v.count
end
