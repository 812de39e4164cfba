-- Harpoon's helpers, which recipes for statuslines and pickers call.
-- See `:help tiny-term-marks-utils`.
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")

local M = { data_path = vim.fn.stdpath("data") }

---@return string dir the working directory
function M.project_key()
  return vim.fn.getcwd()
end

---@return string key the working directory, followed by "-" and the git branch if there is one
function M.branch_key()
  local branch = require("tiny-term.native")()._private.git_branch(M.project_key())
  return M.project_key() .. (branch and "-" .. branch or "")
end

---The name that a mark of this file has: relative inside the working directory, else absolute.
---@param name string
---@return string
function M.normalize_path(name)
  schema.check({ name = name or false }, { name = "string" })
  return require("tiny-term.native")()._private.short_name(name, M.project_key())
end

---@param text? string
---@return string[]
local function lines_of(text)
  return (text or "") == "" and {} or vim.split(assert(text):gsub("\n$", ""), "\n")
end

---Runs a program and waits for it to end.
---@param cmd string[]
---@param cwd? string
---@return string[] stdout
---@return integer status
---@return string[] stderr
function M.get_os_command_output(cmd, cwd)
  schema.check({ cmd = cmd or false, cwd = cwd }, { cmd = { ["*"] = "string" }, cwd = "string" })
  local ok, process = pcall(vim.system, cmd, { cwd = cwd, text = true })
  if not ok then
    notify.fail("cannot run %s: %s", cmd[1], notify.cause(process))
  end
  local result = process:wait()
  return lines_of(result.stdout), result.code, lines_of(result.stderr)
end

---@param text string
---@param delimiter string plain text
---@return string[]
function M.split_string(text, delimiter)
  return vim.split(text, delimiter, { plain = true })
end

---@param text string
---@return boolean
function M.is_white_space(text)
  return not text:find("%S")
end

return M
