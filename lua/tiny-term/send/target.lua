-- Private. Decides which terminal gets the text of the operator, of cells and of context templates.
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")
local terminals = require("tiny-term.picker.terminals")

local M = {}

---Whether a terminal runs, or would be started by text that is sent to it.
---@param term tinyterm.Terminal
---@return boolean
local function can_receive(term)
  return engine.is_running(term) or not term.buf
end

---The best of the terminals that `matches` accepts: one that runs and is shown on this tab page, or
---else the one that runs and was entered last.
---@param matches fun(term: tinyterm.Terminal): any
---@return tinyterm.Terminal?
local function nearest(matches)
  local function is_candidate(term)
    return engine.is_running(term) and matches(term)
  end
  local function is_shown_candidate(term)
    return is_candidate(term) and term:on_current_tab()
  end
  local entered = engine.by_last_entry()
  return vim.iter(entered):find(is_shown_candidate)
    or vim.iter(engine.active()):rfind(is_shown_candidate)
    or vim.iter(entered):find(is_candidate)
end

---@param name string a terminal's name, or its number in `:TinyTermList`
---@return tinyterm.Terminal?
local function find(name)
  local function is_named(term)
    return term.native:name() == name
  end
  engine.discover()
  local named = vim.tbl_filter(is_named, engine.all())
  return nearest(is_named)
    or vim.iter(named):rfind(can_receive)
    or named[#named]
    or engine.get(tonumber(name) --[[@as integer?]])
end

---@param name string a terminal's name, or its number in `:TinyTermList`
---@return tinyterm.Terminal
function M.named(name)
  return find(name) or notify.fail("no terminal is named %q", name)
end

---The terminal that the current buffer is tied to. If that has been closed, another of the same
---name takes its place, but never just any other: that could be a shell in place of a REPL.
---@return tinyterm.Terminal?
function M.tied()
  local tie = vim.b.tiny_term_target
  if not tie then
    return nil
  end
  local term = engine.get(tie.id)
  return term and can_receive(term) and term
    or find(tie.name)
    or term
    or notify.fail("this buffer's target %s is closed; :TinyTermTarget! unties it", tie.name)
end

---@param buf integer
---@param term tinyterm.Terminal? nil unties the buffer
function M.tie(buf, term)
  vim.b[buf].tiny_term_target = term and { id = term.id, name = term.native:name() }
end

---Calls `action` with a terminal that the user picks from those that can receive text.
---@param action fun(term: tinyterm.Terminal)
function M.choose(action)
  terminals.choose("Send to a terminal", function(term)
    notify.try(action, term)
  end, can_receive)
end

---Calls `action` with the current buffer's target, which the user picks if none is implied.
---@param action fun(term: tinyterm.Terminal)
function M.with(action)
  local target = M.tied()
    or nearest(function(term)
      return term.settings.send_target or terminals.universal
    end)
  if target then
    action(target)
  else
    M.choose(action)
  end
end

return M
