-- Private. A profile is the set of defaults and rules by which tiny-term's own functions make
-- terminals. A dialect registers one to make them behave like the plugin that it stands in for.
local merge = require("tiny-term.util.merge")

local M = {}

---@class tinyterm.Profile
---@field is_active fun(): boolean
---@field options fun(): tinyterm.Opts the options that lie beneath those of `setup()`
---@field style fun(style: (string|table)?): tinyterm.Win the window options of a `win.style`
---@field base_window fun(position: tinyterm.Position): tinyterm.Win the lowest window options
---@field window fun(position: tinyterm.Position, style: (string|table)?): tinyterm.Win those above them
---@field finish_window? fun(win: tinyterm.Win, identity: tinyterm.Identity) changes the result
---@field finish_settings? fun(settings: tinyterm.OwnSettings) changes the result
---@field shell_is_identity boolean a call with another `shell` means another terminal
---@field after_open? fun()
---@field foreign_terminals fun(): tinyterm.ForeignTerminal[]

---A terminal that the other plugin opened itself, with the call that would find it.
---@class tinyterm.ForeignTerminal
---@field term table
---@field cmd? tinyterm.Command
---@field opts tinyterm.Opts

local FLOAT_SIZE = 0.8
local SPLIT_SIZES = {
  top = { height = 15 },
  bottom = { height = 15 },
  left = { width = 0.4 },
  right = { width = 0.4 },
}

---@type tinyterm.Profile[]
local registered = {}

---A style can be named under any profile, so every registered one is asked.
---@param style (string|table)?
---@return tinyterm.Win
local function any_style(style)
  return vim.iter(registered):fold({}, function(win, profile)
    return merge(win, profile.style(style))
  end)
end

---@type tinyterm.Profile
local OWN = {
  is_active = function()
    return true
  end,
  options = function()
    return {}
  end,
  style = any_style,
  base_window = function(position)
    return merge({ width = FLOAT_SIZE, height = FLOAT_SIZE }, SPLIT_SIZES[position])
  end,
  window = function(position, style)
    return merge({ position = position }, any_style(style))
  end,
  shell_is_identity = true,
  foreign_terminals = function()
    return {}
  end,
}

---@param profile tinyterm.Profile
function M.register(profile)
  table.insert(registered, profile)
end

---@return tinyterm.Profile
function M.active()
  for _, profile in ipairs(registered) do
    if profile.is_active() then
      return profile
    end
  end
  return OWN
end

return M
