-- Private. The facade of the terminal engine: everything that the layers above may call. They may
-- read a terminal's fields and call its methods, but only the engine writes those fields.
--
-- Loading this needs the native library. Call `require("tiny-term.native")()` first, so that a
-- missing library gives one clear error.
local commands = require("tiny-term.terminal.commands")
local detached = require("tiny-term.terminal.session.detached")
local events = require("tiny-term.terminal.events")
local file_window = require("tiny-term.terminal.window.file_window")
local focus = require("tiny-term.terminal.focus")
local input = require("tiny-term.terminal.job.input")
local keys = require("tiny-term.terminal.keys")
local launch = require("tiny-term.terminal.job.launch")
local lifecycle = require("tiny-term.terminal.lifecycle")
local mode = require("tiny-term.terminal.mode")
local object = require("tiny-term.terminal.object")
local panes = require("tiny-term.terminal.window.panes")
local program = require("tiny-term.terminal.job.program")
local registry = require("tiny-term.terminal.registry")
local settings = require("tiny-term.terminal.settings")
local tabs = require("tiny-term.terminal.tabs")
local window = require("tiny-term.terminal.window")

return {
  -- Making and changing terminals.
  new = object.new,
  spawn = object.spawn,
  configure = object.configure,
  adopt = object.adopt,
  set_window_options = object.set_window_options,
  rename = registry.rename,
  handle = object.handle,
  set_handle = object.set_handle,

  -- Parts of settings.
  directory = settings.directory,
  window_options = settings.window_options,
  unique_name = registry.unique_name,
  check_launch = function(own)
    return launch.prepare(settings.build(own))
  end,

  -- Jobs.
  start = lifecycle.start,
  restart = lifecycle.restart,
  present = lifecycle.present,
  stop = lifecycle.stop,
  release = lifecycle.release,
  close = lifecycle.close,
  write = input.write,
  interrupt = input.interrupt,

  -- Finding terminals.
  get = registry.get,
  find = registry.find,
  of_buffer = registry.of_buffer,
  all = registry.all,
  active = registry.active,
  last_entered = focus.last_entered,
  by_last_entry = focus.by_last_entry,
  discover = detached.discover,
  is_persistent = detached.exists,
  unregister = registry.remove,

  -- The state of one.
  is_running = object.is_running,
  is_watched = focus.is_watched,
  working_directory = program.directory,
  label = object.label,
  icon = object.icon,
  shown_in = panes.shown_in,
  stream = commands.stream,

  -- Windows.
  show_in_current_window = lifecycle.show_in_current_window,
  enter_window = window.enter,
  scroll_to_end = window.scroll_to_end,
  cycle_tabs = tabs.cycle,
  enter_file_window = file_window.enter,
  mark_as_left = focus.on_leave,

  -- Modes.
  apply_mode = mode.apply,
  is_typing = mode.is_typing,
  stop_typing = mode.stop,
  after_terminal_mode = mode.after_leaving,
  end_visual = mode.end_visual,

  -- How features extend the engine.
  on = events.on,
  add_method = object.add_method,
  add_action = keys.add_action,
  set_chain_mapper = keys.set_chain_mapper,
}
