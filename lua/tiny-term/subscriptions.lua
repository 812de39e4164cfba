-- Private. Connects the features to the engine. Every module that makes terminals requires this
-- one, so the features are connected before the first terminal starts, with or without `setup()`.
-- A feature's code is loaded only when it first has something to do.
local engine = require("tiny-term.terminal")

engine.on("launch", function(term, launch)
  if term.settings.shell_integration ~= false then
    require("tiny-term.shell.integration").inject(launch)
  end
end)

engine.on("launch", function(term, launch)
  if term.settings.editor then
    launch.env = require("tiny-term.editor").env(term.buf --[[@as integer]], launch.env)
  end
end)

---@param term tinyterm.Terminal
---@param ended { code: integer, stopped?: boolean }
local function list_errors(term, ended)
  if term.settings.quickfix and term.buf and ended.code ~= 0 and not ended.stopped then
    require("tiny-term.locations").quickfix({ buf = term.buf })
  end
end

engine.on("command_end", list_errors)
engine.on("exit", list_errors)

engine.add_action("goto_location", function()
  require("tiny-term.locations").jump()
end)
engine.add_action("open_url", function()
  require("tiny-term.locations").open_url()
end)
engine.add_action("next_error", function()
  require("tiny-term.locations").next_error(vim.v.count1)
end)
engine.add_action("previous_error", function()
  require("tiny-term.locations").next_error(-vim.v.count1)
end)

engine.add_method("send", function(term, what, opts)
  require("tiny-term.send").send(term, what, opts)
  return term
end)

engine.set_chain_mapper(function(modes, lhs, steps, opts)
  require("tiny-term.keymap").set(modes, lhs, steps, opts)
end)
