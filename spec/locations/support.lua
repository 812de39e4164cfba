-- Bare terminals for the specs of locations and $EDITOR.
local M = {}

-- Shell functions that send what a shell's integration would: `mark C`, `report_dir`.
M.REPORTS = [[
  mark() { printf '\033]133;%s\007' "$1"; }
  report_dir() { printf '\033]7;file://box%s\007' "$1"; }
]]

-- Starts `command` in the current window. `term` is its buffer and `status` its exit status.
-- Options: `cwd`, `scrollback`, `editor`.
function M.start(nvim, command, opts)
  nvim:lua(
    [[
      local command, opts = ...
      vim.cmd.enew()
      term, status = vim.api.nvim_get_current_buf(), nil
      vim.bo.scrollback = opts.scrollback or 10000
      local cwd = vim.fs.abspath(opts.cwd or vim.fn.getcwd())
      vim.fn.jobstart(command, {
        term = true,
        cwd = cwd,
        env = opts.editor and require("tiny-term.editor").env(term) or nil,
        on_exit = function(_, code) status = code end,
      })
      require("tiny-term.terminal.job.drain").watch(vim.bo.channel, vim.b.terminal_job_pid)
      vim.keymap.set("n", "gf", require("tiny-term.locations").jump, { buffer = term })
    ]],
    type(command) == "string" and { "sh", "-c", M.REPORTS .. command } or command,
    opts or vim.empty_dict()
  )
end

-- Runs `command` to its end, and returns its status.
function M.run(nvim, command, opts)
  M.start(nvim, command, opts)
  return nvim:wait("status")
end

-- The quickfix list, as "name:line:column type text".
function M.list(nvim)
  return nvim:lua([[
    return vim.tbl_map(function(item)
      local name = vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ":p:.")
      return ("%s:%d:%d %s %s"):format(name, item.lnum, item.col, item.type, item.text)
    end, vim.fn.getqflist())
  ]])
end

-- Fills the list from `term`, and returns it.
function M.quickfix(nvim)
  nvim:lua("require('tiny-term.locations').quickfix({ buf = term })")
  return M.list(nvim)
end

-- Waits until the cursor is at "name:line:column".
function M.arrives(nvim, place)
  nvim:wait(
    [[("%s:%d:%d"):format(vim.fn.expand("%:p:."), vim.fn.line("."), vim.fn.col(".")) == ...]],
    place
  )
end

return M
