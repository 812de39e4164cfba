-- Private. Puts the current file's name into a shell command that was typed on the command line.
local notify = require("tiny-term.util.notify")

---@param name string `%` and its modifiers
---@return string
local function expand(name)
  if vim.bo.buftype == "terminal" or vim.api.nvim_buf_get_name(0) == "" then
    notify.fail("this buffer has no file name to put in place of %%")
  end
  return vim.fn.fnamemodify(vim.fn.expand("%", true), name == "%<" and ":r" or name:sub(2))
end

---Replaces each `%` and its modifiers with the name, quoted for the shell.
---@param line string
---@return string
return function(line)
  return require("tiny-term.native")()._private.run.expand_file_names(line, expand)
end
