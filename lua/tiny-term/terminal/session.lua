-- Private. Session files call `expect` and `restore` by this path, so it must stay. It is an entry
-- point above the engine: a session may be read before anything has connected the features.
require("tiny-term.native")()
require("tiny-term.subscriptions")

return require("tiny-term.terminal.session.restore")
