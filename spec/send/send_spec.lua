local Editor = require("spec.support.terminals")

describe("send", function()
  local nvim = Editor.each()

  local ASKS_FOR_PASTE = [[printf '\033[?2004h'; ]]

  local function record(before, opts)
    nvim:lua(
      "term = tt.open(..., " .. (opts or "{}") .. "):hide()",
      (before or "") .. Editor.RECORDER
    )
  end
  local function send(...)
    nvim:lua(
      "term:send((...), vim.tbl_extend('keep', select(2, ...) or {}, { action = 'start' }))",
      ...
    )
  end

  it("pastes several lines for a program that asked, then presses Enter once", function()
    record(ASKS_FOR_PASTE)
    send({ "a\tb", "c\27[201~d" })
    send({ "one" })
    nvim:receives("input", "\27[200~a\tb\ncd\27[201~\rone\r")
    assert.equal("BS,HT,ESC,DEL", nvim:get("vim.o.termpastefilter"))
  end)

  it("shows no markers to a program that did not, and has an Enter key per terminal", function()
    record("", [[{ enter_key = "\n;" }]])
    send({ "a", "\27[200~b" })
    nvim:receives("input", "a\nb\n;")
  end)

  it("trims to the common indent, or not, and leaves the caller's table alone", function()
    record()
    nvim:lua([[lines = { "", "    if a:", "      b", "" }; term:send(lines, { action = "start" })]])
    send({ " x " }, { trim = false, new_line = false })
    nvim:receives("input", "if a:\n  b\r x ")
    assert.same({ "", "    if a:", "      b", "" }, nvim:get("lines"))
  end)

  it("decorates, clears and repeats", function()
    nvim:lua([[
      local function loud(lines) return vim.tbl_map(string.upper, lines) end
      tt.setup({ text_decorators = { extra = { loud = loud } } })
    ]])
    record()
    nvim:cmd("set filetype=lua")
    assert.matches("nothing has been sent yet", nvim:fails("term:send('last')"))
    send({ "x" }, { decorator = "markdown_code" })
    send("last", { decorator = "loud", clear = true })
    nvim:receives("input", "```lua\nx\n```\rclear\rX\r")
    assert.matches(
      "valid: identity, loud, markdown_code",
      nvim:fails("term:send({}, { decorator = 'x' })")
    )
    assert.matches('input: expected table or "single_line"', nvim:fails("term:send('ls')"))
  end)

  it("keeps Enter through a decorator that changes every line", function()
    record()
    nvim:lua([[
      local function quote(lines) return vim.tbl_map(function(line) return "> " .. line end, lines) end
      term:send({ "a", "b" }, { decorator = quote, action = "start" })
      term:send({ "c", "d" }, { decorator = quote, action = "start", new_line = false })
    ]])
    nvim:receives("input", "> a\n> b\r> c\n> d")
  end)

  it("takes selections exactly, and touches no register", function()
    record()
    nvim:api("buf_set_lines", 0, 0, -1, true, { "é日本x", "aé", "abcdefg" })
    nvim:lua(
      [[vim.keymap.set("x", "s", function() term:send("visual_selection", { action = "start", trim = false }) end)]]
    )
    local expected = nvim:sends({
      { "gg0vls", "é日" },
      { "gg0lvjs", "日本x\naé" },
      { "ggVjs", "é日本x\naé" },
      { "gg0l<C-v>jjls", "日\né\nbc" },
      { "G0l<C-v>k$s", "é\nbcdefg" },
      { ":set selection=exclusive<CR>gg0vlls", "é日" },
      { "gg0llvhs", "日" },
    })
    send("visual_lines")
    send("single_line")
    nvim:receives("input", expected .. "é日本x\ré日本x\r")
    assert.same({ "", "" }, nvim:get("{ vim.fn.getreg('\"'), vim.fn.getreg('0') }"))
  end)

  it("waits for a program that flushes its input as it starts", function()
    local flush =
      "import termios; print('Loading.'); sum(range(10 ** 7)); termios.tcflush(0, termios.TCIFLUSH)"
    record(('python3 -c "%s"; '):format(flush))
    send({ "first" })
    send({ "second" })
    nvim:receives("input", "first\rsecond\r")
  end)

  it("gives several lines to the program that the line before them starts", function()
    local asks_at_its_prompt = [[printf '\033[?2004h$ '; read line; printf '\033[?2004l'; ]]
    record(asks_at_its_prompt)
    send({ "start" })
    send({ "a", "b" })
    nvim:receives("input", "a\nb\r")
  end)

  it("gives a silent program its text in the end", function()
    nvim:lua("term = tt.open('cat > input'):send({ 'hello' })")
    nvim:receives("input", "hello\n")
  end)

  it("delivers a megabyte whole", function()
    record(ASKS_FOR_PASTE)
    nvim:lua("term:send(vim.fn['repeat']({ ('x'):rep(49) }, 20000), { action = 'start' })")
    nvim:receives(
      "input",
      "\27[200~" .. (("x"):rep(49) .. "\n"):rep(20000):sub(1, -2) .. "\27[201~\r"
    )
  end)

  describe("a megabyte that is not read", function()
    local function flood(after)
      nvim:lua(
        "term = tt.open(..., { auto_close = false })",
        "stty raw -echo; printf '> '; head -c 3; " .. after
      )
      nvim:lua("term:send(vim.fn['repeat']({ ('x'):rep(99) }, 10000))")
      nvim:prints("xxx")
    end

    it("lets the job end", function()
      flood("exit 0")
      nvim:wait("term.native:status() == 'succeeded'")
    end)

    it("lets the terminal close", function()
      flood("exec tail -f /dev/null")
      nvim:lua("term:close()")
      nvim:wait("#api.nvim_list_bufs() == 1")
    end)

    it("lets Neovim quit", function()
      flood("exec tail -f /dev/null")
      nvim.rpc:notify("nvim_command", "qall!")
      assert.equal(0, nvim:exited().code)
    end)
  end)

  it("keeps a block ahead of its Enter while Neovim handles a request of the program", function()
    local request = [[head -c 2 >/dev/null; printf '\033]7;file:///\007'; exec cat > input]]
    nvim:lua(
      [[
      term = tt.open("stty raw -echo; printf 'ready> '; " .. ...):send({ "x" })
      term:on("TermRequest", function()
        term:send({ "a", "b" })
        vim.wait(20000, function() return vim.fn.getfsize("input") > 0 end)
      end, { buf = true })
    ]],
      request
    )
    nvim:receives("input", "a\nb\r")
  end)

  it("says so when the job has ended, or ends before it is ready", function()
    nvim:lua("term = tt.open('exit 1', { auto_close = false, name = 'job' }):send({ 'x' })")
    nvim:wait("#notes == 1")
    assert.same({ "tiny-term: job ended before it was ready for the text" }, nvim:notes())
    assert.equal(
      "tiny-term: cannot send to job: its job has ended",
      nvim:fails("term:send({ 'x' })")
    )
  end)

  for repl, lines in
    vim.spairs({
      python3 = { "    def f():", "        n = 6", "", "        return n * 7", "    print(f())" },
      ["python3 -q"] = { "for n in [6]:", "", "    print(n * 7)" },
      ["bash --norc"] = { "  f() {", "  \techo $((6 * 7))", "", "  }", "  f" },
    })
  do
    it("runs a block in " .. repl .. " at the first try", function()
      nvim:lua("term = tt.open((...)):send(select(2, ...))", repl, lines)
      nvim:wait([[vim.list_contains(api.nvim_buf_get_lines(term.buf, 0, -1, true), "42")]])
      assert.is_nil(nvim:output():find("Error"))
    end)
  end
end)
