-- Key chains: a key tries commands and functions in turn, and can fall back to whatever it did
-- before. See `:help tiny-term-keymap`.
local Binding = require("tiny-term.keymap.binding")
local commands = require("tiny-term.keymap.commands")
local deferred = require("tiny-term.keymap.deferred")
local keys = require("tiny-term.keymap.keys")
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")
local schema = require("tiny-term.util.schema")

local M = {}

---False or nil goes on to the next step, a string is typed as keys, and anything else stops.
---@alias tinyterm.StepFunction fun(cmp: tinyterm.Commands): any
---@alias tinyterm.Step string|tinyterm.StepFunction

---@class tinyterm.KeymapOpts
---@field buffer? integer|boolean a buffer's number; 0 or true for the current buffer
---@field buf? integer the same as `buffer`, under the name that Neovim 0.12 uses
---@field desc? string
---@field nowait? boolean

local OPTS = { buffer = "number|boolean", buf = "number", desc = "string", nowait = "boolean" }

---@param modes string|string[]
---@return string[]
local function mode_list(modes)
  schema.check(modes or false, { "string", ["*"] = "string" }, { path = "modes" })
  return native()._private.keymap.modes(type(modes) == "table" and modes or { modes })
end

---@param opts? tinyterm.KeymapOpts
---@return tinyterm.KeymapOpts
local function resolved(opts)
  schema.check(opts, OPTS, { path = "opts", strict = true })
  opts = opts or {}
  local buffer = opts.buf or opts.buffer or nil
  if buffer == true or buffer == 0 then
    buffer = vim.api.nvim_get_current_buf()
  elseif buffer and (buffer % 1 ~= 0 or not vim.api.nvim_buf_is_valid(buffer)) then
    notify.fail("opts.%s: there is no buffer %s", opts.buf and "buf" or "buffer", buffer)
  end
  return { buffer = buffer, desc = opts.desc, nowait = opts.nowait }
end

---Puts a chain on a key, in place of any chain that is there.
---@param modes string|string[]
---@param lhs string
---@param chain tinyterm.Step[]
---@param opts? tinyterm.KeymapOpts
function M.set(modes, lhs, chain, opts)
  local options = resolved(opts)
  deferred.when_built(function()
    Binding.add(mode_list(modes), keys.parse(lhs), native().Chain.new(chain, commands.all), options)
  end)
end

---Takes the chain off a key, if it has one, and restores the mapping that was there before.
---@param modes string|string[]
---@param lhs string
---@param opts? tinyterm.KeymapOpts
function M.del(modes, lhs, opts)
  local buffer = resolved(opts).buffer --[[@as integer?]]
  deferred.when_built(function()
    local key = keys.parse(lhs)
    for _, mode in ipairs(mode_list(modes)) do
      local binding = Binding.at(mode, key, buffer)
      if binding then
        binding:remove()
      end
    end
  end)
end

---Adds a named command, or replaces one that was added before.
---@param name string
---@param fn tinyterm.StepFunction
function M.register(name, fn)
  if type(name) ~= "string" or name == "" then
    notify.fail("name: expected a command name, got %s", name == "" and '""' or type(name))
  elseif type(fn) ~= "function" then
    notify.fail("fn: expected function, got %s", type(fn))
  elseif commands.is_reserved(name) then
    notify.fail('"%s" is a built-in command; choose another name', name)
  end
  commands.all[name] = fn
end

return M
