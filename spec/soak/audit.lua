-- Runs in the child: compares what the plugin believes with what Neovim and the system say.
local api = vim.api
local panes = require("tiny-term.terminal.window.panes")
local registry = require("tiny-term.terminal.registry")

local M = {}

-- Returns the first disagreement, or nothing.
function M.disagreement()
  local owners = {}
  for _, term in ipairs(registry.all()) do
    local name = ("%s (%s)"):format(term.native:name(), term.native:status())
    if (term.buf ~= nil) ~= (term.native:status() ~= "idle") then
      return name .. " has the wrong status"
    elseif
      term.buf and not (api.nvim_buf_is_loaded(term.buf) and vim.bo[term.buf].buftype == "terminal")
    then
      return name .. " has no terminal buffer"
    elseif term.buf and registry.of_buffer(term.buf) ~= term then
      return name .. " is not found by its buffer"
    elseif not registry.find(term.native:tid()) then
      return name .. " is not found by its tid"
    elseif
      term.native:_is_running()
      ~= (term.buf ~= nil and pcall(vim.fn.jobpid, vim.bo[term.buf].channel))
    then
      return name .. " and its job disagree"
    end
    owners[term.buf or 0] = term
  end
  for _, buf in ipairs(api.nvim_list_bufs()) do
    if vim.bo[buf].buftype == "terminal" and not owners[buf] then
      return "buffer " .. buf .. " is nobody's"
    end
  end
  for win, pane in pairs(panes.by_window) do
    if not panes.shows(win, pane.term.buf) then
      return ("the %s pane of %s does not show it"):format(pane.position, pane.term.native:name())
    end
  end
  if vim.o.cmdheight ~= 1 then
    return "the command line has grown"
  elseif vim.bo.buftype ~= "terminal" and api.nvim_get_mode().mode ~= "n" then
    return "a file is in mode " .. api.nvim_get_mode().mode
  end
end

-- Puts the editor back to one empty window.
function M.clear()
  -- Diagnostics stay until their command passes, so the last build is one that gets fixed.
  for _, status in ipairs({ 1, 0 }) do
    vim.fn.writefile({ status == 1 and "echo a.txt:1:1: error: x; exit 1" or "" }, "build.sh")
    local term = require("tiny-term").run("sh build.sh", { diagnostics = true })
    assert(vim.wait(20000, function()
      return vim.deep_equal(
        { term.cmd, select(2, term.native:status()) },
        { "sh build.sh", status }
      )
    end))
  end
  require("tiny-term.ergoterm").cleanup_all({ force = true })
  rawset(_G, "Snacks", nil)
  vim.cmd("silent tabnew | silent tabonly")
  for _, buf in ipairs(api.nvim_list_bufs()) do
    if buf ~= api.nvim_get_current_buf() and vim.bo[buf].buftype == "" then
      api.nvim_buf_delete(buf, { force = true })
    end
  end
end

function M.census()
  local timers = 0
  vim.uv.walk(function(handle)
    timers = timers + (handle:get_type() == "timer" and handle:is_active() and 1 or 0)
  end)
  local autocommands = {}
  for _, autocommand in ipairs(api.nvim_get_autocmds({})) do
    -- matchparen leaves a SafeState autocommand for a quiet moment.
    local group = autocommand.event ~= "SafeState" and (autocommand.group_name or "no group")
    autocommands[group or ""] = group and (autocommands[group] or 0) + 1 or nil
  end
  return {
    processes = #api.nvim_get_proc_children(vim.fn.getpid()),
    buffers = #api.nvim_list_bufs(),
    windows = #api.nvim_list_wins(),
    timers = timers,
    autocommands = autocommands,
  }
end

-- Remembers the terminals that exist now, without keeping them alive.
local seen = setmetatable({}, { __mode = "k" })
function M.note_terminals()
  for _, term in ipairs(registry.all()) do
    seen[term.native] = true
  end
end

-- Lua's kilobytes, and how many terminals of the core are still held by anything.
function M.memory()
  jit.flush()
  for _ = 1, 4 do
    collectgarbage()
  end
  return { kilobytes = collectgarbage("count"), terminals = vim.tbl_count(seen) }
end

return M
