-- Private. Neovim guesses a file's encoding and line ends, and a program's output misleads it.
local notify = require("tiny-term.util.notify")
local rewrite = require("tiny-term.colorize.rewrite")

local M = {}

local SWAPPED = { ["\r"] = "\n", ["\n"] = "\r" }

---Only then may the way that it is written change: undo would bring back text that needs the old.
---@param buf integer
---@return boolean
local function is_as_read(buf)
  return not rewrite.has_history(buf)
end

---@param buf integer
---@return boolean
function M.is_latin1(buf)
  return vim.bo[buf].fileencoding == "latin1" and is_as_read(buf)
end

---The text now has characters that Latin-1 could not write.
---@param buf integer
function M.leave_latin1(buf)
  local lock = rewrite.unlock(buf)
  vim.bo[buf].fileencoding = "utf-8"
  lock()
end

---With "mac" in 'fileformats', the carriage returns of a progress bar can outvote the line feeds.
---They then end the lines, and each line feed stands in the text as a carriage return.
---@param buf integer
function M.mend_line_ends(buf)
  if vim.bo[buf].fileformat ~= "mac" or not is_as_read(buf) then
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
  local is_one_open_line = vim.api.nvim_buf_line_count(buf) == 1 and not vim.bo[buf].endofline
  if
    is_one_open_line
    and vim.api.nvim_buf_get_name(buf) ~= ""
    and vim.fn.getbufoneline(buf, 1):find("\r.")
  then
    notify.warn("no line feeds here; if CR ends the lines, use :edit! ++ff=mac")
  end
end

return M
