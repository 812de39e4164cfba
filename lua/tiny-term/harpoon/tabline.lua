-- Private. Session files that version 0.1.0 wrote with 'tabline' in them call this module.
return { render = require("tiny-term.marks").tabline }
