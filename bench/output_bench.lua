-- A flood of output through our terminal and through Neovim's own.
local bench = require("bench.support")
local tt = require("tiny-term")

local api = vim.api

local FLOAT = { relative = "editor", row = 2, col = 8, width = 64, height = 19 }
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
local times = bench.race(15, {
  bare = flood(function()
    api.nvim_open_win(api.nvim_create_buf(false, true), true, FLOAT)
    vim.fn.jobstart(FLOOD, { term = true })
    return api.nvim_get_current_buf()
  end),
  ours = flood(function()
    return tt.open(FLOOD, { auto_close = false, win = { width = 64, height = 19 } }).buf
  end),
})
bench.ratio("tiny-term", times.ours, times.bare, "at most 1.05")
