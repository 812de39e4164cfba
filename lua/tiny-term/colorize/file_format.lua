-- Private. Corrects the 'fileencoding' and 'fileformat' that Neovim guesses wrongly when it reads a
-- program's output.
local notify = require("tiny-term.util.notify")
local rewrite = require("tiny-term.colorize.rewrite")

local M = {}

local SWAPPED = { ["\r"] = "\n", ["\n"] = "\r" }

---Whether the buffer was never edited. Only then may its encoding or line ends be changed, because
---undo would otherwise bring back text that needs the old ones.
---@param buf integer
---@return boolean
local function is_unedited(buf)
  return not rewrite.has_history(buf)
end

---@param buf integer
---@return boolean
function M.is_latin1(buf)
  return vim.bo[buf].fileencoding == "latin1" and is_unedited(buf)
end

---Switches the buffer to UTF-8, once it has characters that Latin-1 cannot hold.
---@param buf integer
function M.switch_to_utf8(buf)
  local lock = rewrite.unlock(buf)
  vim.bo[buf].fileencoding = "utf-8"
  lock()
end

---With "mac" in 'fileformats', Neovim picks that format if a progress bar has more carriage returns
---than the file has line feeds. It then splits lines at carriage returns, and stores each line feed
---as a carriage return. This swaps the two back.
---@param buf integer
function M.fix_line_ends(buf)
  if vim.bo[buf].fileformat ~= "mac" or not is_unedited(buf) then
    return
  end
  local text = table.concat(vim.api.nvim_buf_get_lines(buf, 0, -1, true), "\n")
  if text:find("\r", 1, true) then
    local lines = vim.split(text:gsub("\r$", ""):gsub("[\r\n]", SWAPPED), "\n", { plain = true })
    local lock = rewrite.unlock(buf)
    vim.api.nvim_buf_set_lines(buf, 0, -1, true, lines)
    vim.bo[buf].fileformat = "unix"
    lock()
  end
end

---A file with old Mac line ends and one that holds a progress bar look alike, so the user decides.
---@param buf integer
function M.warn_of_line_ends(buf)
  local is_one_unterminated_line = vim.api.nvim_buf_line_count(buf) == 1
    and not vim.bo[buf].endofline
  if
    is_one_unterminated_line
    and vim.api.nvim_buf_get_name(buf) ~= ""
    and vim.fn.getbufoneline(buf, 1):find("\r.")
  then
    notify.warn("no line feeds here; if CR ends the lines, use :edit! ++ff=mac")
  end
end

return M
