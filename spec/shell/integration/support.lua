-- A child Neovim with a real shell in `term`. The child's folder is that shell's home.
local Child = require("spec.support.child")
local Editor = require("spec.support.terminals")

local Shell = setmetatable({}, { __index = Editor })
Shell.__index = Shell

-- Each shell's usual file, and a line for it that makes the prompt "ready> ".
Shell.BASH = { rc = ".bashrc", prompt = "PS1='ready> '" }
Shell.ZSH = { rc = ".zshrc", prompt = "PS1='ready> '" }
Shell.FISH = {
  rc = ".config/fish/config.fish",
  prompt = "set fish_greeting; function fish_prompt; printf 'ready> '; end",
}
local KINDS = { bash = Shell.BASH, zsh = Shell.ZSH, fish = Shell.FISH }

-- Those of the programs that are installed. scripts/tools says so if it cannot install one.
function Shell.installed(...)
  return vim.tbl_filter(function(program)
    return vim.fn.executable(program) == 1
  end, { ... })
end

function Shell.each()
  local function options()
    local home = Child.tempdir()
    local env = { HOME = home, XDG_CONFIG_HOME = home .. "/.config", ZDOTDIR = false, PS1 = false }
    -- Without this folder, fish starts to make completions from all manual pages.
    for _, parent in ipairs({ "data", "cache" }) do
      vim.fn.mkdir(("%s/%s/fish/generated_completions"):format(home, parent), "p")
    end
    return { cwd = home, home = home, env = env }
  end
  return setmetatable(Child.each(options, getfenv(2)), Shell)
end

-- Writes the usual file of `program`: the prompt, and then `text`.
function Shell:configure(program, text)
  local kind = KINDS[program:match("^%a+")]
  self:write(kind.rc, kind.prompt .. "\n" .. (text or "") .. "\n")
end

-- Opens a terminal, and keeps all that its job prints in the global `printed`.
function Shell:open(cmd, opts)
  self:lua(
    [[
      local cmd, opts = ...
      term, printed = tt.open(cmd or nil, opts), ""
      require("tiny-term.terminal").on("output", function(_, piece)
        printed = printed .. table.concat(piece.lines, "\n")
      end, term)
    ]],
    cmd or false,
    vim.tbl_extend("keep", opts or {}, { win = { position = "current" } })
  )
end

local PROMPTS = "select(2, printed:gsub('\\27]133;A;tiny%-term=', ''))"

-- Starts a shell, which is a program's name or an argv, and waits for its first prompt.
function Shell:start(shell, opts)
  self:open(nil, vim.tbl_extend("force", { shell = shell }, opts or {}))
  self:prompts(1)
end

function Shell:prompts(count)
  self:wait(PROMPTS .. " >= ...", count)
end

function Shell:keys(keys)
  self:lua("api.nvim_chan_send(vim.bo[term.buf].channel, ...)", keys)
end

-- Types each line and Enter, and waits for the prompt that follows it.
function Shell:run(...)
  for _, line in ipairs({ ... }) do
    local before = self:get(PROMPTS)
    self:keys(line .. "\r")
    self:prompts(before + 1)
  end
end

function Shell:history()
  return self:get("term:history()")
end

-- The lines that the shell's files and hooks have written to the file `log`.
function Shell:log()
  return vim.split(self:read("log") or "", "\n", { trimempty = true })
end

-- The history, as "STATUS LINE".
function Shell:commands()
  return vim.tbl_map(function(command)
    return ("%s %s"):format(command.code or "-", command.cmd or "?")
  end, self:history())
end

return Shell
