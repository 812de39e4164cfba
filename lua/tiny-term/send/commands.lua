-- Private. The commands and <Plug> maps that `plugin/tiny-term-send.lua` defines.
local cells = require("tiny-term.send.cells")
local context = require("tiny-term.send.context")
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local selection = require("tiny-term.send.selection")
local target = require("tiny-term.send.target")

local core = require("tiny-term.native")()._private.send

local M = {}

M.cell = cells.send

function M.interrupt()
  target.with(engine.interrupt)
end

---@param args tinyterm.CommandArgs
function M.target(args)
  local buf = vim.api.nvim_get_current_buf()
  if args.bang and args.args ~= "" then
    notify.fail("give either ! or a name, not both")
  elseif args.bang or args.args ~= "" then
    return target.tie(buf, not args.bang and target.named(args.args) or nil)
  end
  target.choose(function(term)
    target.tie(buf, term)
    notify.info("this buffer sends to " .. engine.label(term))
  end)
end

---@param args tinyterm.CommandArgs
function M.context(args)
  local to, template = args.args:match("^to=(%S+)%s*(.*)")
  template = template or args.args
  local subject = args.range > 0
      and {
        first = args.line1,
        last = args.line2,
        lines = selection.of_command(args),
        is_selected = true,
      }
    or nil
  context.send(
    template ~= "" and template or "{position}",
    { to = to, submit = args.bang },
    subject
  )
end

---@param typed string
---@return string[] names the names of terminals that start with `typed`
local function names_from(typed)
  engine.discover()
  local names = {}
  for _, term in ipairs(engine.all()) do
    local name = term.native:name()
    if vim.startswith(name, typed) and not vim.list_contains(names, name) then
      names[#names + 1] = name
    end
  end
  return names
end

---@param lead string
---@param line string
---@return string[]
function M.complete_target(lead, line)
  -- A name may have blanks, and Neovim replaces only the word that is being typed.
  local typed = line:match("TinyTermT%S*%s+(.*)$") or ""
  return vim.tbl_map(function(name)
    return name:sub(#typed - #lead + 1)
  end, names_from(typed))
end

---@param lead string
---@return string[]
function M.complete_context(lead)
  local is_name = vim.startswith(lead, "to=")
  local format = is_name and "to=%s" or "{%s}"
  return vim
    .iter(is_name and names_from("") or core.PLACEHOLDERS)
    :map(function(word)
      return format:format(word)
    end)
    :filter(function(word)
      return vim.startswith(word, lead) and not word:find("%s")
    end)
    :totable()
end

return M
