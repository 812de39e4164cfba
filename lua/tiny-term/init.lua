-- tiny-term: terminals, marks, key chains and coloured output. See `:help tiny-term`.
--
-- Callers wrap and replace these functions as they do Snacks.terminal's, so each reaches the
-- others through the table. Nothing here loads the native library before it is needed.

---@class tinyterm
---@overload fun(cmd?: tinyterm.Command, opts?: tinyterm.Opts): tinyterm.Terminal?
local M = setmetatable({}, {
  __call = function(self, ...)
    return self.toggle(...)
  end,
})

---`:checkhealth snacks` reads this from whatever is in `Snacks.terminal`.
M.meta = { desc = "Terminals, by tiny-term" }

local function snacks_override()
  local override = require("tiny-term.snacks.override")
  override.set_api(M)
  return override
end

local has_profiles = false

---Loads the library first, so that its absence is one message and not a chain of failed modules.
local function lookup()
  require("tiny-term.native")()
  if not has_profiles then
    -- A bare `Snacks.terminal = require("tiny-term")` needs the profile too, and gives no notice.
    has_profiles = true
    snacks_override()
    require("tiny-term.profiles").register(require("tiny-term.snacks.profile"))
  end
  return require("tiny-term.lookup")
end

---Starts the first build of a fresh clone. A stale library is noticed only when it is loaded.
local function build_if_missing()
  local lua_folder = assert(debug.getinfo(1, "S")).source:sub(2, -#"/tiny-term/init.lua" - 1)
  local library = lua_folder .. "/tiny_term_native"
  if not (vim.uv.fs_stat(library .. ".so") or vim.uv.fs_stat(library .. ".dll")) then
    pcall(require("tiny-term.native"))
  end
end

---@param opts? tinyterm.Config
---@return tinyterm
function M.setup(opts)
  build_if_missing()
  local is_empty = opts == nil or type(opts) == "table" and next(opts) == nil
  -- With no options there is nothing to check, and nothing to undo unless there were some before.
  if not is_empty or package.loaded["tiny-term.config"] then
    require("tiny-term.setup")(M, opts or {})
  end
  return M
end

---Starts a new terminal and shows it.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal
function M.open(cmd, opts)
  return lookup().open(cmd, opts)
end

---Finds a terminal, or opens it unless `opts.create` is false.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal? term
---@return boolean created
function M.get(cmd, opts)
  local term = lookup().find(cmd, opts)
  if term or opts and opts.create == false then
    return term, false
  end
  return M.open(cmd, lookup().options_to_open(cmd, opts)), true
end

---The terminal that `toggle` and `focus` mean.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal? term
---@return boolean created
local function find_or_open(cmd, opts)
  local shell = lookup().current_shell(cmd, opts)
  if shell then
    return shell, false
  end
  return M.get(cmd, opts)
end

---Shows a terminal if it is hidden, and hides it if it is shown.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal?
function M.toggle(cmd, opts)
  local term, created = find_or_open(cmd, opts)
  if term and not created then
    term:toggle()
  end
  return term
end

---Goes into a terminal, or hides it if the cursor is there already.
---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return tinyterm.Terminal?
function M.focus(cmd, opts)
  local term, created = find_or_open(cmd, opts)
  if not term or created then
    return term
  elseif term.buf == vim.api.nvim_get_current_buf() then
    term:hide()
  else
    term:show()
    lookup().enter(term)
  end
  return term
end

---The terminals that have a buffer, oldest first.
---@return tinyterm.Terminal[]
function M.list()
  return lookup().list()
end

---@param cmd? tinyterm.Command
---@param opts? tinyterm.Opts
---@return string
function M.tid(cmd, opts)
  return lookup().tid(cmd, opts)
end

---Splits a command line into words. A list comes back as it is.
---@param cmd string|string[]
---@return string[]
function M.parse(cmd)
  return require("tiny-term.native")().parse(cmd)
end

---Turns the ANSI escapes of a buffer into colours.
---@param opts? tinyterm.ColorizeOpts
function M.colorize(opts)
  require("tiny-term.native")()
  return require("tiny-term.colorize").colorize(opts)
end

---Makes a quickfix list of the locations in a terminal or any other buffer.
---@param opts? tinyterm.QuickfixOpts
---@return integer count
function M.quickfix(opts)
  require("tiny-term.native")()
  return require("tiny-term.locations").quickfix(opts)
end

---Writes the modified files and runs a command in a split, listing its locations as they come.
---@param cmd tinyterm.Command
---@param opts? tinyterm.RunOpts
---@return tinyterm.Terminal
function M.run(cmd, opts)
  require("tiny-term.native")()
  return require("tiny-term.run").run(cmd, opts)
end

---Repeats the last run, or the last command in a shell that failed with locations.
---@return tinyterm.Terminal?
function M.rerun()
  require("tiny-term.native")()
  return require("tiny-term.run").rerun()
end

---What the project can run, from its manifests and its saved commands.
---@return tinyterm.Task[]
function M.tasks()
  require("tiny-term.native")()
  return require("tiny-term.run.tasks").list()
end

---Fills in the placeholders of `template`, such as `{position}`, and sends it to a terminal.
---@param template string
---@param opts? tinyterm.ContextOpts
function M.send_context(template, opts)
  lookup()
  require("tiny-term.send.context").send(template, opts)
end

---The terminals that wait, have failed or report progress, for a status line.
---@return string
function M.statusline()
  return package.loaded["tiny-term.subscriptions"] and require("tiny-term.attention").statusline()
    or ""
end

---@return tinyterm
function M.override_snacks()
  snacks_override().override()
  return M
end

---@return tinyterm
function M.override_harpoon()
  require("tiny-term.harpoon.override")()
  require("tiny-term.harpoon2.override")()
  return M
end

---@return tinyterm
function M.override_ergoterm()
  require("tiny-term.ergoterm.override")()
  return M
end

---@return tinyterm
function M.override_toggleterm()
  require("tiny-term.toggleterm.override")()
  return M
end

-- Nothing tells us of the assignment `Snacks.terminal = require("tiny-term")`. So Snacks' own module
-- gets its forwarders in any case: now, or else when it is first required.
if package.loaded["snacks.terminal"] then
  snacks_override().forward(package.loaded["snacks.terminal"])
elseif not package.preload["snacks.terminal"] then
  package.preload["snacks.terminal"] = function()
    return snacks_override().load()
  end
end

return M
