local Child = require("spec.support.child")
local Shell = require("spec.shell.integration.support")

for _, shell in ipairs(Shell.installed("bash", "zsh", "fish3", "fish4")) do
  describe("the integration of " .. shell, function()
    local nvim = Shell.each()
    local is_fish = shell:find("^fish") ~= nil
    before_each(function()
      nvim:configure(shell)
    end)

    it("reports each command's line and status, and no empty line", function()
      nvim:start(shell)
      nvim:run("true", "", "  ", "sh -c 'exit 3'", "true | false")
      assert.same({ "0 true", "3 sh -c 'exit 3'", "1 true | false" }, nvim:commands())
    end)

    it("marks exactly the output of each command", function()
      nvim:start(shell)
      nvim:run("echo one; echo two", "printf unended", "true")
      local outputs = nvim:get("{ term:output(1), term:output(2), term:output(3) }")
      assert.same({ { "one", "two" }, { "unended" }, {} }, outputs)
    end)

    it("reports the commands that were typed ahead of its start", function()
      nvim:open(nil, { shell = shell })
      nvim:keys("false\recho ahead\r")
      nvim:prompts(3)
      assert.same({ "1 false", "0 echo ahead" }, nvim:commands())
    end)

    it("reports from a persistent terminal, and without an environment", function()
      local bare = { clear_env = true, env = { HOME = nvim.cwd, PATH = vim.env.PATH } }
      for _, opts in ipairs({ { persist = true }, bare }) do
        opts = vim.tbl_extend("error", opts, { cmd = shell })
        nvim:lua("term = require('tiny-term.ergoterm'):new(...):open()", opts)
        nvim:sees("ready>")
        nvim:lua("term:send({ 'false' })")
        nvim:wait("(tt.list()[1]:history()[1] or {}).code == 1")
        assert.equal("false", nvim:get("tt.list()[1]:history()[1].cmd"))
        nvim:lua("term:cleanup()")
      end
    end)

    it("starts from a plugin whose path has blanks", function()
      local plugin = nvim.cwd .. "/a b %41 é"
      vim.fn.mkdir(plugin, "p")
      assert(vim.system({ "cp", "-R", "lua", "share", plugin }, { cwd = Child.root }):wait())
      nvim:restart({ plugin = plugin })
      for _, flag in ipairs({ "-i", "-l" }) do
        nvim:start({ shell, flag })
        nvim:run("false")
        assert.same({ "1 false" }, nvim:commands())
      end
    end)

    it("reports a line as it was typed", function()
      local line = [[ echo "100%; é 日本" '%41 \a $x' *]]
      nvim:start(shell)
      nvim:run(line, line)
      assert.same({ "0 " .. line, "0 " .. line }, nvim:commands())
    end)

    it("reports a command of several lines as one", function()
      nvim:start(shell)
      nvim:run("echo 'one\rtwo'")
      assert.same({ "0 echo 'one\ntwo'" }, nvim:commands())
    end)

    it("reports a pasted block as one command", function()
      nvim:start(shell)
      nvim:wait("printed:find('\\27[?2004h', 1, true)")
      nvim:run("\27[200~echo one\nfalse\27[201~")
      assert.same({ "1 echo one\nfalse" }, nvim:commands())
    end)

    it("reports the directory in which each command began", function()
      local folder = vim.fs.dirname(nvim:write("a b;%41#?é\tx/file", ""))
      nvim:start(shell)
      nvim:run("cd a*", "true")
      local history = nvim:history()
      assert.same({ nvim.cwd, folder }, { history[1].cwd, history[2].cwd })
    end)

    it("reports an interrupted command", function()
      nvim:start(shell)
      nvim:keys("sh -c 'echo $((6 * 7)); exec cat'\r")
      nvim:prints("42")
      nvim:keys("\3")
      nvim:prompts(2)
      assert.equal(130, nvim:history()[1].code)
    end)

    it("leaves nothing in the environment, and the secret where no child finds it", function()
      local dump = "env | sort | grep -v '^_=' > "
      nvim:open(nil, { shell = shell, shell_integration = false })
      nvim:keys(dump .. "plain; exit\r")
      nvim:wait("#tt.list() == 0 or not term.native:_is_running()")
      assert.is_nil(nvim:get("printed"):find("tiny-term=", 1, true))

      nvim:start(shell)
      nvim:run(dump .. "ours", "sh -c 'ps eww -p $PPID' > parent")
      assert.equal(nvim:read("plain"), nvim:read("ours"))
      local secret = nvim:get("printed"):match("tiny%-term=(%x+)")
      local parent = nvim:read("parent")
      assert.is_nil(parent:find(secret, 1, true))
      local file = parent:match("SECRET_FILE=(%S+)") or parent:match("' '(%S+)'")
      assert.same({}, vim.fn.readfile(file))
      nvim:lua("term:close()")
      nvim:wait("not vim.uv.fs_stat(...)", file)
    end)

    it("starts no process at a prompt", function()
      -- A process that has been waited for adds its page faults to those of the shell's children.
      local function faults_of_children()
        local stat = vim.fn.readfile(("/proc/%d/stat"):format(nvim:pid_of()))[1]
        return vim.split(stat:match("%) (.*)"), " ")[9]
      end
      if vim.fn.has("linux") == 1 then
        nvim:start(shell)
        nvim:run("cd .")
        local before = faults_of_children()
        nvim:run("", "cd /", "false", "cd")
        assert.equal(before, faults_of_children())
        nvim:run("sh -c :")
        assert.not_equal(before, faults_of_children())
      end
    end)

    it("reaches a shell that is the terminal's command", function()
      for _, cmd in ipairs({ shell, shell .. " -i -l", { shell } }) do
        nvim:open(cmd)
        nvim:prompts(1)
        nvim:run("false")
        assert.same({ "1 false" }, nvim:commands())
      end
    end)

    it("goes on after the shell has replaced itself with exec", function()
      nvim:start(shell)
      nvim:run("env > before", "exec " .. shell, "false", "exec " .. shell .. " -l", "env > after")
      assert.same({ "1 false", "0 env > after" }, { nvim:commands()[3], nvim:commands()[5] })
      assert.is_nil(nvim:read("after"):find("TINY_TERM"))
      assert.is_nil(nvim:read("after"):find("share/shell"))
    end)

    it("goes on after an exec whose program is quoted or in $SHELL", function()
      nvim:start(shell, { env = { SHELL = vim.fn.exepath(shell) } })
      nvim:run("exec $SHELL", 'exec "$SHELL"', ("exec '%s'"):format(shell), "false")
      assert.equal("1 false", nvim:commands()[4])
    end)

    it("lets the prompt see the command's status", function()
      nvim:configure(
        shell,
        is_fish and "function fish_prompt; printf 'saw %s> ' $status; end"
          or shell == "zsh" and "PS1='saw %?> '"
          or "PS1='saw $?> '"
      )
      nvim:start(shell)
      nvim:run("sh -c 'exit 7'")
      nvim:prints("saw 7>")
    end)

    for _ in ipairs(Shell.installed("starship")) do
      it("works under starship", function()
        nvim:write(
          ".config/starship.toml",
          "format = '[$status](red)> '\n[status]\n"
            .. "disabled = false\npipestatus = true\nformat = 'saw $status'\npipestatus_format = 'saw $pipestatus'"
        )
        local init = is_fish and "starship init fish | source"
          or ('eval "$(starship init %s)"'):format(shell)
        nvim:configure(shell, init)
        nvim:start(shell)
        nvim:run("sh -c 'exit 7'", init, "sh -c 'exit 3' | false")
        nvim:prints("saw 7>")
        nvim:prints("saw saw 3|saw 1>")
        assert.same(
          { "7 sh -c 'exit 7'", "0 " .. init, "1 sh -c 'exit 3' | false" },
          nvim:commands()
        )
      end)
    end
  end)
end
