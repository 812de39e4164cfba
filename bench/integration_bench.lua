-- What the shell integration adds to the time from `open()` to a shell's first prompt.
local bench = require("bench.support")
local engine = require("tiny-term.terminal")
local tiny_term = require("tiny-term")

local home = vim.fn.tempname()
for name, line in pairs({
  [".bashrc"] = "PS1='ready> '; PROMPT_COMMAND=:",
  [".zshrc"] = "PS1='ready> '",
  ["fish/config.fish"] = "set fish_greeting; function fish_prompt; printf 'ready> '; end",
  -- Without this folder, fish starts to make completions from all manual pages.
  ["fish/generated_completions/none"] = "",
}) do
  vim.fn.mkdir(vim.fs.dirname(home .. "/" .. name), "p")
  vim.fn.writefile({ line }, home .. "/" .. name)
end
local env = { HOME = home, XDG_CONFIG_HOME = home, XDG_DATA_HOME = home, XDG_CACHE_HOME = home }

local function time_to_prompt(shell, is_integrated)
  return function()
    local start, prompted = vim.uv.hrtime(), nil
    local term =
      tiny_term.open(nil, { shell = shell, env = env, shell_integration = is_integrated })
    engine.on("output", function(_, piece)
      prompted = prompted or table.concat(piece.lines):find("ready> ") and vim.uv.hrtime()
    end, term)
    assert(vim.wait(10000, function()
      return prompted ~= nil
    end, 1))
    term:close()
    return (prompted - start) / 1e9
  end
end

bench.heading("A shell's start, with the integration over without")
for _, shell in ipairs({ "bash", "zsh", "fish3", "fish4" }) do
  if vim.fn.executable(shell) == 1 then
    local times =
      bench.race(31, { on = time_to_prompt(shell, true), off = time_to_prompt(shell, false) })
    bench.ratio(shell, times.on, times.off)
    bench.line("  added", ("%.1f ms"):format((times.on - times.off) * 1e3), "goal: at most 10 ms")
  end
end
