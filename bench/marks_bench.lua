-- What marks cost at each redraw, buffer switch and change: against Harpoon, and against ourselves
-- with fewer projects stored. Each rival has an editor of its own, as both hook the same events.
local bench = require("bench.support")

local ROUNDS, MARKS, MANY = 7, 5, 200

-- Run in a rival's editor. Each gives the seconds of one operation, averaged over about 40 ms.
local MEASURES = [[
  local bench, mark = require("bench.support"), require("harpoon.mark")
  local function timed(operation)
    return function()
      return bench.time(operation, 2 * math.ceil(0.02 / bench.time(operation, 2)))
    end
  end

  local buffers, turn = {}, 0
  for number = 1, ... do
    vim.cmd.edit(("src/file%d.txt"):format(number))
    mark.add_file()
    buffers[number] = vim.api.nvim_get_current_buf()
  end
  _G.measures = {
    status = timed(function()
      assert(mark.status() ~= "")
    end),
    -- The cursor has moved every time, so there is always something to remember.
    switch = timed(function()
      turn = turn + 1
      vim.api.nvim_win_set_cursor(0, { vim.fn.line(".") % 100 + 1, 0 })
      vim.api.nvim_set_current_buf(buffers[turn % 2 + 1])
    end),
    change = timed(function()
      local change = mark.get_index_of("extra.txt") and mark.rm_file or mark.add_file
      change("extra.txt")
    end),
  }
]]

-- Stores the other projects through the rival's own API, then sets it up in the measured one.
local SETUP = [[
  local ours, dirs, marks, per_branch = ...
  if ours then
    require("tiny-term.harpoon.override")()
  end
  local names = {}
  for number = 1, marks do
    names[number] = { filename = ("src/file%d.txt"):format(number), row = number, col = 0 }
  end
  for _, dir in ipairs(dirs) do
    vim.fn.chdir(dir)
    require("harpoon.mark").set_mark_list(vim.deepcopy(names))
  end
  require("harpoon").setup({ global_settings = { mark_branch = per_branch } })
]]

local top = vim.fn.tempname()

-- The last folder is a repository with the files to mark.
local function projects(count)
  local dirs = {}
  for number = MANY - count + 1, MANY do
    table.insert(dirs, ("%s/project%03d"):format(top, number))
    vim.fn.mkdir(dirs[#dirs] .. "/src", "p")
  end
  return dirs
end

local function make_repository(dir)
  for number = 1, MARKS do
    vim.fn.writefile(vim.fn.range(100), ("%s/src/file%d.txt"):format(dir, number))
  end
  local git = { "git", "-C", dir, "-c", "user.name=bench", "-c", "user.email=bench@example.com" }
  for _, command in ipairs({ { "init" }, { "commit", "--allow-empty", "--message=start" } }) do
    local env = { GIT_CONFIG_GLOBAL = "/dev/null" }
    local result = vim.system(vim.list_extend({ unpack(git) }, command), { env = env }):wait()
    assert(result.code == 0, result.stderr)
  end
end

local function start(ours, count, per_branch)
  local data = vim.fn.tempname()
  vim.fn.mkdir(data .. "/nvim", "p")
  local argv = { vim.v.progpath, "--clean", "--embed", "--headless", "-n" }
  local editor = vim.fn.jobstart(argv, { rpc = true, env = { XDG_DATA_HOME = data } })
  local function run(code, ...)
    return vim.rpcrequest(editor, "nvim_exec_lua", code, { ... })
  end
  run(
    "vim.o.runtimepath = ...; require('bench.support')",
    vim.fn.getcwd() .. "," .. vim.o.runtimepath
  )
  run(SETUP, ours, projects(count), MARKS, per_branch)
  run(MEASURES, MARKS)
  return run, editor
end

local has_harpoon = bench.peer("harpoon", "plenary.nvim")
make_repository(projects(1)[1])

for _, per_branch in ipairs({ false, true }) do
  local rivals = {
    ours = { start(true, MANY, per_branch) },
    alone = { start(true, 1, per_branch) },
    harpoon = has_harpoon and { start(false, MANY, per_branch) } or nil,
  }
  bench.heading(
    ("Marks, with %d projects stored%s"):format(MANY, per_branch and " and mark_branch" or "")
  )
  for _, case in ipairs({
    { "status", "status()", ">= 20x" },
    { "switch", "buffer switch", ">= 20x" },
    { "change", "add or remove, saved" },
  }) do
    local measure, label, goal = unpack(case)
    local times = bench.race(
      ROUNDS,
      vim.tbl_map(function(rival)
        return function()
          return rival[1]("return measures[...]()", measure)
        end
      end, rivals)
    )
    if times.harpoon then
      bench.ratio(label .. ": Harpoon / ours", times.harpoon, times.ours, goal)
    end
    bench.ratio(("%s: %d projects / 1"):format(label, MANY), times.ours, times.alone, "about 1x")
  end
  for _, rival in pairs(rivals) do
    vim.fn.jobstop(rival[2])
    vim.fn.jobwait({ rival[2] })
  end
end
