-- Private. From output to code: `gf`, `gx`, `]e` and `[e`, and the quickfix list.
return {
  jump = require("tiny-term.locations.jump").jump,
  open_url = require("tiny-term.locations.jump").open_url,
  next_error = require("tiny-term.locations.motion").next_error,
  quickfix = require("tiny-term.locations.quickfix").quickfix,
}
