-- Hiding and showing a terminal, against bare Neovim and Snacks. Each rival opens and closes
-- its own terminal in every round, so that none pays for another's autocommands.
local bench = require("bench.support")
local tt = require("tiny-term")

local api = vim.api
local CALLS, ROUNDS = 100, 21

vim.o.showmode = false
vim.o.shell = "/bin/sh"

local WINDOWS = {
  bottom = { split = "below", win = -1, height = 10 },
  float = { relative = "editor", row = 2, col = 8, width = 64, height = 19 },
}

local function wipe(buf)
  vim.fn.jobstop(vim.bo[buf].channel)
  vim.fn.jobwait({ vim.bo[buf].channel })
  api.nvim_buf_delete(buf, { force = true })
end

local function bare(position)
  local buf = api.nvim_create_buf(false, true)
  local win = api.nvim_open_win(buf, true, WINDOWS[position])
  vim.fn.jobstart({ "cat" }, { term = true })
  local seconds = bench.time(function()
    api.nvim_win_close(win, true)
    win = api.nvim_open_win(buf, true, WINDOWS[position])
  end, CALLS)
  wipe(buf)
  return seconds
end

local function toggling(module, position, by_lookup)
  local size = WINDOWS[position]
  local opts =
    { auto_close = false, win = { position = position, height = size.height, width = size.width } }
  local term = module.toggle({ "cat" }, opts)
  local seconds = bench.time(function()
    if by_lookup then
      module.toggle({ "cat" }, opts)
      module.toggle({ "cat" }, opts)
    else
      term:hide()
      term:show()
    end
  end, CALLS)
  term:close()
  vim.wait(20)
  return seconds
end

local snacks = bench.peer("snacks.nvim") and require("snacks").terminal

bench.heading("Hide plus show, over nvim_win_close plus nvim_open_win")
for _, case in ipairs({ "bottom", "float", "bottom, with a sign column" }) do
  local position = case:match("%a+")
  vim.o.signcolumn = case == position and "auto" or "yes"
  local function with(measure, ...)
    local arguments = { ... }
    return function()
      return measure(unpack(arguments))
    end
  end
  local times = bench.race(ROUNDS, {
    bare = with(bare, position),
    ours = with(toggling, tt, position),
    lookup = with(toggling, tt, position, true),
    snacks = snacks and with(toggling, snacks, position) or nil,
  })
  bench.ratio("tiny-term, " .. case, times.ours, times.bare, "at most 2, aiming at 1.5")
  bench.ratio("the same through toggle(cmd, opts)", times.lookup, times.bare, "at most 2")
  if snacks then
    bench.ratio("Snacks", times.snacks, times.bare)
  end
end
