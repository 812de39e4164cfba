-- Private. Calls back when the user has written files of a project.
local notify = require("tiny-term.util.notify")
local save = require("tiny-term.run.save")

local M = {}

---Writes that are no further apart than this count as one.
local QUIET_MS = 50
---How many times the callback is put off for an autocommand that is still running.
local MAX_DELAYS = 200

---@class tinyterm.Watch
---@field autocmd integer
---@field timer uv.uv_timer_t

---By root.
---@type table<string, tinyterm.Watch?>
local watches = {}

---@param file string
---@param root string
---@return boolean
local function is_in_project(file, root)
  -- A file that is a link counts both where it stands and where it leads.
  local folder = vim.uv.fs_realpath(vim.fs.dirname(file))
  return vim.iter({ folder or file, vim.uv.fs_realpath(file) }):any(function(path)
    local inside = vim.fs.relpath(root, path)
    -- A commit message is no part of the project.
    return inside ~= nil and not (inside .. "/"):find("^%.git/")
  end)
end

---@param root string
---@return boolean stopped false if the project was not watched
function M.stop(root)
  local watch = watches[root]
  if watch then
    watches[root] = nil
    watch.timer:close()
    pcall(vim.api.nvim_del_autocmd, watch.autocmd)
  end
  return watch ~= nil
end

---Forgets the writes so far, because a run that sees them is starting anyway.
---@param root string
function M.skip_pending(root)
  local watch = watches[root]
  if watch then
    watch.timer:stop()
  end
end

---@param root string
---@param on_written function
function M.start(root, on_written)
  M.stop(root)
  local timer = assert(vim.uv.new_timer())
  local real_root = vim.uv.fs_realpath(root) or root

  ---@param delays integer
  local function wait(delays)
    timer:start(QUIET_MS, 0, function()
      vim.schedule(function()
        if timer:is_closing() or timer:is_active() then
          return
        elseif vim.fn.state("x") ~= "" and delays < MAX_DELAYS then
          -- Timers also run in the middle of a `:wall`, while a formatter waits for its program.
          return wait(delays + 1)
        end
        notify.try(on_written)
      end)
    end)
  end

  local autocmd = vim.api.nvim_create_autocmd("BufWritePost", {
    desc = "tiny-term: run again when a file of the project is written",
    callback = function(ev)
      if not save.is_saving() and is_in_project(ev.match, real_root) then
        wait(0)
      end
    end,
  })
  watches[root] = { autocmd = autocmd, timer = timer }
end

return M
