-- Private. The terminal commands and <Plug> maps that `plugin/` defines.
local notify = require("tiny-term.util.notify")

local M = {}

---@alias tinyterm.CommandArgs vim.api.keyset.create_user_command.command_args

---@param args tinyterm.CommandArgs
---@return string? cmd
---@return tinyterm.Opts
local function request(args)
  local cmd = args.args ~= ""
      and require("tiny-term.util.expand_file_names")(args.args, { all_special = true })
    or nil
  return cmd, { count = args.count > 0 and args.count or nil }
end

---@param args tinyterm.CommandArgs
function M.toggle(args)
  require("tiny-term").toggle(request(args))
end

---@param args tinyterm.CommandArgs
function M.open(args)
  require("tiny-term").open(request(args))
end

---Neovim's own completion of shell commands would also make it expand `%`, and escape the result a
---second time.
---@param lead string
---@param line string
---@return string[]
function M.complete_shell_command(lead, line)
  local is_first_word = line:find("TinyTerm%a*%s+%S*$")
  return vim.tbl_map(
    vim.fn.fnameescape,
    vim.fn.getcompletion(lead, is_first_word and "shellcmd" or "file")
  )
end

---The shell that `toggle_shell` hid last, by the tid of the first shell at that time. Another
---directory or tab page thus has its own.
---@type table<string, tinyterm.Terminal?>
local hidden_shells = setmetatable({}, { __mode = "v" })

---Toggles shell [count]. With no count, a shell that this has hidden comes back.
function M.toggle_shell()
  local api = require("tiny-term")
  local function first_tid()
    return api.tid(nil, { count = 1 })
  end
  local first, has_count = first_tid(), require("tiny-term.util.count")() > 0
  local shell, current = hidden_shells[first], require("tiny-term.terminal").of_buffer()
  local is_in_shell = current and current.cmd == nil
  if shell and shell.buf and not (has_count or is_in_shell or shell:is_visible()) then
    shell:show()
  else
    shell = api.toggle()
  end
  -- Hiding may have moved the cursor to a window with another directory.
  hidden_shells[first_tid()] = shell and shell.closed and shell or nil
end

---Loads the library first, so that its absence is one message and not a chain of failed modules.
local function engine()
  require("tiny-term.native")()
  require("tiny-term.subscriptions")
  return require("tiny-term.terminal")
end

---The terminals that have a buffer, and the detached ones.
---@return tinyterm.Terminal[]
local function terminals()
  engine().discover()
  return vim.tbl_filter(function(term)
    return term.native:status() ~= "idle"
  end, engine().all())
end

---The terminal that a command without a name means: the current one, or the only one in view.
---@return tinyterm.Terminal
local function implied()
  local visible = {}
  for _, term in ipairs(terminals()) do
    if term.buf == vim.api.nvim_get_current_buf() then
      return term
    end
    visible[#visible + 1] = term:on_current_tab() and term or nil
  end
  return #visible == 1 and visible[1]
    or notify.fail("the cursor is in no terminal; name one, or its number in :TinyTermList")
end

---@param args tinyterm.CommandArgs
function M.close(args)
  local name = args.args
  local term = name == "" and implied()
    or vim.iter(terminals()):find(function(other)
      return other.native:name() == name or tostring(other.id) == name
    end)
    or notify.fail("no terminal is named %q", name)
  term:close()
end

---@param lead string
---@param line string
---@return string[]
function M.complete_name(lead, line)
  -- A name may have blanks, and Neovim replaces only the word that is being typed.
  local typed, names = line:match("TinyTermC%S*%s+(.*)$") or "", {}
  for _, term in ipairs(terminals()) do
    local name = term.native:name()
    names[#names + 1] = vim.startswith(name, typed) and name:sub(#typed - #lead + 1) or nil
  end
  return names
end

function M.list()
  local all, lines, width = terminals(), {}, 0
  for _, term in ipairs(all) do
    width = math.max(width, vim.api.nvim_strwidth(engine().label(term)))
  end
  for _, term in ipairs(all) do
    local label, status, code = engine().label(term), term.native:status()
    lines[#lines + 1] = ("%3d %s %s  %-11s %-7s %s"):format(
      term.id,
      engine().icon(term),
      label .. (" "):rep(width - vim.api.nvim_strwidth(label)),
      status == "failed" and "failed " .. code or status,
      term:is_visible() and "shown" or "hidden",
      vim.fn.fnamemodify(term.settings.cwd, ":~")
    )
  end
  vim.api.nvim_echo({ { #lines > 0 and table.concat(lines, "\n") or "No terminals" } }, false, {})
end

local function named()
  require("tiny-term.native")()
  return require("tiny-term.ergoterm.commands")
end

---@param args tinyterm.CommandArgs
function M.named(args)
  named().run(args)
end

---@param lead string
---@param line string
---@return string[]
function M.complete_named(lead, line)
  return named().complete(lead, line)
end

---@return string keys
function M.send_operator()
  engine()
  return require("tiny-term.send.operator").start()
end

function M.build()
  require("tiny-term.builder").in_background()
end

function M.colorize()
  require("tiny-term").colorize()
end

function M.quickfix()
  local count = require("tiny-term").quickfix()
  if count == 0 then
    notify.info("found no location in this output")
  else
    local text = ("tiny-term: listed %d location%s"):format(count, count == 1 and "" or "s")
    vim.api.nvim_echo({ { text } }, false, {})
  end
end

---@param direction 1|-1
function M.cycle(direction)
  local steps = math.max(require("tiny-term.util.count")(), 1)
  engine().cycle_tabs(direction * steps)
end

return M
