-- What a hundred terminals cost each other.
local bench = require("bench.support")
local tt = require("tiny-term")

local api = vim.api

vim.o.showmode = false

local function among(count, measure)
  for number = 1, count do
    tt.open({ "cat" }, { count = number, win = { position = "bottom", height = 10 } })
  end
  local seconds = measure(math.ceil(count / 2))
  for _, term in ipairs(tt.list()) do
    term:close()
  end
  return seconds
end

local function toggle_one(count)
  tt.get({ "cat" }, { count = count }):show()
  return bench.time(function()
    tt.toggle({ "cat" }, { count = count })
    tt.toggle({ "cat" }, { count = count })
  end, 300)
end

local function draw_bar(count)
  local win = tt.get({ "cat" }, { count = count }):show().win
  return bench.time(function()
    api.nvim__redraw({ win = win, winbar = true })
  end, 3000)
end

bench.heading("With 100 terminals in one stack, over with one")
-- The bar goes first: each window that Neovim has opened makes its later drawing a little slower.
for _, case in ipairs({ { "drawing the tab bar", draw_bar }, { "hide plus show", toggle_one } }) do
  local times = bench.race(7, {
    one = function()
      return among(1, case[2])
    end,
    many = function()
      return among(100, case[2])
    end,
  })
  bench.ratio(case[1], times.many, times.one, "at most 2")
end
