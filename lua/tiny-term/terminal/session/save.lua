-- Private. Adds our terminals to a session file.
--
-- Neovim's sessions know a terminal only by its buffer's name, from which they would start the
-- bare program again. Two added lines hand our records to `restore.lua` instead.
local record = require("tiny-term.terminal.session.record")
local registry = require("tiny-term.terminal.registry")

local core = require("tiny-term.native")()._private.terminal

local M = {}

---The call is under `pcall`, so that the session still opens without the plugin.
local CALL = 'lua pcall(function() require("%s").%s end)'
local MODULE = "tiny-term.terminal.session"

---The commands of a session file that take the name of a buffer or a directory.
local TAKES_A_NAME =
  vim.regex([[\v^\s*(if bufexists\(|(silent file|badd|balt|edit|tabedit|[lt]?cd|\$argadd) )]])

---Neovim writes a newline in a name as it is, behind a backslash, which cuts the command in two.
---This puts each such command on one line, as a string for |:execute|.
---@param lines string[]
---@return string[]
local function join_cut_commands(lines)
  local joined, parts = {}, {}
  for _, line in ipairs(lines) do
    local is_cut = #line:reverse():match("^\\*") % 2 == 1
    if parts[1] or is_cut and TAKES_A_NAME:match_str(line) then
      parts[#parts + 1] = line:gsub('[\\"]', "\\%0")
    else
      joined[#joined + 1] = line
    end
    if parts[1] and not is_cut then
      joined[#joined + 1], parts = ('execute "%s"'):format(table.concat(parts, "\\n")), {}
    end
  end
  return joined
end

---Adds our terminals to the session file that has just been written.
function M.add_terminals()
  if not vim.o.sessionoptions:find("terminal") then
    return
  end
  local buffers = vim.tbl_map(function(term)
    -- A command that has ended gets no record, and is not run again, by us or by Neovim.
    local comes_back = term.native:_is_running() and term.settings.restart_with_session ~= false
    local described = comes_back and record.describe(term) or nil
    return { pid = vim.b[term.buf].terminal_job_pid or 0, record = described }
  end, registry.active())
  local lines = vim.fn.readfile(vim.v.this_session)
  if #buffers > 0 and not (lines[1] or ""):find(MODULE, 1, true) then
    lines = join_cut_commands(lines)
    table.insert(lines, 1, CALL:format(MODULE, ("expect(%q)"):format(core.format_session(buffers))))
    -- The last line is a modeline, which has to stay last.
    table.insert(lines, #lines, CALL:format(MODULE, "restore()"))
    vim.fn.writefile(lines, vim.v.this_session)
  end
end

---Call as Neovim exits. Session plugins save from VimLeavePre, where SessionWritePost does not fire,
---so a session file that is only seconds old may still lack our terminals.
function M.add_terminals_if_missed()
  local stat = vim.uv.fs_stat(vim.v.this_session)
  if stat and os.time() - stat.mtime.sec < 10 then
    M.add_terminals()
  end
end

return M
