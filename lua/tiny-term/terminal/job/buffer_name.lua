-- Private. Adds a suffix to the name that `jobstart` gives a terminal's buffer, in time for the
-- patterns of TermOpen autocommands to match it.
local api = vim.api
local without_autocmds = require("tiny-term.util.without_autocmds")

local M = {}

---@type string? for the job that is starting
local waiting

---The name of the dictionary watcher. It removes itself, because Neovim would otherwise look at it
---for each line that the terminal prints.
local WATCHER = api.nvim_exec2(
  [[
    function s:on_job_id(variables, key, change) abort
      call dictwatcherdel(a:variables, a:key, expand("<SID>") .. "on_job_id")
      call v:lua.require'tiny-term.terminal.job.buffer_name'.append()
    endfunction
    echo expand("<SID>") .. "on_job_id"
  ]],
  { output = true }
).output

---Public for the dictionary watcher.
function M.append()
  local suffix, name, alternate = waiting, api.nvim_buf_get_name(0), vim.fn.bufnr("#")
  waiting = nil
  if not suffix then
    return
  end
  without_autocmds({ "all" }, function()
    api.nvim_buf_set_name(0, name .. suffix)
    -- Renaming makes an empty buffer with the old name, which becomes the alternate one.
    local leftover = vim.fn.bufnr("$")
    if api.nvim_buf_get_name(leftover) == name then
      api.nvim_buf_delete(leftover, { force = true })
    end
    if alternate > 0 then
      vim.fn.setreg("#", alternate)
    end
  end)
end

---Call in the buffer in which `jobstart` is about to make a terminal.
---@param suffix string?
function M.append_at_start(suffix)
  waiting = suffix
  if suffix then
    -- Neovim sets this variable after it has named the buffer, and before it fires TermOpen.
    vim.cmd(("call dictwatcheradd(b:, 'terminal_job_id', '%s')"):format(WATCHER))
  end
end

return M
