local Project = require("spec.run.support")

describe("rerun()", function()
  local nvim = Project.each()

  it("says when there is nothing to repeat", function()
    assert.matches("nothing to rerun", nvim:rerun())
    assert.equal(1, nvim:windows())
  end)

  it("is also a command, a map, and r in the terminal, which all write the files", function()
    nvim:run("grep -c x a.c > count")
    nvim:cmd("nmap <F5> <Plug>(tiny-term-rerun)")
    for count, keys in ipairs({ ":TinyTermRerun<CR>", "<F5>", "<C-w>jr" }) do
      nvim:outcome_of(function()
        nvim:type("ox<Esc>" .. keys)
      end)
      assert.equal(count .. "\n", nvim:read("count"))
    end
  end)

  it("starts only when the old run and all its children are gone", function()
    nvim:write(
      "serve.sh",
      [[
        for pid in $(cat pids); do
          case $(ps -o stat= -p "$pid") in "" | Z*) ;; *) echo "$pid" >> survivors ;; esac
        done
        echo $$ > pids
        (trap '' HUP TERM; exec sleep 100) & echo $! >> pids
        (nohup sleep 100 > /dev/null 2>&1 & echo $! >> pids)
        perl -MPOSIX -e 'setsid; print "ready\n"; close STDOUT; sleep 100' & echo $! >> pids
        wait
      ]]
    )
    nvim:write("pids", "")
    nvim:lua("term = tt.run('sh serve.sh')")
    nvim:prints("ready")
    local old = nvim:get("term.buf")
    nvim:lua("tt.rerun(); tt.rerun()")
    nvim:wait("term.buf ~= ...", old)
    nvim:prints("ready")
    assert.is_nil(nvim:read("survivors"))

    local pids = vim.split(vim.trim(nvim:read("pids")), "\n")
    assert.equal(4, #pids)
    nvim:cmd("TinyTermStop")
    Project.poll(function()
      local states = vim.fn.system({ "ps", "-o", "stat=", "-p", table.concat(pids, ",") })
      return not states:gsub("Z%S*", ""):find("%S")
    end, "the processes to end")
    assert.same({}, nvim:notes())
  end)

  local function stored_file()
    return unpack(vim.fn.glob(nvim.home .. "/state/nvim/tiny-term/runs/*.json", true, true))
  end

  it("works after a restart, from a private file of each project", function()
    nvim:write("sub/file", "")
    nvim:run("echo $A > got", { cwd = "sub", env = { A = "kept" } })
    assert.equal("rw-------", vim.fn.getfperm(stored_file()))
    nvim:write("sub/got", "")
    nvim:restart()
    nvim:rerun()
    assert.equal("kept\n", nvim:read("sub/got"))
    nvim:restart({ cwd = Project.tempdir() })
    assert.matches("nothing to rerun", nvim:rerun())
  end)

  it("is what starts a run again, and not a session file", function()
    nvim:lua("tt.run('echo run >> runs; cat')")
    nvim:receives("runs", "run\n")
    nvim:cmd("mksession")
    nvim:restart()
    nvim:cmd("source Session.vim")
    assert.same({ 1, 0 }, { nvim:windows(), nvim:get("#tt.list()") })
    nvim:lua("tt.rerun()")
    nvim:receives("runs", "run\nrun\n")
  end)

  it("reads the stored format of version 1", function()
    nvim:run("true")
    vim.uv.fs_copyfile(Project.root .. "/spec/run/samples/runs-v1.json", stored_file())
    nvim:restart()
    nvim:rerun()
    nvim:prints("hello from the sample")
  end)

  it("works in this editor if nothing can be stored, with one warning", function()
    vim.fn.mkdir(nvim.home .. "/state/nvim", "p")
    vim.fn.writefile({}, nvim.home .. "/state/nvim/tiny-term")
    assert.matches("will be forgotten at exit: cannot create", nvim:run("true"))
    nvim:wait("#notes == 2")
    assert.matches("build.sh failed", nvim:run(Project.BUILD))
    assert.matches("build.sh failed", nvim:rerun())
  end)

  describe("after a command in a shell", function()
    for _, shell in ipairs({ "bash", "zsh", "fish3", "fish4" }) do
      it("types it into " .. shell .. " again, whatever was left at the prompt", function()
        nvim:write("sub/file", "")
        vim.fn.writefile({}, nvim.home .. "/.zshrc")
        nvim:open_shell(shell)
        nvim:shell_runs(("alias b='%s'"):format(Project.BUILD))
        nvim:shell_runs("b")
        nvim:shell_runs("cd sub")
        nvim:type_in_shell("touch half typed\27[D\27[D")
        assert.matches("b failed %(1%).*1 error", nvim:rerun())
        assert.same({ true, 2 }, { nvim:get("term == shell"), nvim:runs() })
        assert.same({ "a.c:2:3 E broken" }, nvim:list())
        assert.is_nil(nvim:read("sub/half"))

        nvim:shell_is_idle()
        nvim:write("log", "")
        assert.matches("b passed", nvim:rerun())
        assert.same({}, nvim:list())
        assert.equal("", nvim:get("tt.statusline()"))
      end)
    end

    for shell, vi_mode in pairs({
      bash = "set -o vi",
      zsh = "bindkey -v",
      fish4 = "fish_vi_key_bindings",
    }) do
      it("types it whole into " .. shell .. " that was left in vi's Command mode", function()
        vim.fn.writefile({}, nvim.home .. "/.zshrc")
        nvim:open_shell(shell)
        nvim:shell_runs(vi_mode)
        nvim:shell_runs(Project.BUILD)
        for _ = 1, 2 do
          nvim:shell_is_idle()
          nvim:lua("shell:focus()")
          nvim:wait_mode("t")
          nvim:type("echo half \\<CR>typed<Esc><Esc>")
          nvim:wait_mode("nt")
          nvim:type("<C-w>k")
          assert.matches("build.sh failed", nvim:rerun())
          assert.equal(Project.BUILD, nvim:get("vim.iter(shell:history()):last().cmd"))
        end
      end)
    end

    it("types CTRL-C again if the shell has missed it", function()
      nvim:open_shell()
      nvim:shell_runs(Project.BUILD)
      nvim:shell_runs("miss() { [ $missed ] && kill -INT $$; missed=1; }")
      nvim:shell_runs([[stty intr undef; bind -x '"\C-c": miss']])
      nvim:type_in_shell("echo half \\\rtyped")
      nvim:sees("> typed")
      assert.matches("build.sh failed", nvim:rerun())
    end)

    it("repeats only one that failed with locations, if it came after the last run", function()
      nvim:run("echo first")
      nvim:open_shell()
      nvim:shell_runs("cat log")
      nvim:shell_runs("echo deploying; false")
      nvim:shell_runs("cat log; sh -c 'kill -INT $$'")
      assert.matches("echo first passed", nvim:rerun())
      nvim:shell_runs(Project.BUILD)
      nvim:shell_runs("echo deploying; false")
      assert.matches("build.sh failed", nvim:rerun())
      nvim:run("echo later")
      assert.matches("echo later passed", nvim:rerun())
    end)

    for _, shell in ipairs({ "bash", "zsh" }) do
      it("repeats what !! stood for in " .. shell .. ", and not a later command", function()
        vim.fn.writefile({}, nvim.home .. "/.zshrc")
        nvim:open_shell(shell)
        for _, line in ipairs({ Project.BUILD, "!!", "echo deployed >> deploys" }) do
          nvim:shell_runs(line)
        end
        nvim:rerun()
        assert.same({ 3, "deployed\n" }, { nvim:runs(), nvim:read("deploys") })
      end)
    end

    it("does not trust a command line that a program has printed", function()
      nvim:open_shell()
      local marks = [[\033]133;C;cmdline_url=touch%%20hit\007a.c:1:1: error: x\n\033]133;D;1\007]]
      nvim:shell_runs(("printf '%s'"):format(marks))
      assert.matches("nothing to rerun", nvim:rerun())
    end)

    it("uses the run terminal if the shell is busy or gone", function()
      nvim:open_shell()
      nvim:shell_runs(Project.BUILD)
      nvim:type_in_shell("cat > typed\r")
      nvim:receives("typed", "")
      nvim:wait("#shell:history() == 2")
      assert.matches("build.sh failed", nvim:rerun())
      assert.same({ false, "" }, { nvim:get("term == shell"), nvim:read("typed") })
      nvim:lua("shell:close()")
      nvim:rerun()
      assert.equal(3, nvim:runs())
    end)

    it("interrupts its own rerun, for the next or for :TinyTermStop", function()
      nvim:open_shell()
      nvim:shell_runs(Project.BUILD)
      nvim:write("build.sh", "echo run >> runs; exec sleep 100")
      for runs = 2, 3 do
        nvim:lua("tt.rerun()")
        nvim:receives("runs", ("run\n"):rep(runs))
        nvim:wait("#shell:history() == ...", runs)
      end
      nvim:cmd("TinyTermStop")
      nvim:shell_is_idle()
      assert.same({ 1, {} }, { nvim:get("#tt.list()"), nvim:notes() })
    end)

    it("interrupts once more a rerun that has survived CTRL-C", function()
      nvim:open_shell()
      nvim:shell_runs(Project.BUILD)
      nvim:write("build.sh", "trap 'trap - INT' INT; echo run >> runs; while :; do sleep 0.1; done")
      nvim:lua("tt.rerun()")
      nvim:receives("runs", "run\nrun\n")
      nvim:wait("#shell:history() == 2")
      nvim:cmd("TinyTermStop")
      nvim:shell_is_idle()
    end)

    it("stores the last of several that fail in quick succession", function()
      nvim:open_shell()
      nvim:type_in_shell("cat log; false 1\rcat log; false 2\r")
      nvim:wait("(shell:history()[2] or {}).code")
      nvim:restart()
      assert.matches("false 2 failed", nvim:rerun())
    end)

    it("stores it, unless it was typed with a leading blank", function()
      nvim:open_shell()
      nvim:shell_runs(Project.BUILD)
      nvim:shell_runs(" TOKEN=hunter2 " .. Project.BUILD)
      assert.matches("TOKEN=hunter2", nvim:rerun())
      nvim:lua("shell:close()")
      nvim:rerun()
      nvim:restart()
      assert.equal("", vim.fn.system({ "grep", "-r", "hunter2", nvim.home .. "/state" }))
      assert.matches("^tiny%-term: sh build.sh failed", nvim:rerun())
    end)
  end)
end)
