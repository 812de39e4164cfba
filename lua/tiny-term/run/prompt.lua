-- Private. Types a command at a shell's prompt, in place of whatever the user has left there.
local engine = require("tiny-term.terminal")

local native = require("tiny-term.native")()

local M = {}

---CTRL-C also ends a command of several lines, a search of the history and vi's Command mode.
---The CTRL-^ before it does nothing, but keeps fish from joining it to an Escape as one key.
local INTERRUPT = "\30\3"
---CTRL-E and CTRL-U remove text that a plugin has sent, and leave no trace on the screen. The space
---between them keeps CTRL-U from ringing the bell at an empty prompt.
local CLEAR_LINE = "\5 \21"

---A shell loses keys that come while it handles CTRL-C. It is done when it has marked a new prompt
---and then paused.
local PROMPT_MARK, PAUSE_MS = "\27]133;A", 60
---fish only clears its line, and marks no prompt. It is given this long to start doing so.
local FISH_SILENCE_MS = 200
---bash misses a CTRL-C that comes while it accepts a line. If it reads keys but has marked no new
---prompt after this long, it gets another.
local MISSED_MS = 1000
---A slow prompt, or one that keeps printing, is waited for only this long.
local MAX_WAIT_MS = 3000

---The shells that the user has not entered since we last typed into them.
---@type table<tinyterm.Terminal, true?>
local untouched = setmetatable({}, { __mode = "k" })

engine.on("enter", function(term)
  untouched[term] = nil
end)

---@param term tinyterm.Terminal
---@return boolean
local function is_fish(term)
  local shell = term.cmd or term.settings.shell or vim.o.shell
  local program = native.parse(shell --[[@as string|string[] ]])[1]
  return vim.startswith(vim.fs.basename(program or ""), "fish")
end

---@param term tinyterm.Terminal
---@param on_ready function
local function after_new_prompt(term, on_ready)
  local stream = engine.stream(term) --[[@as tinyterm.Stream]]
  -- A line editor turns bracketed paste off while it does not read keys.
  local took_paste, started = stream:bracketed_paste(), vim.uv.now()
  local ready_at = is_fish(term) and started + FISH_SILENCE_MS or math.huge
  local stop_listening = engine.on("output", function(_, output)
    if ready_at < math.huge or output.bytes:find(PROMPT_MARK, 1, true) then
      ready_at = vim.uv.now() + PAUSE_MS
    end
  end, term)
  local has_repeated = false
  local function check()
    local reads_keys = engine.is_running(term) and stream:is_idle() and stream:bracketed_paste()
    local is_missed = ready_at == math.huge and vim.uv.now() >= started + MISSED_MS
    if reads_keys and is_missed and not has_repeated then
      has_repeated = true
      engine.write(term, INTERRUPT, { typed = true })
    end
    local is_ready = vim.uv.now() >= ready_at and (stream:bracketed_paste() or not took_paste)
    if not is_ready and vim.uv.now() < started + MAX_WAIT_MS then
      return vim.defer_fn(check, PAUSE_MS / 3)
    end
    stop_listening()
    on_ready()
  end
  check()
end

---@param term tinyterm.Terminal whose shell is idle
---@param line string
---@param on_failure function runs instead, if the shell is no longer idle when it should be ready
function M.type(term, line, on_failure)
  local stream = engine.stream(term) --[[@as tinyterm.Stream]]
  local function type_line()
    if not (engine.is_running(term) and stream:is_idle()) then
      return on_failure()
    end
    untouched[term] = engine.of_buffer() ~= term or nil
    engine.write(term, CLEAR_LINE, { typed = true })
    if stream:bracketed_paste() then
      -- A paste is text in every mode of vi's keys, and is safe from plugins that close quotes.
      engine.write(term, line, { context = true })
      engine.write(term, "", { typed = true, enter = true })
    else
      engine.write(term, line, { enter = true })
    end
    engine.scroll_to_end(term)
  end
  local function interrupt(on_ready)
    if engine.is_running(term) and stream:is_idle() then
      engine.write(term, INTERRUPT, { typed = true })
    end
    after_new_prompt(term, on_ready)
  end
  if untouched[term] and stream:is_idle() then
    type_line()
  elseif is_fish(term) then
    -- If fish is running the function of a key just then, CTRL-C cancels that and leaves the line.
    interrupt(function()
      interrupt(type_line)
    end)
  else
    interrupt(type_line)
  end
end

return M
