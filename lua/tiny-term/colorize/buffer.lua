-- Private. The state of one colorized buffer. It schedules the parsing in slices of time, follows
-- edits and reloads, and removes its mappings when the buffer is unloaded.
local draw = require("tiny-term.colorize.draw")
local file_format = require("tiny-term.colorize.file_format")
local notify = require("tiny-term.util.notify")
local rewrite = require("tiny-term.colorize.rewrite")

---@class tinyterm.ColorizedBuffer
---@field buf integer
---@field document tinyterm.Document
---@field pagers table<integer, true> the windows in which `q` quits
---@field progress? integer percent, while a call to `colorize` goes on in slices
---@field is_scheduled boolean whether a slice is scheduled
---@field private follow boolean
---@field private is_writing boolean
---@field private has_undo_step boolean whether the current call to `colorize` has changed any text
---@field private waiting fun(buf: integer)[]
---@field private maps table<string, function>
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
      waiting = {},
      maps = {},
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

---Maps a key in Normal mode, for as long as the buffer is colorized.
---@param key string
---@param action function
---@param opts vim.keymap.set.Opts
function Buffer:map(key, action, opts)
  self.maps[key] = action
  vim.keymap.set("n", key, action, vim.tbl_extend("error", opts, { buffer = self.buf }))
end

---@private
---@param key string
---@return table? mapping the buffer's own
function Buffer:mapping(key)
  for _, mapping in ipairs(vim.api.nvim_buf_get_keymap(self.buf, "n")) do
    if mapping.lhs == key then
      return mapping
    end
  end
end

---@private
---@return boolean
function Buffer:is_open()
  return buffers[self.buf] == self
end

---@private
function Buffer:attach()
  vim.api.nvim_buf_attach(self.buf, false, {
    on_bytes = function(_, _, _, row, col, _, old_rows, old_bytes, _, new_rows, new_bytes)
      if self:is_open() and not self.is_writing then
        self.document:edit(row, col, old_rows, old_bytes, new_rows, new_bytes)
        if self.follow then
          self:schedule(vim.schedule)
        end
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
  if not self:mapping("gf") then
    self:map("gf", function()
      require("tiny-term.locations").jump()
    end, { desc = "Go to the file and line under the cursor" })
  end
end

---The file changed and Neovim read it again, which brought the raw text back.
---@private
function Buffer:reloaded()
  if not (self:is_open() and self.follow) then
    return self:close()
  end
  self.document:free()
  self.document:edit(0, 0, 0, 0, vim.api.nvim_buf_line_count(self.buf), 0)
  self.progress, self.has_undo_step = 0, false
  self.document:set_latin1(file_format.is_latin1(self.buf))
  self:schedule(vim.schedule)
end

---@private
function Buffer:close()
  if not self:is_open() then
    return
  end
  buffers[self.buf] = nil
  draw.remove(self)
  self.document:free()
  for key, action in pairs(self.maps) do
    if (self:mapping(key) or {}).callback == action then
      vim.keymap.del("n", key, { buffer = self.buf })
    end
  end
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
  self.is_writing = true
  local ok, cause =
    pcall(rewrite.slice, buf, document, { sync = sync, is_output = not self.progress })
  self.is_writing = false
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
    local height = vim.api.nvim_buf_line_count(buf)
    self.progress = math.floor(100 * document:remaining(height) / height)
  end
  self:schedule(after_input)
end

---@private
function Buffer:finish()
  local waiting = self.waiting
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
