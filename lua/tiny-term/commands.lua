-- Private. The terminal commands and <Plug> maps that `plugin/` defines.
local notify = require("tiny-term.util.notify")

local M = {}

---@alias tinyterm.CommandArgs vim.api.keyset.create_user_command.command_args

---@param args tinyterm.CommandArgs
---@return string? cmd
---@return tinyterm.Opts
local function request(args)
  return args.args ~= "" and args.args or nil, { count = args.count > 0 and args.count or nil }
end

---@param args tinyterm.CommandArgs
function M.toggle(args)
  require("tiny-term").toggle(request(args))
end

---@param args tinyterm.CommandArgs
function M.open(args)
  require("tiny-term").open(request(args))
end

---Those with a buffer, and the detached ones.
---@return tinyterm.Terminal[]
local function terminals()
  require("tiny-term.native")()
  require("tiny-term.terminal.session.tmux").discover()
  return vim.tbl_filter(function(term)
    return term.native:status() ~= "idle"
  end, require("tiny-term.terminal.registry").all())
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
    width = math.max(width, vim.api.nvim_strwidth(term.native:_label()))
  end
  for _, term in ipairs(all) do
    local label, status, code = term.native:_label(), term.native:status()
    lines[#lines + 1] = ("%3d %s %s  %-11s %-7s %s"):format(
      term.id,
      term.native:_icon(),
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
  named()
  vim.o.operatorfunc = "v:lua.require'tiny-term.ergoterm.commands'.operator"
  return "g@"
end

function M.build()
  require("tiny-term.builder").in_background()
end

function M.colorize()
  require("tiny-term").colorize()
end

function M.quickfix()
  if require("tiny-term").quickfix() == 0 then
    notify.info("found no location in this output")
  end
end

---@param direction 1|-1
function M.cycle(direction)
  require("tiny-term.native")()
  local steps = math.max(require("tiny-term.util.count")(), 1)
  require("tiny-term.terminal.tabs").cycle(direction * steps)
end

return M
