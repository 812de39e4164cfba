local Shell = require("spec.shell.integration.support")

for _ in ipairs(Shell.installed("zsh")) do
  describe("the integration of zsh", function()
    local nvim = Shell.each()

    local function start(rc)
      nvim:configure("zsh", rc)
      nvim:start("zsh")
    end

    -- The files that a shell reads, and what it knows of itself once it has started.
    local function state(argv, opts)
      os.remove(nvim.cwd .. "/log")
      nvim:open(argv, opts)
      nvim:keys("{ echo $0 $- ${(t)ZDOTDIR}; setopt; env | sort; } >> log; exit\r")
      nvim:wait("not term.native:_is_running()")
      return nvim:log()
    end

    for name, case in pairs({
      ["the home"] = { argv = { "zsh", "-l" } },
      ["$ZDOTDIR"] = { argv = { "zsh", "-l" }, env = { ZDOTDIR = "dot" } },
      ["a folder that .zshenv chooses"] = { argv = { "zsh" }, zshenv = "ZDOTDIR=~/dot" },
      ["nowhere under -f"] = { argv = { "zsh", "-f" } },
    }) do
      it("reads the same files from " .. name, function()
        for _, file in ipairs({ ".zshenv", ".zprofile", ".zshrc", ".zlogin", ".zlogout" }) do
          local text = "echo %s $ZDOTDIR >> ~/log; typeset -x GLOBAL=1\n%s\n"
          nvim:write(file, text:format(file, file == ".zshenv" and case.zshenv or ""))
          nvim:write("dot/" .. file, text:format("dot/" .. file, ""))
        end
        local plain = state(case.argv, { env = case.env, shell_integration = false })
        assert.same(plain, state(case.argv, { env = case.env }))
        assert.matches("133;C;tiny%-term", nvim:get("printed"))
      end)
    end

    for name, rc in pairs({
      ["a history that leaves out lines"] = "setopt hist_ignore_space hist_ignore_all_dups",
      ["no history"] = "HISTSIZE=0",
      ["strict options"] = "setopt no_unset all_export no_clobber warn_create_global ksh_arrays"
        .. " sh_word_split rc_expand_param prompt_subst; IFS=x; alias print=: local=:",
      ["emptied lists of hooks"] = "precmd_functions=() preexec_functions=()",
    }) do
      it("reports every command under " .. name, function()
        start(rc)
        nvim:run("false", "false", " true", ". ~/.zshrc; (exit 2)", "env > log")
        assert.same(
          { "1 false", "1 false", "0  true", "2 . ~/.zshrc; (exit 2)", "0 env > log" },
          nvim:commands()
        )
        assert.is_nil((nvim:read("log") .. nvim:output()):find("tiny.term[_=:]"))
      end)
    end

    it("keeps the user's hooks, with their $? and $_", function()
      start([[
        precmd() { echo "precmd $?" >> log; echo mine }
        listed() { echo "listed $?" >> log }
        preexec() { echo "preexec $1" >> log }
        precmd_functions=(listed)
      ]])
      os.remove(nvim.cwd .. "/log")
      nvim:run("false one", "echo $? $_ > last")
      assert.same({ "preexec false one", "precmd 1", "listed 1" }, vim.list_slice(nvim:log(), 1, 3))
      assert.equal("1 one\n", nvim:read("last"))
      assert.same({}, nvim:get("term:output(1)"))
    end)

    it("does not end a command that edits a line", function()
      start()
      nvim:keys("name=; vared -p 'name? ' name; false\r")
      nvim:prints("\nname?")
      nvim:run("me")
      assert.same({ "1 name=; vared -p 'name? ' name; false" }, nvim:commands())
    end)

    it("runs no code from the name of a directory", function()
      local folder = vim.fs.dirname(nvim:write("a $(>ran)`>ran`\\%d%}!/file", ""))
      start("setopt prompt_subst prompt_bang")
      nvim:run("cd a*")
      local before_end = nvim:get("printed"):match("file://[^/]*([^\a]*)\a\27]133;D")
      assert.equal(folder, vim.uri_decode(before_end))
      assert.same({ "file" }, vim.fn.readdir(folder))
    end)

    it("ends a command before zsh marks its unfinished line, and keeps that mark", function()
      start("PROMPT_EOL_MARK=MARK")
      nvim:run("printf %s%s un ended; false", "unset PROMPT_EOL_MARK", "printf %s%s once more")
      assert.same({ "unended" }, nvim:get("term:output(1)"))
      nvim:prints("unendedMARK")
      nvim:wait("table.concat(api.nvim_buf_get_lines(0, 0, -1, true)):find('oncemore[%%#]')")
    end)
  end)
end
