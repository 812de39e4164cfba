-- Private. Brings a job's output into Lua as one string for each piece. Neovim gives it as a list of
-- lines, and making a Lua string of each would slow a flood down by a fifth.
local M = {}

---The name of a Vimscript function for `on_stdout`, which calls the job's `on_event`. In the list, a
---newline stands for a NUL, so a piece that has one is passed on as it is.
M.CALLBACK = vim.api.nvim_exec2(
  [[
    function s:on_stdout(id, lines, event) abort
      let bytes = join(a:lines, "\n")
      let data = count(bytes, "\n") < len(a:lines) ? bytes : a:lines
      call v:lua.require'tiny-term.terminal.job'.on_event(a:id, data, a:event)
    endfunction
    echo expand("<SID>") .. "on_stdout"
  ]],
  { output = true }
).output

---Text in the form that |channel-lines| describes.
---@param bytes string
---@return string[]
function M.channel_lines(bytes)
  local lines = vim.split(bytes, "\n", { plain = true })
  for index, line in ipairs(bytes:find("\0", 1, true) and lines or {}) do
    lines[index] = line:gsub("%z", "\n")
  end
  return lines
end

---The data of an `output` event.
---@class tinyterm.Piece
---@field job integer
---@field bytes string
---@field lines string[] as in |channel-lines|; they are made only if a listener reads them

local lazy_lines = {
  __index = function(piece, key)
    return key == "lines" and M.channel_lines(piece.bytes) or nil
  end,
}

---@param job integer
---@param data string|string[] bytes, or |channel-lines|
---@return tinyterm.Piece
function M.piece(job, data)
  local function with_nuls(line)
    return (line:gsub("\n", "\0"))
  end
  local bytes = type(data) == "table" and table.concat(vim.tbl_map(with_nuls, data), "\n") or data
  return setmetatable({ job = job, bytes = bytes }, lazy_lines) --[[@as tinyterm.Piece]]
end

return M
