-- :TinyTermMark and its <Plug> maps. Nothing is required until one of them is used.
local function command()
  return require("tiny-term.marks.command")
end

vim.api.nvim_create_user_command("TinyTermMark", function(call)
  command().run(call.args)
end, {
  nargs = "*",
  complete = function(...)
    return command().complete(...)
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
      command().run(argument and name .. " " .. argument() or name)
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
