-- Private. Shows the terminal that text is sent to, and keeps the text's own window in view.
local engine = require("tiny-term.terminal")

local SPLIT_HEIGHT = 15

---The options of a float that would give a split the wrong size or place.
local FLOAT_ONLY = { "width", "min_width", "max_width", "min_height", "max_height", "win" }

---Shows a terminal at the bottom until it is next hidden, whatever its own position is.
---@param term tinyterm.Terminal
local function show_in_split(term)
  local own = term.opts
  local split = vim.tbl_extend("force", own, { position = "bottom", relative = "editor" })
  for _, name in ipairs(FLOAT_ONLY) do
    split[name] = nil
  end
  split.height, split.enter = own.split_size or SPLIT_HEIGHT, false
  engine.set_window_options(term, split)
  local unsubscribe ---@type fun()
  unsubscribe = engine.on("hide", function()
    unsubscribe()
    if term.opts == split then
      engine.set_window_options(term, own)
    end
  end, term)
  term:show()
  split.enter = own.enter
end

---Starts a terminal if it is idle, and shows it without entering it or covering the current window.
---@param term tinyterm.Terminal
return function(term)
  if term:on_current_tab() and (not term:is_floating() or engine.of_buffer() == term) then
    return
  elseif term:on_current_tab() then
    term:hide()
  end
  local position = term.opts.position or "float"
  if position ~= "float" and position ~= "current" then
    return engine.present(term, "open")
  end
  engine.present(term, "start")
  if term.buf and not engine.shown_in(term) then
    show_in_split(term)
  end
end
