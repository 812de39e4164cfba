local Shell = require("spec.shell.integration.support")

local function numbers(first, last)
  return vim.tbl_map(tostring, vim.fn.range(first, last))
end

describe("a terminal that runs one command", function()
  local nvim = Shell.each()

  local function run(command, opts)
    nvim:open(command, vim.tbl_extend("force", { auto_close = false }, opts or {}))
    nvim:wait("term:history()[1].code")
    return nvim:get("term:output()")
  end

  it("has that command as its history", function()
    nvim:open({ "sh", "-c", "echo a; read go; exit 3" })
    nvim:wait("term:output()[1] == 'a'")
    local running = { cmd = "sh -c 'echo a; read go; exit 3'", cwd = nvim.cwd }
    assert.same({ running }, nvim:get("term:history()"))
    nvim:keys("\r")
    assert.equal(3, nvim:wait("term:history()[1].code"))
    assert.is_true(nvim:get("term:history()[1].duration > 0"))
    assert.same({ "a", "" }, nvim:get("term:output(1)"))
  end)

  it("keeps all its lines, whatever 'scrollback' is", function()
    nvim:write("a.c", "")
    local lines = run("echo a.c:1:1: error: x; seq 60000; exit 1", { quickfix = true })
    assert.equal("a.c:1:1: error: x", table.remove(lines, 1))
    assert.same(numbers(1, 60000), lines)
    nvim:wait("#vim.fn.getqflist() == 1")
  end)

  it("gives lines unwrapped, without escapes, and with any bytes", function()
    local long = ("word "):rep(60) .. "end"
    local printed = [[printf '\033[31m%s\033[m\n1%%\r99%%\nab\tc\351\n' ']] .. long .. "'"
    assert.same({ long, "99%", "ab\tc\233" }, run(printed))
  end)

  it("does not take a NUL for the end of a line", function()
    assert.same({ "ab", "c" }, run([[printf 'a\0b\0\nc']]))
  end)

  for _, shown in ipairs({ true, false }) do
    it("follows a redraw over wrapped rows while " .. (shown and "shown" or "hidden"), function()
      local script = [[read go; columns=$(stty size); columns=${columns#* }
        printf "kept\n%0$((columns + 5))d\n\033[2A\033[Jdone\n" 0]]
      nvim:open(script, { auto_close = false, win = { position = "right", width = 30 } })
      nvim:lua("if not ... then term:hide() end", shown)
      nvim:keys("\r")
      nvim:wait("term:history()[1].code")
      assert.same({ "", "kept", "done" }, nvim:get("term:output()"))
    end)
  end

  it("leaves out the frames of a full-screen program", function()
    local editor = vim.v.progpath .. " --clean +redraw +quit"
    assert.same({ "before", "after" }, run("echo before; " .. editor .. "; echo after"))
  end)

  it("keeps its output when it closes, until it starts again", function()
    nvim:open("echo x >> runs; wc -l < runs | tr -d ' '")
    for _, count in ipairs({ "1", "2" }) do
      nvim:wait("not term.buf")
      assert.same({ count }, nvim:get("term:output()"))
      nvim:lua("term:show()")
    end
  end)

  it("has the files that it changed read again, also if it fails", function()
    nvim:cmd("edit " .. nvim:write("a.txt", "old\n"))
    run("echo newer > a.txt; exit 1", { watch_files = false, win = { position = "bottom" } })
    nvim:wait("vim.fn.getbufoneline('a.txt', 1) == 'newer'")
  end)

  it("has both methods as a named terminal too", function()
    nvim:lua("term = require('tiny-term.ergoterm').Terminal:new({ cmd = 'echo a; exit 2' })")
    assert.same({ {}, {} }, nvim:get("{ term:history(), term:output() }"))
    nvim:lua("term:start()")
    assert.equal(2, nvim:wait("term:history()[1].code"))
    assert.same({ "a" }, nvim:get("term:output()"))
  end)

  it("refuses a command that is not in its history", function()
    run("true")
    assert.matches("no command 2 in a history of 1", nvim:fails("term:output(2)"))
    assert.matches("expected a whole number", nvim:fails("term:output('1')"))
  end)
end)

for _, program in ipairs(Shell.installed("bash", "zsh", "fish3", "fish4")) do
  describe("the history of " .. program, function()
    local nvim = Shell.each()

    local function start(rc)
      nvim:configure(program, rc)
      nvim:start(program)
    end

    it("has each command with its directory, code, duration and output", function()
      nvim:write("a b%41/file", "")
      start()
      assert.same({ {}, {} }, nvim:get("{ term:history(), term:output() }"))
      nvim:run("cd 'a b%41'", "", "sh -c 'seq 50; exit 3'", "printf 100%%", "sleep 0.2")
      local history, inner = nvim:get("term:history()"), nvim.cwd .. "/a b%41"
      assert.is_true(history[4].duration > 0.1)
      for _, command in ipairs(history) do
        command.duration = nil
      end
      assert.same({
        { cmd = "cd 'a b%41'", cwd = nvim.cwd, code = 0 },
        { cmd = "sh -c 'seq 50; exit 3'", cwd = inner, code = 3 },
        { cmd = "printf 100%%", cwd = inner, code = 0 },
        { cmd = "sleep 0.2", cwd = inner, code = 0 },
      }, history)
      assert.same(numbers(1, 50), nvim:get("term:output(2)"))
      assert.same({ { "100%" }, {} }, nvim:get("{ term:output(-2), term:output() }"))
    end)

    it("believes no mark that a command prints", function()
      nvim:write("forged", "\27]133;D;0\a\27]133;A\a\27]133;C;cmdline_url=deploy\aafter\n")
      start()
      nvim:run("cat forged; false")
      local history = nvim:get("term:history()")
      assert.same({ 1, "cat forged; false", 1 }, { #history, history[1].cmd, history[1].code })
      assert.same({ "after" }, nvim:get("term:output()"))
    end)

    it("forgets the directory of a nested shell", function()
      nvim:write("nested", [[cd /; printf '\033]7;file://box/\007']])
      start()
      nvim:run("sh nested", "true")
      assert.equal(nvim.cwd, nvim:get("term:history()[2].cwd"))
    end)

    if vim.startswith(program, "fish") then
      it("takes the prompt of `read` for no end", function()
        start()
        nvim:keys("read -P 'name? ' name; sh -c 'exit 4'\r")
        nvim:wait("term:output()[1] == 'name?'")
        nvim:keys("me\r")
        assert.equal(4, nvim:wait("term:history()[1].code"))
        assert.equal(1, nvim:get("#term:history()"))
      end)
    end
  end)
end

describe("a shell that was set up by hand", function()
  local nvim = Shell.each()

  for _, integration in ipairs({ false, true }) do
    it("reports each command once, with shell_integration = " .. tostring(integration), function()
      nvim:configure(
        "bash",
        [[
          PS0='\e]133;C\a'
          PROMPT_COMMAND='printf "\e]133;D;$?\a\e]7;file://%s\a\e]133;A\a" "$PWD"'
        ]]
      )
      nvim:lua([[
        told = {}
        api.nvim_create_autocmd("User", { pattern = "TinyTermStatus", callback = function(event)
          table.insert(told, event.data.status .. " " .. (event.data.code or "-"))
        end })
      ]])
      nvim:open(nil, { shell = "bash", shell_integration = integration })
      nvim:sees("ready>")
      nvim:keys("\rcd /\recho out; (exit 3)\r")
      nvim:wait("#told >= 4")
      assert.same({ "running -", "succeeded 0", "running -", "failed 3" }, nvim:get("told"))
      local last = nvim:get("term:history()[2]")
      assert.same({ integration and "echo out; (exit 3)" or nil, "/" }, { last.cmd, last.cwd })
      assert.same({ "out" }, nvim:get("term:output()"))
    end)
  end
end)
