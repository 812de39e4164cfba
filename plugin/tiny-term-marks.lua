-- :TinyTermMark and its <Plug> maps. Nothing is required until one of them is used.

---Calls a function of the command's module. Loading it fails if no more files can be opened.
---@param name "run"|"complete"
---@param ... any
---@return any
local function call_command(name, ...)
  local ok, command = pcall(require, "tiny-term.marks.command")
  if ok then
    return command[name](...)
  end
  local cause = tostring(command):gsub("\n.*", ""):gsub("^%S-%.lua:%d+: ", "")
  vim.notify("tiny-term: " .. cause, vim.log.levels.ERROR)
end

vim.api.nvim_create_user_command("TinyTermMark", function(call)
  call_command("run", call.args)
end, {
  nargs = "*",
  complete = function(...)
    return call_command("complete", ...) or {}
  end,
  desc = "Mark files, go to them, or edit the list",
})

---@param name string
---@param description string
---@param argument? fun(): integer
local function plug(name, description, argument)
  vim.api.nvim_set_keymap("n", ("<Plug>(tiny-term-mark-%s)"):format(name), "", {
    desc = description,
    callback = function()
      call_command("run", argument and name .. " " .. argument() or name)
    end,
  })
end

local function count()
  return vim.v.count1
end

plug("add", "Mark this file")
plug("remove", "Unmark this file")
plug("toggle", "Mark or unmark this file")
plug("set", "Make this file mark [count]", count)
plug("go", "Go to mark [count]", count)
plug("next", "Go to the next mark")
plug("prev", "Go to the previous mark")
plug("quickfix", "List the marks in the quickfix window")
plug("menu", "Toggle the menu of marks")
plug("cmds", "Toggle the menu of saved commands")
