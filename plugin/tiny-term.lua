-- Commands and <Plug> maps. Nothing is required until one of them is used.
if vim.g.loaded_tiny_term then
  return
end
vim.g.loaded_tiny_term = true

---@param name string a function of `tiny-term.commands`
---@param ... any
---@return any
local function call(name, ...)
  local handler = require("tiny-term.commands")[name] --[[@as function]]
  return require("tiny-term.util.notify").try(handler, ...)
end

---@param name string
---@param handler string
---@param opts table as for `nvim_create_user_command`; `completer` names a handler too
local function command(name, handler, opts)
  local completer = opts.completer
  opts.completer = nil
  opts.complete = opts.complete
    or completer and function(lead, line)
      return call(completer, lead, line) or {}
    end
  vim.api.nvim_create_user_command(name, function(args)
    call(handler, args)
  end, opts)
end

---@param modes string[]
---@param name string
---@param desc string
---@param callback function
---@param expr? boolean
local function plug(modes, name, desc, callback, expr)
  for _, mode in ipairs(modes) do
    local opts = { callback = callback, desc = desc, noremap = true, expr = expr }
    vim.api.nvim_set_keymap(mode, "<Plug>(tiny-term-" .. name .. ")", "", opts)
  end
end

command("TinyTerm", "toggle", {
  desc = "Toggle a terminal",
  nargs = "*",
  range = true,
  addr = "other",
  completer = "complete_shell_command",
})
command("TinyTermOpen", "open", {
  desc = "Open a new terminal",
  nargs = "*",
  range = true,
  addr = "other",
  completer = "complete_shell_command",
})
command("TinyTermClose", "close", {
  desc = "End the current or the named terminal",
  nargs = "?",
  completer = "complete_name",
})
command("TinyTermList", "list", { desc = "List the terminals", bar = true })

command("TinyTermBuild", "build", { desc = "Build the native library", bar = true })
command("TinyTermColorize", "colorize", { desc = "Turn ANSI escapes into colours", bar = true })
command("TinyTermQuickfix", "quickfix", { desc = "Fill the quickfix list from output", bar = true })

-- The commands of named terminals. `override_ergoterm` gives them ergoterm's names as well.
for name, opts in pairs({
  New = { desc = "Start a named terminal" },
  Select = { desc = "Go to a terminal", bang = true },
  Send = { desc = "Send text to a terminal", bang = true, range = true },
  Update = { desc = "Change a terminal's settings", bang = true },
}) do
  local extended = vim.tbl_extend("error", opts, { nargs = "*", completer = "complete_named" })
  command("TinyTerm" .. name, "named", extended)
end

plug({ "n", "x" }, "send", "Send a motion or a selection to a terminal", function()
  return call("send_operator")
end, true)
plug({ "n", "t" }, "toggle", "Toggle the shell", function()
  call("toggle_shell")
end)
plug({ "n", "t" }, "next", "Next terminal tab", function()
  call("cycle", 1)
end)
plug({ "n", "t" }, "prev", "Previous terminal tab", function()
  call("cycle", -1)
end)
