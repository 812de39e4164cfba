-- A flood of output through our terminal and through Neovim's own, and the cost of many commands.
local bench = require("bench.support")
local tt = require("tiny-term")

local api = vim.api

local FLOAT = { relative = "editor", row = 2, col = 8, width = 64, height = 19 }
local FLOOD = "seq -f 'line %g of some ordinary output' 100000"
-- A command that fails with a location, as a shell would report it.
local FAILURE =
  [[printf '\033]133;A\007$ make\n\033]133;C\007Makefile:1:1: error: x\n\033]133;D;2\007']]

-- Gives a function that measures the seconds from `open()` to the end of its job.
local function until_closed(open)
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
      assert(vim.wait(60000, function()
        return ended
      end, 1))
    end)
    api.nvim_buf_delete(buf, { force = true })
    vim.wait(20)
    return seconds
  end
end

local function bare(script)
  return until_closed(function()
    api.nvim_open_win(api.nvim_create_buf(false, true), true, FLOAT)
    vim.fn.jobstart({ "sh", "-c", script }, { term = true })
    return api.nvim_get_current_buf()
  end)
end

local function ours(script, quickfix)
  return until_closed(function()
    local opts = { auto_close = false, quickfix = quickfix, win = { width = 64, height = 19 } }
    return tt.open({ "sh", "-c", script }, opts).buf
  end)
end

bench.heading("100,000 lines of output, over a bare :terminal")
local floods = bench.race(15, {
  bare = bare(FLOOD),
  plain = ours(FLOOD),
  marked = ours(FAILURE .. [[; printf '\033]133;C\007'; ]] .. FLOOD),
})
bench.ratio("one command", floods.plain, floods.bare, "at most 1.1")
bench.ratio("in a shell, after a failed command", floods.marked, floods.bare, "at most 1.1")

local function failures(count)
  return ours(("for n in $(seq %d); do %s; done"):format(count, FAILURE), true)
end

bench.heading("Failed commands in a shell, with quickfix = true")
local times = bench.race(5, { few = failures(200), many = failures(2000) })
bench.ratio("2,000 over 200", times.many, times.few, "at most 10")
