-- What the specs of Harpoon 2 share, on top of those of marks.
local M = setmetatable({}, { __index = require("spec.marks.support") })

-- The line of each slot of a list; "" for a hole.
function M.shown(nvim, name)
  return nvim:lua("return harpoon:list(...):display()", name)
end

-- Writes files of 20 long lines, and adds them to the default list in order. None is left open.
function M.listed(nvim, ...)
  for _, name in ipairs({ ... }) do
    nvim:write(name, ("  some words on a line\n"):rep(20))
    nvim:lua("harpoon:list():add({ value = ..., context = { row = 1, col = 0 } })", name)
  end
end

-- Records events in the global `events`, each as its name, and its slot and value if it has them.
function M.record(nvim, ...)
  nvim:lua(
    [[
      events = {}
      for _, name in ipairs({ ... }) do
        harpoon:extend({ [name] = function(event)
          local details = event and event.idx and (" %d %s"):format(event.idx, event.item.value)
          table.insert(events, name .. (details or ""))
        end })
      end
    ]],
    ...
  )
end

return M
