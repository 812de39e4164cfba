local Project = require("spec.run.support")

describe("run()", function()
  local nvim = Project.each()

  it("shows the command in a split, and tells its outcome in one line", function()
    nvim:write("log", "a.c:2:3: error: broken\nb.c:1:1: warning: odd\nb.c:2:1: warning: odd\n")
    assert.matches(
      "^tiny%-term: sh build.sh failed %(1%) in %d+%.%d s, 1 error, 2 warnings$",
      nvim:run(Project.BUILD)
    )
    nvim:sees("a.c:2:3: error: broken")
    assert.same({ 2, false }, { nvim:windows(), nvim:get("term:is_floating()") })
    assert.matches("^tiny%-term: true passed in %d+%.%d s$", nvim:run("true"))
    assert.equal(2, #nvim:notes())
  end)

  it("keeps the outcome of a long command to one line", function()
    local outcome = nvim:run("true " .. ("long "):rep(50) .. "\nexit 3")
    assert.matches("… failed %(3%)", outcome)
    assert(vim.api.nvim_strwidth(outcome) <= nvim:get("vim.v.echospace"))
  end)

  it("takes a list of words, a directory and an environment", function()
    nvim:write("sub/c.c", "x\n")
    local script = 'echo "c.c:1:1: error: $WHY $0"; exit 1'
    nvim:run({ "sh", "-c", script, "a b" }, { cwd = "sub", env = { WHY = 42 } })
    assert.same({ "sub/c.c:1:1 E 42 a b" }, nvim:list())
  end)

  for mode, keys in pairs({ n = "jl", i = "jA", v = "vjl", c = "j:echo" }) do
    it("leaves the cursor where it is, in mode " .. mode, function()
      local where = "{ api.nvim_get_current_win(), vim.fn.getpos('.'), vim.fn.getpos('v') }"
      nvim:type(keys)
      nvim:wait_mode(mode)
      local before = nvim:get(where)
      nvim:run(Project.BUILD)
      nvim:rerun()
      nvim:settle()
      assert.same({ mode, before }, { nvim:mode(), nvim:get(where) })
      nvim:type("<C-\\><C-n>")
    end)
  end

  it("does not take the window of the terminal that the user is typing in", function()
    nvim:lua("shell = tt.open()")
    nvim:wait_mode("t")
    nvim:run("true")
    nvim:type("echo still' 'here<CR>")
    nvim:prints("still here", "shell")
    assert.is_true(nvim:get("term:is_visible()"))
  end)

  it("has one terminal for each project, which keeps its window", function()
    nvim:run("echo first")
    nvim:lua("first = term; vim.fn.win_execute(term.win, 'wincmd L')")
    local layout = nvim:get("{ vim.fn.winlayout(), vim.fn.winrestcmd() }")
    nvim:write("sub/file", "")
    nvim:cmd("cd sub")
    nvim:run("echo second")
    assert.same(layout, nvim:get("{ vim.fn.winlayout(), vim.fn.winrestcmd() }"))
    assert.same({ true, "echo second" }, nvim:get("{ term == first, term.cmd }"))
    assert.not_matches("first", nvim:output())

    nvim:api("set_current_dir", Project.tempdir())
    nvim:run("echo third")
    assert.same({ false, 2 }, nvim:get("{ term == first, #tt.list() }"))
  end)

  it("comes back after its terminal was closed or wiped", function()
    for _, ending in ipairs({ "term:close()", "vim.cmd('bwipeout! ' .. term.buf)" }) do
      nvim:run("true")
      nvim:lua(ending)
      nvim:run("echo back")
      nvim:sees("back")
      assert.same({ 2, 1 }, { nvim:windows(), nvim:get("#tt.list()") })
    end
  end)

  it("keeps as many rows as any terminal, since more would slow a long build down", function()
    nvim:run("true")
    assert.equal(10000, nvim:get("vim.bo[term.buf].scrollback"))
    nvim:cmd("setglobal scrollback=500")
    nvim:rerun()
    assert.equal(500, nvim:get("vim.bo[term.buf].scrollback"))
  end)

  it("follows the output", function()
    nvim:run("seq 500; echo the end")
    nvim:sees("the end")
    nvim:run("seq 500; echo the second end")
    nvim:sees("the second end")
  end)

  it("writes the modified files first, unless told not to", function()
    nvim:cmd("call setline(1, 'edited a') | edit b.c | call setline(1, 'edited b')")
    nvim:cmd("enew | call setline(1, 'no name')")
    assert.matches("failed", nvim:run("grep -q edited a.c b.c", { save = false }))
    assert.matches("failed", nvim:rerun())
    assert.matches("passed", nvim:run("grep -q edited a.c && grep -q edited b.c"))
  end)

  it("names a file that cannot be written, and writes the rest", function()
    nvim:cmd("call setline(1, 'edited') | set readonly | edit b.c | call setline(1, 'edited')")
    assert.matches("cannot write a.c: E45", nvim:run("true"))
    assert.matches("^edited", nvim:read("b.c"))
  end)

  it("names what is wrong with a call, which leaves the last run alone", function()
    nvim:run(Project.BUILD)
    for call, cause in pairs({
      ["tt.run()"] = "cmd: expected",
      ["tt.run(' ')"] = "cmd: expected a command",
      ["tt.run({ 'ls', {} })"] = "cmd.2: expected",
      ["tt.run('ls', { wacth = true })"] = "wacth: unknown option",
      ["tt.run('ls', { cwd = 'nowhere' })"] = "no such directory",
      ["tt.run({ 'no-such-program' })"] = "no such program",
    }) do
      assert.matches(cause, nvim:fails(call), 1, true)
    end
    assert.matches("build.sh failed", nvim:rerun())
  end)
end)

describe(":TinyTermRun", function()
  local nvim = Project.each()

  local function run(line)
    return nvim:outcome_of("vim.cmd('TinyTermRun ' .. ...)", line)
  end

  for _, shell in ipairs({ "sh", "zsh", "fish4" }) do
    it("gives " .. shell .. " a file's name as one word", function()
      nvim:lua("tt.setup({ shell = ... })", shell)
      for _, stem in ipairs({ "a b", [[it's "$(touch hit)" `x` \]], "{a,b}*#%!;", "é\n" }) do
        nvim:lua("vim.cmd.buffer(vim.fn.bufadd(...))", stem .. ".c")
        run([[printf '[%s]' % "%:r".o '%:S' 5\% > got]])
        assert.equal(("[%s.c][%s.o][%s.c][5%%]"):format(stem, stem, stem), nvim:read("got"))
      end
      assert.is_nil(nvim:read("hit"))
    end)
  end

  it("does not let a file's name become an option", function()
    nvim:write("-n", "content\n")
    nvim:cmd("edit ./-n")
    run("cat %:t > got")
    assert.equal("content\n", nvim:read("got"))
  end)

  it("runs nothing if there is no name for %", function()
    nvim:cmd("enew")
    assert.matches("no file name", run("rm -r ./%"))
    assert.equal(0, nvim:get("#tt.list()"))
  end)
end)
