-- Stands where Snacks' terminal would, and only says that it was reached.
local M = {}

_G.Snacks.config.style("terminal", {
  bo = { filetype = "snacks_terminal" },
  keys = {
    gf = function()
      error("the host's gf")
    end,
  },
})

function M.get()
  return "the host's"
end

function M.toggle(...)
  return M.get(...)
end

function M.list()
  return {}
end

return M
