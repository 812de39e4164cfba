-- Private. The commands of named terminals, under our names and under ergoterm's.
local arguments = require("tiny-term.ergoterm.arguments")
local config = require("tiny-term.ergoterm.config")
local engine = require("tiny-term.terminal")
local ergoterm = require("tiny-term.ergoterm")
local notify = require("tiny-term.util.notify")
local selection = require("tiny-term.send.selection")
local send = require("tiny-term.send")
local send_target = require("tiny-term.send.target")
local translate = require("tiny-term.ergoterm.translate")

local M = {}

---@param rules table
---@param without? string[]
---@return table
local function targeted(rules, without)
  rules = vim.tbl_extend("error", rules, { target = "string" })
  for _, key in ipairs(without or {}) do
    rules[key] = nil
  end
  return rules
end

---`send` checks the action once an older name has been translated. Completion offers the present ones.
local SEND = { text = "string", action = send.OPTS.action .. "|string" }

local RULES = {
  New = config.SETTINGS,
  Select = targeted({}),
  Send = targeted(vim.tbl_extend("force", send.OPTS, SEND)),
  Update = targeted(config.SETTINGS, config.FIXED),
  Inspect = targeted({}),
  ToggleUniversalSelection = {},
}

local SOURCES = {
  target = function()
    return vim.tbl_map(function(named)
      return named.name
    end, ergoterm.get_all())
  end,
  decorator = function()
    return vim.fn.sort(vim.tbl_keys(send.decorators()))
  end,
  cmd = function(typed)
    return typed ~= "" and vim.fn.getcompletion(typed, "shellcmd") or {}
  end,
  dir = function(typed)
    return { "git_dir", unpack(vim.fn.getcompletion(typed, "dir")) }
  end,
}

---Calls `action` with the terminal that a bang or `target=` means, or with the one that is picked.
---@param target string?
---@param bang boolean
---@param prompt string
---@param action? tinyterm.NamedCallback the picker's own actions by default
local function with_terminal(target, bang, prompt, action)
  if target and bang then
    notify.fail("give either ! or target=, not both")
  elseif not (target or bang) then
    return ergoterm.select({ prompt = prompt, callbacks = action })
  elseif target then
    engine.discover()
  end
  local named = target
      and (ergoterm.get_by_name(target) or notify.fail("no terminal is named %q", target))
    or ergoterm.get_target_for_bang()
    or notify.fail("! means the last focused terminal, and there is none")
  if action then
    return action(named)
  end
  named:focus()
end

---@type table<string, fun(parsed: table, args: tinyterm.CommandArgs, target: string?)>
local COMMANDS = {}

function COMMANDS.New(parsed)
  local named = ergoterm:new(parsed):focus()
  if not (named:is_active() or named:is_cleaned_up()) then
    named:cleanup({ force = true })
  end
end

function COMMANDS.Select(_, args, target)
  with_terminal(target, args.bang, "Go to a terminal")
end

function COMMANDS.Send(parsed, args, target)
  local lines = parsed.text and { parsed.text } or selection.of_command(args)
  local tied = not target and send_target.tied()
  if tied then
    return send.send(tied, lines, translate.send_options(parsed))
  end
  with_terminal(target, args.bang, "Send to a terminal", function(named)
    named:send(lines, parsed)
  end)
end

function COMMANDS.Update(parsed, args, target)
  with_terminal(target, args.bang, "Update a terminal", function(named)
    named:update(parsed, { deep_merge = true })
  end)
end

function COMMANDS.Inspect(_, args, target)
  with_terminal(target, args.bang, "Inspect a terminal", function(named)
    vim.print(vim.tbl_extend("force", {}, named))
  end)
end

function COMMANDS.ToggleUniversalSelection()
  notify.info(
    "universal selection is " .. (ergoterm.toggle_universal_selection() and "on" or "off")
  )
end

---@param args tinyterm.CommandArgs
function M.run(args)
  local name = args.name:match("Term(.*)") --[[@as string]]
  local parsed = arguments.parse(args.args, RULES[name] --[[@as table]])
  -- ergoterm's own commands expand `%` and its kin. Ours send text as it was typed.
  for _, key in ipairs(args.name:find("^Term") and { "cmd", "text" } or {}) do
    parsed[key] = parsed[key] and vim.fn.expandcmd(parsed[key])
  end
  local target = parsed.target
  parsed.target = nil
  COMMANDS[name](parsed, args, target)
end

---@param lead string
---@param line string
---@return string[]
function M.complete(lead, line)
  local typed = line:match("Term(%u%a*)") or ""
  for name, rules in pairs(RULES) do
    if vim.startswith(name, typed) then
      return arguments.complete(lead, rules, SOURCES)
    end
  end
  return {}
end

---Sessions of earlier releases name this function in 'operatorfunc'.
M.operator = require("tiny-term.send.operator").operatorfunc

return M
