-- Real programs, shown by us and by Neovim's own terminal, must look the same in every cell.
local Child = require("spec.support.child")
local support = require("spec.colorize.support")

local CELLS = [[
  vim.cmd.redraw()
  local rows = {}
  for row = 1, vim.o.lines - 2 do
    local cells, last = {}, "{}"
    for col = 1, vim.o.columns do
      local char, style = vim.fn.screenstring(row, col), look(row - 1, col - 1)
      -- Only a terminal has a colour for a blank that nothing shows on.
      if char ~= " " or style.background or style.underline or style.reverse then
        style = vim.tbl_isempty(style) and "{}" or vim.inspect(style, { newline = "", indent = "" })
        char, last = style == last and char or style .. char, style
      end
      cells[col] = char
    end
    rows[row] = table.concat(cells):gsub(" +$", "")
  end
  return vim.trim(table.concat(rows, "\n"))
]]

-- Programs draw progress only for a terminal, so they get one.
local RECORD = [[
  local chunks = {}
  local function keep(_, data) chunks[#chunks + 1] = table.concat(data, "\n") end
  local function done() recording = table.concat(chunks) end
  vim.fn.jobstart({ "sh", "-c", ... }, { pty = true, width = 100, on_stdout = keep, on_exit = done })
]]

describe("beside Neovim's terminal", function()
  local nvim = Child.each({
    env = { GIT_CONFIG_GLOBAL = "/dev/null", CARGO_TARGET_DIR = false, NO_COLOR = false },
  })

  local function compare(script)
    support.prepare(nvim)
    nvim:cmd("set columns=160 lines=50 fillchars=eob:\\  nowrap")
    nvim:lua(RECORD, "export TERM=xterm-256color; " .. script)
    local recording = nvim:wait("recording")

    nvim:cmd("edit ++binary " .. nvim:write("recording", recording))
    nvim:lua("colorize({ sync = true }); vim.bo.syntax = ''")
    local ours = nvim:lua(CELLS)
    assert.matches("foreground", ours)

    nvim:cmd("enew")
    nvim:lua(
      "vim.api.nvim_chan_send(vim.api.nvim_open_term(0, {}), recording .. '\\27]2;drawn\\a')"
    )
    nvim:wait("vim.b.term_title == 'drawn'")
    Child.poll(function()
      return nvim:lua(CELLS) == ours
    end, function()
      return ("\n%s\nbut the terminal has\n%s"):format(ours, nvim:lua(CELLS))
    end)
  end

  it("git looks the same", function()
    compare([[
      git init -q . && commit() { git add a.c && git -c user.name=A -c user.email=a@b commit -qm "$1"; }
      printf 'int a;\n\tint 漢字;\n' > a.c && commit one
      printf 'int b;  \n\tint 漢字;\n' > a.c && commit two
      git --no-pager log -p --stat --graph --decorate --color=always
    ]])
  end)

  it("ls and grep look the same", function()
    compare([[
      mkdir dir open && chmod 777 open && touch run é.tar && chmod +x run && ln -s dir link
      CLICOLOR_FORCE=1 ls -l --color=always
      printf 'one two\n\ttwo é two\n' > words && grep -Hn --color=always two words
    ]])
  end)

  it("gcc looks the same", function()
    nvim:write("a.c", "int main(void) {\n\tint unused;\n\treturn missing;\n}\n")
    compare("gcc -Wall -fdiagnostics-color=always -fsyntax-only a.c")
  end)

  it("cargo looks the same, after its progress bar", function()
    nvim:write("Cargo.toml", '[package]\nname = "a"\nedition = "2021"\n[workspace]\n')
    nvim:write("src/lib.rs", "fn unused() { let x = 1; }\n")
    compare(
      "CARGO_TERM_PROGRESS_WHEN=always CARGO_TERM_PROGRESS_WIDTH=80 cargo check --offline --color always"
    )
  end)
end)
