local Editor = require("spec.support.terminals")

describe("the option scope", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:write("api/a.txt", "")
    nvim:write("web/a.txt", "")
  end)

  local function shell_after(command)
    nvim:cmd(command)
    return nvim:lua("local term = tt.get():hide() return term.id")
  end

  it("gives each working directory a shell by default, and shows which is which", function()
    assert.not_equal(shell_after("lcd api"), shell_after("lcd ../web"))
    nvim:lua("tt.toggle()")
    nvim:sees("▶ sh (api) ✕  ▶ sh (web) ✕")
    nvim:lua("tt.list()[1]:close()")
    nvim:sees("▶ sh ✕")
  end)

  for _, marker in ipairs({ ".git/HEAD", "no-repository" }) do
    it("root has one shell, at the root, whatever :lcd does: " .. marker, function()
      nvim:write(marker, "ref: refs/heads/main\n")
      nvim:lua("tt.setup({ scope = 'root' })")
      assert.equal(shell_after("lcd api"), shell_after("lcd ../web"))
      nvim:lua("tt.toggle():send({ 'pwd > here' })")
      nvim:receives("here", nvim.cwd .. "\n")
    end)
  end

  it("tab gives each tab page its own terminals and tab bar", function()
    nvim:lua("tt.setup({ scope = 'tab' }); tt.toggle(nil, { count = 2 }):hide()")
    local first, second = shell_after("tabfirst"), shell_after("tabnew")
    assert.not_equal(first, second)
    nvim:lua("tt.toggle()")
    nvim:sees("▶ sh ✕")
    assert.is_nil(nvim:screen_text():find("sh 2"))
    assert.equal(first, shell_after("tabmove 0 | tablast"))
    nvim:lua("tt.toggle()")
    nvim:sees("▶ sh 2 ✕  ▶ sh ✕")
  end)

  it("tab finds the terminals of a session again", function()
    local SETUP = "tt.setup({ scope = 'tab' })"
    nvim:lua(
      SETUP .. " tt.toggle(nil, { name = 'one' }) vim.cmd.tabnew() tt.toggle(nil, { name = 'two' })"
    )
    nvim:cmd("tabmove 0 | mksession s.vim")
    nvim:restart()
    nvim:lua(SETUP .. " vim.cmd.source('s.vim')")
    local NAME = "tt.get(nil, { create = false }).native:name()"
    nvim:cmd("tabfirst")
    assert.equal("two", nvim:get(NAME))
    nvim:cmd("tablast")
    assert.equal("one", nvim:get(NAME))
  end)
end)
