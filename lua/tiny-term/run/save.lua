-- Private. Writes the modified files before a run.
local notify = require("tiny-term.util.notify")

local M = {}

local is_saving = false

---Whether the file that is being written is written by us.
---@return boolean
function M.is_saving()
  return is_saving
end

---@param buf integer
---@return boolean
local function is_modified_file(buf)
  return vim.api.nvim_buf_is_loaded(buf)
    and vim.bo[buf].modified
    and vim.bo[buf].buftype == ""
    and vim.api.nvim_buf_get_name(buf) ~= ""
end

---@param buf integer
local function write(buf)
  local ok, cause = pcall(vim.api.nvim_buf_call, buf, function()
    vim.api.nvim_command("silent update")
  end)
  if not ok then
    local name = vim.api.nvim_buf_is_valid(buf) and vim.fn.bufname(buf) or "a file"
    local reason = tostring(cause):match("E%d+: [^\n]*") or notify.cause(cause)
    notify.warn(("cannot write %s: %s"):format(name, reason))
  end
end

---A file that cannot be written costs a warning, and does not keep the others from being written.
function M.modified_files()
  is_saving = true
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if is_modified_file(buf) then
      write(buf)
    end
  end
  is_saving = false
end

return M
