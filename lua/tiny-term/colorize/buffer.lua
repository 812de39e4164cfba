-- Private. The state of one colorized buffer. It schedules the parsing in slices of time, follows
-- edits and reloads, and removes its mappings when the buffer is unloaded.
local compat = require("tiny-term.util.compat")
local draw = require("tiny-term.colorize.draw")
local file_format = require("tiny-term.colorize.file_format")
local folds = require("tiny-term.colorize.folds")
local keys = require("tiny-term.colorize.keys")
local notify = require("tiny-term.util.notify")
local rewrite = require("tiny-term.colorize.rewrite")

---@class tinyterm.ColorizedBuffer
---@field buf integer
---@field document tinyterm.Document
---@field pagers table<integer, true> the windows in which `q` leaves the log
---@field progress? integer percent, while a call to `colorize` goes on in slices
---@field is_scheduled boolean whether a slice is scheduled
---@field private follow boolean
---@field private is_writing boolean
---@field private has_undo_step boolean whether the current call to `colorize` has changed any text
---@field private folded_changes integer `section_changes()` when the folds were last made
---@field private height integer the number of rows that the document knows of
---@field private waiting fun(buf: integer)[]
---@field private autocmds table<string, integer> by event
local Buffer = {}
Buffer.__index = Buffer

---@type table<integer, tinyterm.ColorizedBuffer>
local buffers = {}

---The state of `buf`, which is created at the first call.
---@param buf integer
---@return tinyterm.ColorizedBuffer
function Buffer.of(buf)
  if not buffers[buf] then
    local native = require("tiny-term.native")()
    buffers[buf] = setmetatable({
      buf = buf,
      document = native._private.colorize.document(vim.api.nvim_buf_line_count(buf)),
      pagers = {},
      is_scheduled = false,
      follow = false,
      is_writing = false,
      has_undo_step = false,
      folded_changes = 0,
      waiting = {},
      height = vim.api.nvim_buf_line_count(buf),
      autocmds = {},
    }, Buffer)
    buffers[buf]:attach()
  end
  return buffers[buf]
end

---@param opts tinyterm.ColorizeOpts
function Buffer:start(opts)
  if rewrite.is_locked(self.buf) then
    notify.fail(
      "cannot colorize buffer %d: text may not be changed here (:help textlock)",
      self.buf
    )
  end
  if opts.follow ~= nil then
    self.follow = opts.follow
  end
  table.insert(self.waiting, opts.on_done)
  draw.refresh()
  self:protect()
  if not self.progress then
    self:begin()
  end
  self:enter_undo_step()
  self:slice(opts.sync)
end

---@private
function Buffer:begin()
  self.progress, self.has_undo_step = 0, false
  file_format.warn_of_line_ends(self.buf)
  file_format.fix_line_ends(self.buf)
  self.document:set_latin1(file_format.is_latin1(self.buf))
end

---Keeps `:write` from replacing a file with its stripped text.
function Buffer:protect()
  local options = vim.bo[self.buf]
  local can_be_written = options.buftype == "" or options.buftype == "acwrite"
  -- A followed buffer with no name has no file to protect, and 'readonly' would make appending
  -- warn.
  local is_console = self.follow and vim.api.nvim_buf_get_name(self.buf) == ""
  if can_be_written and not is_console and not options.modified then
    options.readonly = true
  end
end

---@private
---@return boolean
function Buffer:is_open()
  return buffers[self.buf] == self
end

---@private
function Buffer:attach()
  local is_quickfix = vim.bo[self.buf].buftype == "quickfix"
  vim.api.nvim_buf_attach(self.buf, false, {
    on_bytes = function(_, _, _, row, col, _, old_rows, old_bytes, _, new_rows, new_bytes)
      -- Neovim's own changes to a quickfix buffer are handled alike in all versions, further down.
      local is_from_list = is_quickfix and not vim.bo[self.buf].modifiable
      if self:is_open() and not (self.is_writing or is_from_list) then
        self:edited(row, col, old_rows, old_bytes, new_rows, new_bytes)
      end
      return not self:is_open()
    end,
    on_reload = function()
      self:reloaded()
    end,
    on_detach = function()
      self:close()
    end,
  })
  draw.add(self)
  keys.map_defaults(self.buf)
  if is_quickfix then
    self:on("BufReadPost", function()
      self:reloaded()
    end)
  end
end

---Adds an autocommand that lasts as long as the buffer is colorized.
---@private
---@param event string
---@param callback fun()
function Buffer:on(event, callback)
  self.autocmds[event] = self.autocmds[event]
    or vim.api.nvim_create_autocmd(event, { [compat.BUF] = self.buf, callback = callback })
end

---@private
---@param ... integer the start, the old extent and the new extent, each as rows and bytes
function Buffer:edited(...)
  self.document:edit(...)
  self.height = vim.api.nvim_buf_line_count(self.buf)
  if self.follow then
    self:schedule(vim.schedule)
  end
end

---Notices entries that were added to a quickfix list. Neovim 0.11 tells of them with no event, so
---this is called whenever the buffer is drawn.
function Buffer:check_quickfix()
  local added = vim.api.nvim_buf_line_count(self.buf) - self.height
  if added > 0 and vim.bo[self.buf].buftype == "quickfix" then
    self:edited(self.height, 0, 0, 0, added, 0)
  end
end

---Neovim has read the file or the quickfix list again, which brought the raw text back.
---@private
function Buffer:reloaded()
  if not (self:is_open() and self.follow) then
    return self:close()
  end
  self.document:free()
  self.folded_changes = 0
  self:edited(0, 0, 0, 0, vim.api.nvim_buf_line_count(self.buf), 0)
  self.progress, self.has_undo_step = 0, false
  self.document:set_latin1(file_format.is_latin1(self.buf))
end

---@private
function Buffer:close()
  if not self:is_open() then
    return
  end
  buffers[self.buf] = nil
  draw.remove(self)
  vim.tbl_map(vim.api.nvim_del_autocmd, self.autocmds)
  self.document:free()
  keys.unmap(self.buf)
end

---@param callback function
local function after_input(callback)
  -- Neovim runs everything that is scheduled before it reads a key. A timer lets the key in.
  vim.defer_fn(callback, 1)
end

---@private
---@param defer fun(callback: function)
function Buffer:schedule(defer)
  if self.is_scheduled then
    return
  end
  self.is_scheduled = true
  defer(function()
    self.is_scheduled = false
    if not (self:is_open() and (self.progress or self.follow)) then
      return
    elseif not self.document:is_ready() or rewrite.is_locked(self.buf) then
      -- A slice with nothing to write would still redraw, which takes long on a long line.
      self:schedule(after_input)
    elseif self:enter_undo_step() then
      notify.try(self.slice, self)
    else
      -- The user has undone something. Writing now would make redo impossible.
      self:finish()
    end
  end)
end

---Makes a call to `colorize` one undo step, however many slices it takes. Colorizing the new text
---of a followed buffer joins the undo step that added the text.
---@private
---@return boolean ok false just after an undo
function Buffer:enter_undo_step()
  if self.progress and not self.has_undo_step then
    rewrite.break_undo(self.buf)
    return true
  end
  return rewrite.join_undo(self.buf)
end

---@private
---@param sync? boolean
function Buffer:slice(sync)
  local buf, document = self.buf, self.document
  local tick = vim.api.nvim_buf_get_changedtick(buf)
  self:check_quickfix()
  self.is_writing = true
  local ok, cause =
    pcall(rewrite.slice, buf, document, { sync = sync, is_output = not self.progress })
  self.is_writing, self.height = false, vim.api.nvim_buf_line_count(buf)
  if not ok then
    -- The spans no longer describe the text.
    self:close()
    notify.fail("cannot colorize buffer %d: %s", buf, cause)
  end

  self.has_undo_step = self.has_undo_step or vim.api.nvim_buf_get_changedtick(buf) ~= tick
  draw.invalidate(buf)
  if rewrite.is_done(buf, document) then
    return self:finish()
  elseif self.progress then
    self.progress = math.floor(100 * document:remaining(self.height) / self.height)
  end
  self:schedule(after_input)
end

---Folds the sections that have been found, now and in each window that shows the buffer later.
---@private
function Buffer:fold()
  local changes = self.document:section_changes()
  if changes == self.folded_changes then
    return
  end
  self.folded_changes = changes
  local function update()
    folds.update(self.buf, self.document)
  end
  update()
  self:on("BufWinEnter", update)
end

---@private
function Buffer:finish()
  local waiting = self.waiting
  self:fold()
  if self.progress then
    if self.document:set_latin1(false) then
      file_format.switch_to_utf8(self.buf)
    end
    self:protect()
    draw.invalidate(self.buf)
  end
  self.waiting, self.progress = {}, nil
  for _, on_done in ipairs(waiting) do
    notify.try(on_done, self.buf)
  end
end

return Buffer
