-- Toggling, the tab bar and output, against bare Neovim and Snacks. Each rival opens and closes
-- its own terminal in every round, so that none pays for another's autocommands.
local bench = require("bench.support")
local tt = require("tiny-term")

local api = vim.api
local CALLS, ROUNDS = 300, 15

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

-- Through `toggle(cmd, opts)`, as a key would, so that finding the terminal is counted too.
local function toggling(module, position)
  local size = WINDOWS[position]
  local opts =
    { auto_close = false, win = { position = position, height = size.height, width = size.width } }
  local term = module.toggle({ "cat" }, opts)
  local seconds = bench.time(function()
    module.toggle({ "cat" }, opts)
    module.toggle({ "cat" }, opts)
  end, CALLS)
  term:close()
  vim.wait(20)
  return seconds
end

local snacks = bench.peer("snacks.nvim") and require("snacks").terminal

bench.heading("Hide plus show, over nvim_win_close plus nvim_open_win")
for _, position in ipairs({ "bottom", "float" }) do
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
  bench.ratio("tiny-term, " .. position, times.ours, times.bare, "at most 2, aiming at 1.5")
  if snacks then
    bench.ratio("Snacks, " .. position, times.snacks, times.bare)
  end
end

local function among(count)
  return function(measure)
    for number = 1, count do
      tt.open({ "cat" }, { count = number, win = { position = "bottom", height = 10 } })
    end
    local seconds = measure(math.ceil(count / 2))
    for _, term in ipairs(tt.list()) do
      term:close()
    end
    return seconds
  end
end

local function toggle_one(count)
  tt.get({ "cat" }, { count = count }):show()
  return bench.time(function()
    tt.toggle({ "cat" }, { count = count })
    tt.toggle({ "cat" }, { count = count })
  end, CALLS * 3)
end

local function draw_bar(count)
  local win = tt.get({ "cat" }, { count = count }):show().win
  return bench.time(function()
    api.nvim__redraw({ win = win, winbar = true })
  end, CALLS * 3)
end

bench.heading("With 100 terminals in one stack, over with one")
for label, measure in
  vim.spairs({ ["hide plus show"] = toggle_one, ["drawing the tab bar"] = draw_bar })
do
  local times = bench.race(7, {
    one = function()
      return among(1)(measure)
    end,
    many = function()
      return among(100)(measure)
    end,
  })
  bench.ratio(label, times.many, times.one, "at most 2")
end

local FLOOD = { "seq", "-f", "line %g of some ordinary output", "100000" }

local function flood(open)
  return function()
    local buf
    local seconds = bench.time(function()
      local ended = false
      api.nvim_create_autocmd("TermClose", {
        once = true,
        callback = function()
          ended = true
        end,
      })
      buf = open()
      vim.wait(60000, function()
        return ended
      end, 1)
    end)
    api.nvim_buf_delete(buf, { force = true })
    vim.wait(20)
    return seconds
  end
end

bench.heading("100,000 lines of output, over a bare :terminal")
local times = bench.race(ROUNDS, {
  bare = flood(function()
    api.nvim_open_win(api.nvim_create_buf(false, true), true, WINDOWS.float)
    vim.fn.jobstart(FLOOD, { term = true })
    return api.nvim_get_current_buf()
  end),
  ours = flood(function()
    return tt.open(FLOOD, { auto_close = false, win = { width = 64, height = 19 } }).buf
  end),
})
bench.ratio("tiny-term", times.ours, times.bare, "at most 1.05")
