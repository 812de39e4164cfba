-- Helpers for the specs of sending from a buffer.
local Editor = require("spec.support.terminals")

local M = {}

M.ASKS_FOR_PASTE = [[printf '\033[?2004h'; ]]

-- Opens a terminal that copies its input to a file, and leaves it for the first window. The
-- terminal, the file and a global are all called `name`. `opts.before` is a command to run first.
function M.record(nvim, name, opts)
  opts = vim.tbl_extend("keep", opts or {}, { name = name, win = { position = "bottom" } })
  local cmd = (opts.before or "") .. Editor.RECORDER:gsub("input$", nvim.cwd .. "/" .. name)
  opts.before = nil
  nvim:lua(name .. " = tt.open(...)", cmd, opts)
  nvim:prints("ready>", name)
  nvim:type([[<C-\><C-n>1<C-w>w]])
  nvim:wait_mode("n")
end

function M.map_keys(nvim)
  nvim:cmd([[
    map gs <Plug>(tiny-term-send)
    map gx <Plug>(tiny-term-send-cell)
    map gX <Plug>(tiny-term-send-cell-next)
    map gi <Plug>(tiny-term-interrupt)
  ]])
end

function M.set_lines(nvim, lines)
  nvim:api("buf_set_lines", 0, 0, -1, true, lines)
end

return M
