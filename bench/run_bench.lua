-- A long build, from its start to its complete quickfix list.
local bench = require("bench.support")
local tt = require("tiny-term")

local api = vim.api

local LINES, FILES, HEIGHT = 100000, 200, 10
local BUILD = "cat build.log; exit 1"

local dir = vim.fn.tempname()
vim.fn.mkdir(dir .. "/src", "p")
vim.opt.runtimepath:prepend(vim.fn.getcwd())
vim.cmd.cd(dir)
for file = 1, FILES do
  vim.fn.writefile(vim.fn["repeat"]({ "int value;" }, 500), ("src/unit%d.c"):format(file))
end
vim.fn.writefile(
  vim.tbl_map(function(line)
    local file = math.ceil(line * FILES / LINES)
    if line % 10 ~= 0 then
      return ("[%6d] cc -O2 -Wall -c src/unit%d.c"):format(line, file)
    end
    return ("src/unit%d.c:%d:5: error: value %d is undeclared"):format(file, line % 499 + 1, line)
  end, vim.fn.range(1, LINES)),
  "build.log"
)

local function until_true(condition)
  assert(vim.wait(120000, condition, 1), "the build did not end")
end

local function assert_complete_list()
  local valid = vim.tbl_filter(function(item)
    return item.valid == 1
  end, vim.fn.getqflist())
  assert(#valid == LINES / 10, #valid .. " locations")
  vim.fn.setqflist({}, "f")
end

local function bare()
  local buf, ended = api.nvim_create_buf(false, true), false
  local seconds = bench.time(function()
    api.nvim_open_win(buf, true, { split = "below", height = HEIGHT })
    vim.fn.jobstart(BUILD, {
      term = true,
      on_exit = function()
        ended = true
      end,
    })
    until_true(function()
      return ended
    end)
  end)
  api.nvim_buf_delete(buf, { force = true })
  return seconds
end

local function make()
  vim.o.makeprg, vim.o.shellpipe = ("(%s)"):format(BUILD), "> %s 2>&1"
  local seconds = bench.time(function()
    vim.cmd("silent make!")
  end)
  assert_complete_list()
  return seconds
end

local function run_to_its_end()
  local told = false
  vim.notify = function()
    told = true
  end
  local term = tt.run(BUILD, { win = { height = HEIGHT } })
  until_true(function()
    return told
  end)
  return term
end

local function ours()
  local term
  local seconds = bench.time(function()
    term = run_to_its_end()
  end)
  term:close()
  assert_complete_list()
  return seconds
end

-- The longest time for which the main loop did not get to a timer's callback.
local function longest_stall()
  collectgarbage()
  local timer, tick, stall = assert(vim.uv.new_timer()), vim.uv.hrtime(), 0
  local function on_tick()
    stall, tick = math.max(stall, vim.uv.hrtime() - tick), vim.uv.hrtime()
  end
  timer:start(1, 1, vim.schedule_wrap(on_tick))
  local term = run_to_its_end()
  on_tick()
  timer:close()
  term:close()
  assert_complete_list()
  return stall / 1e9
end

bench.heading("A build of 100,000 lines, one in ten a location, to its complete list")
local times = bench.race(7, { bare = bare, make = make, ours = ours, stall = longest_stall })
bench.ratio("run() over a bare :terminal", times.ours, times.bare, "at most 1.25")
bench.ratio(":make over run()", times.make, times.ours, "at least 2")
bench.line("the longest stall", bench.duration(times.stall), "goal: at most 50 ms")
