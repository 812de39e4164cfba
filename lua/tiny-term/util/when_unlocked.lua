-- Private. Neovim refuses to close windows and buffers in an expression mapping, in the
-- command-line window and in some autocommands, and callers close terminals from all of those.
local notify = require("tiny-term.util.notify")

---Runs `change` now, or else as soon as Neovim allows. It must be safe to run again after failing.
---@param change function
local function when_unlocked(change)
  if vim.fn.getcmdwintype() ~= "" then
    vim.api.nvim_create_autocmd("CmdwinLeave", {
      once = true,
      callback = vim.schedule_wrap(function()
        when_unlocked(change)
      end),
    })
  elseif not pcall(change) then
    vim.schedule(function()
      notify.try(change)
    end)
  end
end

return when_unlocked
