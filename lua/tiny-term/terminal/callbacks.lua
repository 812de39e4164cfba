-- Private. The callbacks that users give one terminal: `on_buf`, `on_win` and `on_close` in its
-- window options, and the autocommands that they add with `term:on()`.
local compat = require("tiny-term.util.compat")
local notify = require("tiny-term.util.notify")

local M = {}

---@class tinyterm.Handlers
---@field group integer
---@field shows integer how often the terminal has been shown
---@field repeated table<string, { show: integer, ids: integer[] }> made in `on_buf` or `on_win`

---@type table<tinyterm.Terminal, tinyterm.Handlers>
local handlers = setmetatable({}, { __mode = "k" })
local groups_made = 0
---The terminal whose `on_buf` or `on_win` is running.
---@type tinyterm.Terminal?
local showing

---Runs one of the callbacks in a terminal's window options.
---@param term tinyterm.Terminal
---@param name "on_buf"|"on_win"|"on_close"
function M.run(term, name)
  if name == "on_buf" and handlers[term] then
    handlers[term].shows = handlers[term].shows + 1
  end
  local callback = term.opts[name]
  if callback then
    local outer = showing
    showing = name ~= "on_close" and term or nil
    notify.try(callback, term)
    showing = outer
  end
end

---`on_buf` and `on_win` run at every show. What they register takes the place of what the same
---code registered at an earlier show, so that handlers do not pile up.
---@param own tinyterm.Handlers
---@param key string
---@param id integer
local function replace_earlier(own, key, id)
  local earlier = own.repeated[key]
  if earlier and earlier.show == own.shows then
    table.insert(earlier.ids, id)
    return
  end
  for _, old in ipairs(earlier and earlier.ids or {}) do
    pcall(vim.api.nvim_del_autocmd, old)
  end
  own.repeated[key] = { show = own.shows, ids = { id } }
end

---@class tinyterm.OnOpts
---@field buf? boolean only for the terminal's buffer
---@field win? boolean only for its window
---@field buffer? integer
---@field pattern? string|string[]
---@field once? boolean
---@field nested? boolean
---@field desc? string

---Adds an autocommand that lasts as long as the terminal's buffer.
---@param term tinyterm.Terminal
---@param event string|string[]
---@param callback fun(term: tinyterm.Terminal, ev: table): any
---@param opts? tinyterm.OnOpts
function M.add_autocmd(term, event, callback, opts)
  opts = opts or {}
  if not term.buf then
    return
  elseif not handlers[term] then
    groups_made = groups_made + 1
    local group = vim.api.nvim_create_augroup("tiny-term.on." .. groups_made, {})
    handlers[term] = { group = group, shows = 0, repeated = {} }
  end
  local id = vim.api.nvim_create_autocmd(event, {
    group = handlers[term].group,
    [compat.BUF] = opts.buf and term.buf or opts.buffer,
    pattern = opts.pattern,
    nested = opts.nested,
    desc = opts.desc,
    callback = function(ev)
      local win = ev.event:find("^Win") and tonumber(ev.match) or vim.api.nvim_get_current_win()
      if not opts.win or win == term.win then
        return callback(term, ev) or opts.once
      end
    end,
  })
  local source = showing == term and type(callback) == "function" and debug.getinfo(callback, "S")
  if source then
    local key = ("%s %s:%d"):format(vim.inspect(event), source.source, source.linedefined)
    replace_earlier(handlers[term], key, id)
  end
end

---Returns the group of a terminal's autocommands and forgets it. The caller deletes the group once
---the buffer is gone.
---@param term tinyterm.Terminal
---@return integer? group
function M.take_group(term)
  local own = handlers[term]
  handlers[term] = nil
  return own and own.group
end

return M
