-- Filling the quickfix list from 100,000 lines, against :cgetbuffer with the default 'errorformat'.
local bench = require("bench.support")
local locations = require("tiny-term.locations")

local LINES, FILES = 100000, 200

local project = vim.fn.tempname()
vim.fn.mkdir(project .. "/src", "p")
for file = 1, FILES do
  vim.fn.writefile({}, ("%s/src/unit%d.c"):format(project, file))
end
vim.opt.runtimepath:prepend(vim.fn.getcwd())
vim.fn.chdir(project)

local OTHER_LINES = {
  "  %d |   return twice(missing);",
  "      |                ^~~~~~~ %d",
  "gcc -Wall -O2 -Iinclude -c src/unit%d.c -o build/unit.o",
  "[12:30:45] GET http://localhost:8080/items/%d 200 (3 ms)",
  "test parser::reads_case_%d ... ok",
}

local function log_with_a_location_every(nth)
  local lines = {}
  for line = 1, LINES do
    local file = math.ceil(line / LINES * FILES)
    lines[line] = line % nth == 0
        and ("src/unit%d.c:%d:16: error: 'missing' undeclared"):format(file, line)
      or OTHER_LINES[math.floor(line / 2) % #OTHER_LINES + 1]:format(line)
  end
  local buf = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buf, 0, -1, true, lines)
  return buf
end

local function timed(fill)
  return function()
    vim.fn.setqflist({}, "f")
    -- malloc tidies up after the freed list at its next large request, which should not be timed.
    vim.fn["repeat"]("x", 1e5)
    return bench.time(fill)
  end
end

local function compare(label, nth, goal)
  local buf = log_with_a_location_every(nth)
  local times = bench.race(5, {
    ours = timed(function()
      assert(locations.quickfix({ buf = buf }) == LINES / nth)
    end),
    builtin = timed(function()
      vim.cmd("cgetbuffer " .. buf)
    end),
  })
  bench.ratio(label, times.builtin, times.ours, goal)
end

bench.heading(":cgetbuffer / quickfix(), on 100,000 lines")
compare("a build log, 1 line in 10 a location", 10, "25x or more")
compare("every line a location", 1)

-- The seconds for a log in which make enters `count` directories and leaves none.
local function never_leaving(count)
  local lines = {}
  for directory = 1, count do
    lines[#lines + 1] = ("make[1]: Entering directory '%s/%d'"):format(project, directory)
    lines[#lines + 1] = "src/unit1.c:1:1: warning: unused"
  end
  local buf = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buf, 0, -1, true, lines)
  return timed(function()
    assert(locations.quickfix({ buf = buf }) == count)
  end)
end

local entered = bench.race(3, { few = never_leaving(500), many = never_leaving(5000) })
bench.heading("quickfix() on a log in which make never leaves a directory")
bench.ratio("5,000 directories / 500", entered.many, entered.few, "about 10x")
