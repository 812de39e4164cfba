local Project = require("spec.run.support")

local BROKEN = { "a.c:2:3 E broken" }

describe("quickfix = true", function()
  local nvim = Project.each()

  for _, shell in ipairs({ "bash", "zsh", "fish4" }) do
    it("fills the list in " .. shell .. ", until the same command passes", function()
      vim.fn.writefile({}, nvim.home .. "/.zshrc")
      nvim:open_shell(shell, { quickfix = true })
      nvim:shell_runs(Project.BUILD)
      assert.same(BROKEN, nvim:list())
      for _, other in ipairs({ "true", "false", "echo b.c:1:1: warning: fine" }) do
        nvim:shell_runs(other)
        assert.same(BROKEN, nvim:list())
      end
      nvim:write("log", "")
      nvim:shell_runs(Project.BUILD)
      assert.same({ {}, {} }, { nvim:list(), nvim:notes() })
    end)
  end

  it("lists an error behind a long output, and can rerun that command", function()
    nvim:open_shell("bash", { quickfix = true })
    nvim:shell_runs("echo >> count; seq 40000; " .. Project.BUILD)
    nvim:wait("#vim.fn.getqflist() == 1")
    nvim:wait("tt.rerun() ~= nil")
    nvim:receives("count", "\n\n")
  end)

  it("tells the same words in another directory from the same command", function()
    nvim:write("sub/build.sh", "true")
    nvim:open_shell("bash", { quickfix = true })
    for _, line in ipairs({ Project.BUILD, "cd sub", Project.BUILD }) do
      nvim:shell_runs(line)
    end
    assert.same(BROKEN, nvim:list())
  end)

  it("finds the files of the directory that a command goes to", function()
    nvim:write("sub/a.c", "one\ntwo\n")
    nvim:open_shell("bash", { quickfix = true })
    nvim:shell_runs("cd sub && cat ../log && false")
    assert.same({ "sub/a.c:2:3 E broken" }, nvim:list())
  end)

  it("takes a command for the same one without its leading cd", function()
    nvim:write("sub dir/log", "../a.c:2:3: error: broken\n")
    nvim:open_shell("bash", { quickfix = true })
    nvim:shell_runs("cd 'sub dir' && sh ../build.sh")
    assert.same(BROKEN, nvim:list())
    nvim:write("sub dir/log", "")
    nvim:shell_runs("sh ../build.sh")
    assert.same({}, nvim:list())
  end)

  it("uses one list for all commands and runs", function()
    nvim:open_shell("bash", { quickfix = true })
    nvim:shell_runs("echo b.c:1:1: error: first; false")
    nvim:shell_runs(Project.BUILD)
    nvim:write("log", "")
    nvim:run(Project.BUILD)
    assert.same({ {}, 1 }, { nvim:list(), nvim:get("vim.fn.getqflist({ nr = '$' }).nr") })
  end)

  it("does the same for a terminal that runs one command", function()
    nvim:lua("tt.open(..., { quickfix = true })", Project.BUILD)
    nvim:list_becomes(BROKEN)
    nvim:write("log", "")
    nvim:wait_mode("nt")
    nvim:type("r")
    nvim:list_becomes({})
  end)

  it("is off by default", function()
    nvim:open_shell()
    nvim:shell_runs(Project.BUILD)
    assert.equal(0, nvim:list_id())
  end)
end)

describe(":TinyTermQuickfix in a buffer with no locations", function()
  local nvim = Project.each()

  it("takes the last command of the terminal that was used last", function()
    nvim:open_shell()
    nvim:shell_runs("echo b.c:1:1: error: older")
    nvim:shell_runs("cat log")
    nvim:cmd("TinyTermQuickfix")
    assert.same(BROKEN, nvim:list())

    nvim:lua("term = tt.open('echo b.c:3:1: error: other; cat')")
    nvim:prints("other")
    nvim:lua("term:hide()")
    nvim:cmd("TinyTermQuickfix")
    assert.same({ "b.c:3:1 E other" }, nvim:list())
    nvim:lua("term:close()")
    nvim:cmd("TinyTermQuickfix")
    assert.same(BROKEN, nvim:list())
  end)

  it("is not what a buffer with locations, or one that is named, gets", function()
    nvim:run("echo b.c:1:1: error: from the run")
    assert.equal(0, nvim:get("tt.quickfix({ buf = 0 })"))
    nvim:cmd("edit log | TinyTermQuickfix")
    assert.same(BROKEN, nvim:list())
  end)
end)
