-- colorize() on real `git log -p`, beside baleia and beside the floor: reading every line of the
-- buffer and writing it back, with one call each.
local bench = require("bench.support")
local colorize = require("tiny-term.colorize").colorize

local LINES, MANY_LINES = 100000, 1000000

local rivals = {
  floor = function(buf)
    vim.api.nvim_buf_set_lines(buf, 0, -1, true, vim.api.nvim_buf_get_lines(buf, 0, -1, true))
  end,
  ours = function(buf)
    colorize({ buf = buf, sync = true })
  end,
}
if bench.peer("baleia.nvim") then
  rivals.baleia = function(buf)
    require("baleia").setup({ async = false }).once(buf)
  end
end

local function open(path)
  vim.cmd("silent noswapfile edit ++enc=utf-8 ++bad=keep " .. vim.fn.fnameescape(path))
  return vim.api.nvim_get_current_buf()
end

-- Peak memory never falls, so each figure takes a Neovim of its own, which runs this.
if arg[1] then
  local buf = open(arg[2])
  local before = vim.uv.resident_set_memory()
  rivals[arg[1]](buf)
  local unit = jit.os == "OSX" and 1 or 1024
  return io.stdout:write(vim.uv.getrusage().maxrss * unit - before)
end

local function extra_memory(name, path)
  -- The shell forks, or the peak would start at that of this process.
  local argv = { vim.v.progpath, "--clean", "--cmd", "set rtp^=.", "-l", arg[0], name, path }
  local result = vim.system({ "sh", "-c", '"$@"; exit', "sh", unpack(argv) }):wait()
  return assert(tonumber(result.stdout), result.stderr)
end

local function memory_ratio(label, a, b, goal)
  local sizes = ("(%.1f MB / %.1f MB)  goal: %s"):format(a / 1e6, b / 1e6, goal)
  bench.line(label, ("%.2fx"):format(a / b), sizes)
end

-- The log of this repository and then those of the peers. If that is too short, it is repeated.
local function git_log()
  local peers = (vim.env.PEERS or "") ~= "" and vim.fn.glob(vim.env.PEERS .. "/*", true, true) or {}
  local command = 'for dir; do git -C "$dir" log -p --stat --color=always; done | head -n ' .. LINES
  local result = vim.system({ "sh", "-c", command, "sh", ".", unpack(peers) }):wait()
  assert(result.stdout ~= "", result.stderr)
  return vim.split(result.stdout, "\n", { trimempty = true })
end
local log = git_log()

local function file_of(lines)
  local path = vim.fn.tempname()
  vim.fn.writefile(lines, path)
  return path
end

local function file_of_lines(count)
  local lines = {}
  for index = 1, count do
    lines[index] = log[(index - 1) % #log + 1]
  end
  return file_of(lines)
end

-- The same megabyte over and over, so that a longer line is more of the same work.
local function file_of_one_line(megabytes)
  local text = table.concat(log, " "):gsub("\r", "")
  return file_of({ text:rep(math.ceil(1e6 / #text)):sub(1, 1e6):rep(megabytes) })
end

local function timed(name, path, prepare)
  return function()
    local buf = open(path)
    if prepare then
      prepare(buf)
    end
    local seconds = bench.time(function()
      rivals[name](buf)
    end)
    vim.cmd.bwipeout({ bang = true })
    return seconds
  end
end

-- The longest that a timer of 1 ms is kept waiting while the buffer is coloured in slices.
local function longest_stall(path)
  return function()
    local buf, done, longest = open(path), false, 0
    collectgarbage()
    local last, timer = vim.uv.hrtime(), vim.uv.new_timer()
    local function tick()
      local now = vim.uv.hrtime()
      longest, last = math.max(longest, now - last), now
    end
    timer:start(1, 1, tick)
    colorize({
      buf = buf,
      on_done = function()
        done = true
      end,
    })
    assert(vim.wait(120000, function()
      return done
    end, 1))
    tick()
    timer:close()
    vim.cmd.bwipeout({ bang = true })
    return longest / 1e9
  end
end

local function edit_first_line(buf)
  vim.api.nvim_buf_set_lines(buf, 0, 1, true, { "an unsaved edit" })
end

local usual, many = file_of_lines(LINES), file_of_lines(MANY_LINES)
local long, tenth = file_of_one_line(10), file_of_one_line(1)

bench.heading("colorize: 100,000 lines of git log -p")
local time = bench.race(11, {
  floor = timed("floor", usual),
  ours = timed("ours", usual),
  undoable = timed("ours", usual, edit_first_line),
  baleia = rivals.baleia and timed("baleia", usual),
})
bench.ratio("ours / floor", time.ours, time.floor, "at most 2, aim at 1.25")
bench.ratio("ours, with edits to keep undoable / floor", time.undoable, time.floor, "at most 2")
local memory = extra_memory("ours", usual)
if rivals.baleia then
  bench.ratio("baleia / ours", time.baleia, time.ours, "at least 10")
  memory_ratio("extra memory, ours / baleia", memory, extra_memory("baleia", usual), "under 0.2")
end

bench.heading("colorize: ten times the input")
time = bench.race(3, {
  usual = timed("ours", usual),
  many = timed("ours", many),
  tenth = timed("ours", tenth),
  long = timed("ours", long),
})
bench.ratio("time, 1,000,000 lines / 100,000", time.many, time.usual, "about 10")
bench.ratio("time, one line of 10 MB / 1 MB", time.long, time.tenth, "about 10")
memory_ratio("memory, 1,000,000 lines / 100,000", extra_memory("ours", many), memory, "about 10")
memory = extra_memory("ours", tenth)
memory_ratio("memory, one line of 10 MB / 1 MB", extra_memory("ours", long), memory, "about 10")

bench.heading("colorize: the longest stall, in slices")
time = bench.race(3, { many = longest_stall(many), long = longest_stall(long) })
bench.ratio("1,000,000 lines / 50 ms", time.many, 0.05, "under 1")
bench.ratio("one line of 10 MB / 50 ms", time.long, 0.05, "under 1")
