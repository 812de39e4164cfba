-- Private. `:TinyTermMark` and its completion.
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")

local M = {}

---@param index integer
local function go(index)
  local mark = marks.files.get(index)
  if not mark or mark.filename == "" then
    notify.fail("there is no mark %s", index)
  end
  marks.go(index)
end

---@type table<string, { run: function, takes?: "file"|"index" }>
local SUBCOMMANDS = {
  add = { run = marks.files.add, takes = "file" },
  remove = { run = marks.files.remove, takes = "file" },
  toggle = { run = marks.files.toggle, takes = "file" },
  set = { run = marks.files.set, takes = "index" },
  go = { run = go, takes = "index" },
  next = { run = marks.go_next },
  prev = { run = marks.go_prev },
  clear = { run = marks.files.clear },
  quickfix = { run = marks.files.to_quickfix },
  menu = { run = marks.toggle_file_menu },
  cmds = { run = marks.toggle_cmd_menu },
  save = { run = marks.save },
}
local NAMES = vim.fn.sort(vim.tbl_keys(SUBCOMMANDS))

---@param line string
local function dispatch(line)
  -- The argument is the rest of the line, so that a file name needs no escaping.
  local name = line:match("^%S*") or ""
  local argument = vim.trim(line:sub(#name + 1))
  local subcommand = SUBCOMMANDS[name == "" and "menu" or name]
  if not subcommand then
    notify.fail('unknown subcommand "%s"; valid: %s', name, table.concat(NAMES, ", "))
  elseif subcommand.takes == "index" then
    local index = tonumber(argument:match("^%d+$"))
    subcommand.run(
      index or notify.fail('%s: expected the number of a mark, got "%s"', name, argument)
    )
  elseif argument == "" then
    subcommand.run()
  elseif subcommand.takes == "file" then
    subcommand.run((argument:gsub("\\ ", " ")))
  else
    notify.fail("%s takes no argument", name)
  end
end

---@param line string what follows the command's name
function M.run(line)
  notify.try(dispatch, line)
end

---@param name? string the subcommand, once it is complete
---@param lead string
---@return string[]
local function candidates(name, lead)
  local takes = SUBCOMMANDS[name] and SUBCOMMANDS[name].takes
  if not name then
    return NAMES
  elseif name == "remove" or takes == "index" then
    local found = {}
    for index, marked in ipairs(marks.files.list()) do
      if marked.filename ~= "" then
        table.insert(found, takes == "index" and tostring(index) or marked.filename)
      end
    end
    return found
  end
  return takes == "file" and vim.fn.getcompletion(vim.fn.escape(lead, "[]*?{}$`%#"), "file") or {}
end

---@param lead string
---@param line string
---@param position integer
---@return string[]
function M.complete(lead, line, position)
  local name = line:sub(1, position):match("TinyTerm%a*%s+(%S+)%s")
  local matches = {}
  for _, candidate in ipairs(notify.try(candidates, name, (lead:gsub("\\ ", " "))) or {}) do
    -- Neovim starts a new word at any blank that is not escaped.
    local word = candidate:gsub(" ", "\\ ")
    matches[#matches + 1] = vim.startswith(word, lead) and word or nil
  end
  return matches
end

return M
