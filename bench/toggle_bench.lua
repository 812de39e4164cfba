-- Hiding and showing a terminal, against bare Neovim and Snacks. Each rival opens and closes
-- its own terminal in every round, so that none pays for another's autocommands.
-- The plugins have their default options, and what they put off for later is timed too.
local bench = require("bench.support")
local tt = require("tiny-term")

local api = vim.api
local CALLS, ROUNDS = 100, 21

vim.o.showmode = false
vim.o.shell = "/bin/sh"
-- Snacks reports each terminal that is closed as a failure.
vim.notify = function() end

local WINDOWS = {
  bottom = { split = "below", win = -1, height = 15 },
  float = { relative = "editor", row = 2, col = 8, width = 64, height = 19 },
}

local function wipe(buf)
  vim.fn.jobstop(vim.bo[buf].channel)
  vim.fn.jobwait({ vim.bo[buf].channel })
  api.nvim_buf_delete(buf, { force = true })
end

-- The seconds for one call of `toggle` that hides and one that shows, each with its deferred work.
local function time_both(toggle)
  local function press()
    local is_done = false
    toggle()
    vim.schedule(function()
      is_done = true
    end)
    vim.wait(1000, function()
      return is_done
    end, 0)
  end
  return 2 * bench.time(press, 2 * CALLS)
end

local function bare(position)
  local buf = api.nvim_create_buf(false, true)
  local win = api.nvim_open_win(buf, true, WINDOWS[position])
  vim.fn.jobstart({ position == "float" and "cat" or "/bin/sh" }, { term = true })
  local seconds = time_both(function()
    if win then
      win = api.nvim_win_close(win, true)
    else
      win = api.nvim_open_win(buf, true, WINDOWS[position])
    end
  end)
  wipe(buf)
  return seconds
end

local function toggling(module, position)
  -- A shell opens at the bottom, and a command in a float.
  local cmd = position == "float" and "cat" or nil
  local term = module.toggle(cmd)
  local seconds = time_both(function()
    module.toggle(cmd)
  end)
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
    snacks = snacks and with(toggling, snacks, position) or nil,
  })
  bench.ratio("tiny-term, " .. case, times.ours, times.bare)
  if snacks then
    bench.ratio("Snacks", times.snacks, times.bare)
    bench.ratio("Snacks over tiny-term", times.snacks, times.ours)
  end
end
