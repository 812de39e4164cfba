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

for _, event in ipairs({ "start", "command_start", "enter" }) do
  engine.on(event, function(term)
    require("tiny-term.locations.last_used").on_use(term)
  end)
end

engine.on("command_start", function(term)
  require("tiny-term.run.failures").on_command_start(term)
end)

engine.on("command_end", function(term, command)
  require("tiny-term.run.failures").on_command_end(term, command)
end)

engine.on("exit", function(term, ended)
  if term.settings.quickfix or term.settings.diagnostics then
    require("tiny-term.run.failures").on_exit(term, ended)
  end
end)

engine.on("bell", function(term)
  require("tiny-term.attention").on_bell(term)
end)

engine.on("notification", function(term, sequence)
  require("tiny-term.attention").on_notification(term, sequence)
end)

engine.on("output", function(term)
  if term.settings.watch_files ~= false then
    require("tiny-term.attention.watch_files").on_output()
  end
end)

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
