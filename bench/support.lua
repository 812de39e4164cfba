-- What the benchmarks share. Each compares rivals within one run and prints ratios, which carry
-- over between machines far better than times do.
local M = {}

-- Puts the named checkouts from $PEERS on 'runtimepath'. False if one of them is not there.
function M.peer(...)
  for _, name in ipairs({ ... }) do
    local dir = (vim.env.PEERS or "") ~= "" and vim.fs.abspath(vim.env.PEERS .. "/" .. name)
    if not (dir and vim.uv.fs_stat(dir)) then
      return false
    end
    vim.opt.runtimepath:append(dir)
  end
  return true
end

function M.median(samples)
  table.sort(samples)
  return samples[math.ceil(#samples / 2)]
end

-- The seconds that one of `calls` calls of `fn` takes.
function M.time(fn, calls)
  calls = calls or 1
  collectgarbage()
  local start = vim.uv.hrtime()
  for _ = 1, calls do
    fn()
  end
  return (vim.uv.hrtime() - start) / 1e9 / calls
end

-- Gives the median of what each function in `rivals` returns, by name. They take turns, so that a
-- busy moment of the machine falls on all alike, and a first round warms them up.
function M.race(rounds, rivals)
  local samples = {}
  for round = 0, rounds do
    for name, measure in vim.spairs(rivals) do
      local value = measure()
      samples[name] = samples[name] or {}
      samples[name][round] = round > 0 and value or nil
    end
  end
  return vim.tbl_map(M.median, samples)
end

function M.duration(seconds)
  if seconds < 1e-3 then
    return ("%.1f us"):format(seconds * 1e6)
  end
  return seconds < 1 and ("%.2f ms"):format(seconds * 1e3) or ("%.2f s"):format(seconds)
end

function M.heading(text)
  io.stdout:write("\n", text, "\n")
end

function M.line(label, value, note)
  io.stdout:write(("  %-50s %9s  %s\n"):format(label, value, note or ""))
end

-- Prints `a / b` for two times in seconds, with the goal for that ratio if it has one.
function M.ratio(label, a, b, goal)
  local times = ("(%s / %s)"):format(M.duration(a), M.duration(b))
  M.line(label, ("%.2fx"):format(a / b), goal and times .. "  goal: " .. goal or times)
end

return M
