-- Private. What differs between systems and between versions of Neovim. This is also the only module
-- that calls Neovim's experimental `nvim__` functions, which any release may change or remove.
local M = {}

M.IS_WINDOWS = vim.fn.has("win32") == 1

---The key that names a buffer in the options of mappings and autocommands. 0.12 has renamed it.
M.BUF = vim.fn.has("nvim-0.12.2") == 1 and "buf" or "buffer"

---@param name string
---@param ... any
---@return boolean has_worked false if the function is gone, or no longer takes these arguments
local function call_experimental(name, ...)
  return (
    pcall(vim.api[name] --[[@as function]], ...)
  )
end

---Has every row of the windows on `buf` drawn again, also the rows whose text has not changed.
---@param buf integer
function M.redraw_buffer(buf)
  if not call_experimental("nvim__redraw", { buf = buf, valid = false, flush = false }) then
    vim.schedule(function()
      vim.cmd("redraw!")
    end)
  end
end

---Shows `text` in the window beside the Insert mode menu. No public function can do that, so
---without the experimental one nothing is shown.
---@param index integer the selected item
---@param text string
function M.set_completion_info(index, text)
  call_experimental("nvim__complete_set", index, { info = text })
end

---Sets a decoration provider whose `on_row` is called once for each row that is drawn.
---@param namespace integer
---@param on_win fun(event: "win", win: integer, buf: integer, top: integer, bottom: integer): boolean
---@param on_row fun(event: string, win: integer, buf: integer, row: integer)
function M.set_decoration_provider(namespace, on_win, on_row)
  ---@type table
  local provider = { on_win = on_win }
  if vim.fn.has("nvim-0.12") == 0 then
    provider.on_line = on_row
  else
    function provider.on_range(event, win, buf, first, _, last, end_col)
      local next_row = math.max(end_col > 0 and last + 1 or last, first + 1)
      for row = first, next_row - 1 do
        on_row(event, win, buf, row)
      end
      -- A long row comes in several ranges. This skips the rest of them.
      return next_row
    end
  end
  vim.api.nvim_set_decoration_provider(namespace, provider)
end

return M
