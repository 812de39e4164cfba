local Shell = require("spec.shell.integration.support")

describe("the integration of bash", function()
  local nvim = Shell.each()

  local function start(rc, shell)
    nvim:configure("bash", rc)
    nvim:start(shell or "bash")
  end

  -- What a shell knows of itself once it has started, without what differs from one to the next.
  local function state(argv, opts)
    os.remove(nvim.cwd .. "/log")
    nvim:open(argv, opts)
    nvim:keys("{ echo $0 $-; shopt; set -o; alias; env | sort; compgen -v | grep -v __tiny_term")
    nvim:keys("; echo $HISTFILE $MAILCHECK; } | grep -vx 'PS0\\|PROMPT_COMMAND' >> log; exit\r")
    nvim:wait("not term.native:_is_running()")
    return nvim:log()
  end

  for _, bash in ipairs(Shell.installed("bash", "bash4")) do
    for _, flags in ipairs({ "", "-l", "--norc", "--noprofile -l", "--rcfile mine -u" }) do
      it(("starts `%s %s` with the same files and state"):format(bash, flags), function()
        for _, name in ipairs({ ".bashrc", ".bash_login", ".profile", ".bash_logout", "mine" }) do
          nvim:write(name, ("echo %s >> log; declare GLOBAL=1; alias a=b\n"):format(name))
        end
        local argv, env = vim.split(bash .. " " .. flags, " ", { trimempty = true }), { ENV = "e" }
        local plain = state(argv, { env = env, shell_integration = false })
        assert.same(plain, state(argv, { env = env }))
        assert.equal(bash == "bash", nvim:get("printed:find('133;C;tiny%-term') ~= nil"))
      end)
    end
  end

  it("leaves sh and POSIX mode alone", function()
    for _, argv in ipairs({ { "sh" }, { "bash", "--posix" }, { "bash", "-c", "read x" } }) do
      nvim:open(argv)
      assert.same(
        vim.list_slice(argv, 2),
        nvim:get("{ unpack(api.nvim_get_chan_info(vim.bo.channel).argv, 2) }")
      )
    end
  end)

  for name, rc in pairs({
    ["HISTCONTROL=ignoreboth"] = "HISTCONTROL=ignoreboth:erasedups",
    HISTIGNORE = "HISTIGNORE='*'",
    ["no history"] = "set +o history",
    ["vi mode"] = "set -o vi; HISTSIZE=0",
    ["strict options"] = "set -uaC; IFS=x; shopt -s nocasematch nullglob; alias local=: printf=:",
    ["set -o posix"] = "set -o posix",
    ["set -x"] = "set -x",
  }) do
    it("reports every command under " .. name, function()
      start(rc)
      nvim:run("false", "false", " true", "(exit 2)", "f() { :; }", "env > log")
      assert.same(
        { "1 false", "1 false", "0  true", "2 (exit 2)", "0 f() { :; }", "0 env > log" },
        nvim:commands()
      )
      assert.is_nil((nvim:read("log") .. nvim:output():match("ready> .*")):find("tiny_term"))
      assert.is_nil(nvim:output():find("bash:"))
    end)
  end

  it("keeps out of the history what the user keeps out", function()
    start("HISTCONTROL=ignoreboth")
    nvim:run("true", "true", " : hidden", "history > log")
    assert.same({ "    1  true", "    2  history > log" }, nvim:log())
  end)

  it("reports loops, here-documents and what the history expands, but no line given up", function()
    start("HISTCONTROL=ignoreboth")
    nvim:run("for x in a b\rdo echo $x\rdone", "cat <<E\r\ttext\22\t\rE", "false", "!! again")
    nvim:keys("echo 'never\r")
    nvim:prints("never\n>")
    nvim:keys("\3")
    nvim:prompts(6)
    nvim:run("# a comment", "fi", "!nothing\rtrue", " : hidden \\\rfrom the history")
    assert.same({
      "0 for x in a b; do echo $x; done",
      "0 cat <<E\ntext\t\nE",
      "1 false",
      "1 false again",
      "0 true",
      "0  : hidden \\",
    }, nvim:commands())
  end)

  it("takes the line from the history where Enter is not its to bind", function()
    for _, shell in ipairs({ "bash --noediting", "bash" }) do
      start([[bind '"\C-m": "\C-e # mine\C-o"' 2>/dev/null]], shell)
      nvim:run("false")
      assert.same({ shell == "bash" and "1 false # mine" or "1 false" }, nvim:commands())
    end
  end)

  it("accepts a line that was found with CTRL-R", function()
    start()
    nvim:run("sh -c 'exit 4'", "true", "\18exit")
    assert.equal("4 sh -c 'exit 4'", nvim:commands()[3])
  end)

  it("keeps output that has no newline on the screen", function()
    start()
    nvim:run("printf %s%s un ended", "echo $((6 * 7))")
    nvim:prints("42")
    assert.matches("\nunended *\nready> echo", nvim:output())
  end)

  for name, rc in pairs({
    ["a string"] = [[PROMPT_COMMAND='echo "$? $_" >> log']],
    ["an exported string"] = [[export PROMPT_COMMAND='echo "$? $_" >> log;']],
    ["an array"] = [[PROMPT_COMMAND=(true 'echo "$? $_" >> log')]],
  }) do
    it("keeps a PROMPT_COMMAND that is " .. name .. ", with its $? and $_", function()
      start(rc .. [[; trap 'echo failed >> log; : one' ERR]])
      nvim:run("false one", 'echo "$? $_" >> log two', "env > env")
      assert.same(
        { "failed", "1 one", "1 one two", "0 two", "0 env" },
        vim.list_slice(nvim:log(), 2)
      )
      assert.is_nil(nvim:read("env"):find("tiny_term"))
    end)
  end

  it("keeps PIPESTATUS for a PROMPT_COMMAND that reads it", function()
    start([[show() { echo "${PIPESTATUS[*]}" >> log; }; PROMPT_COMMAND='show; :']])
    nvim:run("false | (exit 2) | true")
    assert.equal("1 2 0", nvim:log()[2])
  end)

  it("does not take what PROMPT_COMMAND prints for output", function()
    start("PROMPT_COMMAND='echo mine'")
    nvim:run("echo out")
    assert.same({ "out" }, nvim:get("term:output()"))
  end)

  it("shows a DEBUG trap only the user's commands, also one that is set later", function()
    local trap = [[trap 'echo "$? $BASH_COMMAND" >> log # it'\''s mine' DEBUG]]
    start("PROMPT_COMMAND=:; " .. trap)
    for _ = 1, 2 do
      os.remove(nvim.cwd .. "/log")
      nvim:run("false", "true")
      assert.same({ "0 false", "1 :", "1 true", "0 :" }, nvim:log())
      nvim:run("trap - DEBUG", trap)
    end
  end)

  it("does not use up a preexec hook that a DEBUG trap runs once for each prompt", function()
    start([[
      preexec() { test "$armed" && echo "$BASH_COMMAND" >> log; armed=; }
      PROMPT_COMMAND='armed=yes'; trap preexec DEBUG
    ]])
    nvim:run("false; true", "echo two")
    assert.same({ "false", "echo two" }, nvim:log())
  end)

  it("goes on when the user's file is read again", function()
    start("PROMPT_COMMAND='echo $? >> log'; PS0=")
    nvim:run(". ~/.bashrc", "false", "PROMPT_COMMAND=$PROMPT_COMMAND", "(exit 2)")
    assert.same({ "0", "1", "0", "2" }, vim.list_slice(nvim:log(), 2))
    assert.equal("1 false", nvim:commands()[2])

    nvim:keys("PROMPT_COMMAND=(:)\r")
    nvim:run("true", "(exit 3)")
    assert.equal("3 (exit 3)", table.remove(nvim:commands()))
  end)

  it("reports a long pasted line, and keeps the locale", function()
    local line = "echo '" .. ("é; 1% "):rep(200) .. "' > /dev/null"
    start()
    nvim:run(line, "x=é; echo ${#x} $LC_ALL > log")
    assert.equal("0 " .. line, nvim:commands()[1])
    assert.same({ "1 C.UTF-8" }, nvim:log())
  end)

  it("shows no error when Neovim hears of a prompt whose row is not in the buffer", function()
    start()
    nvim:lua([[
      local data = { sequence = "\27]133;A", cursor = { 1000, 0 } }
      api.nvim_exec_autocmds("TermRequest", { buffer = term.buf, data = data })
    ]])
    assert.equal("", nvim:errmsg())
  end)

  it("leaves exec its other uses", function()
    start()
    nvim:run("exec 3> log", "echo kept >&3", "type -t exec >&3")
    assert.same({ "kept", "builtin" }, nvim:log())
    nvim:keys("exec sh -c 'echo $((6 * 7)); read x'\r")
    nvim:prints("42")
  end)

  it("starts a shell whose PROMPT_COMMAND is read-only", function()
    nvim:configure("bash", "readonly PROMPT_COMMAND=:")
    nvim:open({ "bash" })
    nvim:keys("echo $((6 * 7))\r")
    nvim:prints("42")
    assert.is_nil(nvim:output():find("bash:"))
  end)
end)
