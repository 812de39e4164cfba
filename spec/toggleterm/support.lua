-- A child Neovim with the override on. `tg` is toggleterm, `terms` its terminal module.
local M = {}

function M.prepare(nvim, opts)
  nvim:lua(([[
    tt.setup({ override_toggleterm = true })
    tg, terms = require("toggleterm"), require("toggleterm.terminal")
    Terminal, calls = terms.Terminal, {}
    function note(name) return function() table.insert(calls, name) end end
    tg.setup(%s)
  ]]):format(opts or "{ open_mapping = '<F2>' }"))
end

-- The windows of the current tab page: a terminal as its id, a file as "-", and "*" on the current.
function M.layout(nvim)
  return nvim:get([[table.concat(vim.tbl_map(function(win)
    local id = vim.b[api.nvim_win_get_buf(win)].toggle_number
    return (id or "-") .. (win == api.nvim_get_current_win() and "*" or "")
  end, api.nvim_tabpage_list_wins(0)), " ")]])
end

-- Waits for that layout, and for `mode` if one is given.
function M.shows(nvim, expected, mode)
  nvim.poll(function()
    return M.layout(nvim) == expected and (not mode or nvim:mode() == mode)
  end, function()
    return ("%s in mode %s, but saw %s in %s\n%s"):format(
      expected,
      mode,
      M.layout(nvim),
      nvim:mode(),
      vim.inspect(nvim:notes())
    )
  end)
end

return M
