-- Private. Lets `:wqa` through, which Neovim 0.11 refuses with E948 while there is a terminal.
--
-- ExitPre does not say which command is quitting, and it also fires for a quit that is then
-- refused. So no job is ever ended here. Instead, once nothing is left to write, `:qa` takes over:
-- it does not mind terminals, and at that point every way of quitting does the same.
local without_autocmds = require("tiny-term.util.without_autocmds")

local M = {}

local GROUP = "tiny-term.quit"
local keys = vim.api.nvim_create_namespace(GROUP)

---Whether another plugin's terminal is open. E948 then stands, to protect that one.
---@return boolean
local function has_foreign_terminal()
  return vim.iter(vim.api.nvim_list_bufs()):any(function(buf)
    return vim.bo[buf].buftype == "terminal" and not vim.b[buf].tiny_term
  end)
end

---@return integer[]
local function unsaved()
  return vim.tbl_filter(function(buf)
    return vim.bo[buf].modified
  end, vim.api.nvim_list_bufs())
end

local function quit_if_saved()
  if #unsaved() == 0 then
    without_autocmds({ "QuitPre", "ExitPre" }, vim.cmd.qall)
  end
end

local function stop_watching()
  vim.on_key(nil, keys)
  vim.api.nvim_create_augroup(GROUP, {})
end

---With unsaved changes, either `:qa` is about to be refused or `:wqa` is about to write. A write
---that comes before the user has typed anything means the latter.
local function quit_after_writes()
  local no_key_typed = true
  vim.on_key(function()
    no_key_typed = false
  end, keys)
  vim.api.nvim_create_autocmd("BufWritePost", {
    group = GROUP,
    nested = true,
    callback = function()
      if no_key_typed then
        no_key_typed = false
        -- Called from a script, `:wqa` writes no more files once it has met a terminal.
        for _, buf in ipairs(unsaved()) do
          pcall(vim.api.nvim_buf_call, buf, vim.cmd.update)
        end
        quit_if_saved()
      end
    end,
  })
  -- A buffer that a plugin writes with BufWriteCmd has no BufWritePost.
  vim.schedule(function()
    if no_key_typed then
      quit_if_saved()
    end
    stop_watching()
  end)
end

---Call on QuitPre. An ExitPre handler that is made now runs after all the others.
function M.prepare()
  stop_watching()
  local newest = vim.fn.max(vim.api.nvim_list_wins())
  local id = vim.api.nvim_create_autocmd("ExitPre", {
    group = GROUP,
    nested = true,
    callback = function()
      -- Plugins that guard against `:q` do so by opening one more window for it to close.
      local is_diverted = vim.fn.max(vim.api.nvim_list_wins()) > newest
      if not (is_diverted or has_foreign_terminal()) then
        quit_if_saved()
        quit_after_writes()
      end
    end,
  })
  vim.schedule(function()
    pcall(vim.api.nvim_del_autocmd, id)
  end)
end

return M
