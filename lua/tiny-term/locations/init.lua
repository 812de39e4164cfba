-- Private. From output to code: `gf`, and the quickfix list.
return {
  jump = require("tiny-term.locations.jump").jump,
  quickfix = require("tiny-term.locations.quickfix").quickfix,
}
