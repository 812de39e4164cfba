-- A child Neovim that can be given ANSI text and asked what its screen looks like.
local Child = require("spec.support.child")

local M = {}

-- Neovim describes a cell only once it has been asked before, and has redrawn since.
local PRELUDE = [[
  vim.api.nvim__inspect_cell(1, 0, 0)
  vim.o.termguicolors = true
  for index = 0, 15 do vim.g["terminal_color_" .. index] = ("#0000%02x"):format(index + 1) end
  colorize = require("tiny-term.colorize").colorize

  function look(row, col)
    return vim.api.nvim__inspect_cell(1, row, col)[2]
  end
]]

-- The child's first 16 colours are their own index, plus one.
M.RED, M.GREEN, M.BLUE = 2, 3, 5

function M.prepare(nvim)
  nvim:lua(PRELUDE)
end

-- `^` stands for ESC.
function M.ansi(text)
  return (text:gsub("%^", "\27"))
end

function M.open(nvim, text)
  nvim:cmd("edit " .. nvim:write("out.log", M.ansi(text)))
end

-- Pipes `text` to a pager in a terminal of the child, whose exit code goes to the global `status`.
function M.pipe(nvim, text, setting)
  local argv =
    { "sh", "-c", 'printf %s "$0" | "$@"', M.ansi(text), vim.v.progpath, "--clean", "-n" }
  vim.list_extend(argv, { "--cmd", "set runtimepath^=" .. Child.root, "--cmd", setting or "" })
  vim.list_extend(argv, { "-", "-c", "lua require('tiny-term.colorize').colorize()" })
  nvim:lua(
    "vim.fn.jobstart(..., { term = true, on_exit = function(_, code) status = code end })",
    argv
  )
  nvim:sees("[RO]")
end

-- The attributes of a cell of the screen, from 0.
function M.look(nvim, row, col)
  return nvim:lua("vim.cmd.redraw(); return look(...)", row, col)
end

-- The rows of the window, with what is red, green or blue as `<r text>`, `<g text>`, `<b text>`.
function M.picture(nvim)
  return nvim:lua(
    [[
      local names, rows = { [select(1, ...)] = "r", [select(2, ...)] = "g", [select(3, ...)] = "b" }, {}
      vim.cmd.redraw()
      for row = 1, vim.fn.line("w$") - vim.fn.line("w0") + 1 do
        local text, open = "", nil
        for col = 1, vim.o.columns do
          local name = names[look(row - 1, col - 1).foreground]
          if name ~= open then
            text, open = text .. (open and ">" or "") .. (name and "<" .. name .. " " or ""), name
          end
          text = text .. vim.fn.screenstring(row, col)
        end
        rows[row] = text:gsub(" +$", "")
      end
      return table.concat(rows, "\n")
    ]],
    M.RED,
    M.GREEN,
    M.BLUE
  )
end

-- Waits for that picture, since keys and appended lines take effect in their own time.
function M.shows(nvim, expected)
  Child.poll(function()
    return M.picture(nvim) == expected
  end, function()
    return ("\n%s\nbut saw\n%s"):format(expected, M.picture(nvim))
  end)
end

return M
