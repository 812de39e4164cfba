-- Private. Puts file names into a shell command that was typed on the command line.
local notify = require("tiny-term.util.notify")

---@param special string such as `%` or `<cfile>`, with its modifiers
---@return string[] words
local function expand(special)
  local name = special:match("^[^:]*") --[[@as string]]
  local modifiers = special:sub(#name + 1)
  if name:find("<$") then
    name, modifiers = name:sub(1, -2), ":r"
  end
  local words = name == "##" and vim.fn.argv() or { vim.fn.expand(name, true) }
  if (words[1] or "") == "" or name == "%" and vim.bo.buftype == "terminal" then
    notify.fail("there is no file name or word to put in place of %s", name)
  end
  return vim.tbl_map(function(word)
    return vim.fn.fnamemodify(word, modifiers)
  end, words --[[@as string[] ]])
end

---Replaces each `%` and its modifiers with the current file's name, quoted for the shell.
---@param line string
---@param opts? { all_special?: boolean } `all_special` also replaces the rest of |cmdline-special|
---@return string
return function(line, opts)
  local all_special = opts ~= nil and opts.all_special == true
  return require("tiny-term.native")()._private.run.expand_file_names(line, all_special, expand)
end
