-- Private. Makes manual folds of the sections of a CI log. Neovim then keeps them in step with
-- edits, at no cost for each line, which 'foldexpr' would have.
local api, fn = vim.api, vim.fn

local M = {}

---Whether the current window has a fold for the first and the last row of `section`.
---@param section tinyterm.LogSection
---@return boolean
local function is_folded(section)
  return fn.foldlevel(section.first + 1) >= section.depth
    and fn.foldlevel(section.last) >= section.depth
end

---Replaces the folds of the current window. A section that had a fold stays open or closed.
---@param sections tinyterm.LogSection[]
local function fold_window(sections)
  local is_manual = vim.wo.foldmethod == "manual"
  if vim.wo.diff or is_manual and vim.iter(sections):all(is_folded) then
    return
  end
  local closed = vim.tbl_map(function(section)
    local line = section.first + 1
    local first_closed = fn.foldclosed(line)
    -- Inside a closed fold, Neovim does not tell whether another one is closed.
    local is_known = is_manual
      and fn.foldlevel(line) >= section.depth
      and (first_closed == -1 or first_closed == line)
    if is_known then
      return first_closed == line
    end
    return section.is_collapsed
  end, sections)

  local view, was_enabled = fn.winsaveview(), vim.wo.foldenable
  vim.wo[0][0].foldmethod = "manual"
  -- Neovim's own text for a fold drops the first `#` of `##[group]`, as a comment leader.
  if vim.wo.foldtext == "foldtext()" then
    vim.wo[0][0].foldtext = ""
  end
  vim.cmd("normal! zE")
  for index, section in ipairs(sections) do
    vim.cmd(("%d,%dfold"):format(section.first + 1, section.last))
    if not closed[index] then
      vim.cmd(("%dfoldopen"):format(section.first + 1))
    end
  end
  -- `:fold` switches 'foldenable' on.
  vim.wo[0][0].foldenable = was_enabled
  fn.winrestview(view)
end

---Folds the sections of `buf` in each window that shows it, but for windows in diff mode.
---@param buf integer
---@param document tinyterm.Document
function M.update(buf, document)
  local sections = document:sections(api.nvim_buf_line_count(buf))
  for _, win in ipairs(sections[1] and fn.win_findbuf(buf) or {}) do
    api.nvim_win_call(win, function()
      fold_window(sections)
    end)
  end
end

return M
