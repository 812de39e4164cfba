local Editor = require("spec.support.terminals")

describe("tiny-term", function()
  local nvim = Editor.each()

  it("toggles a working shell without setup, from a key", function()
    nvim:cmd([[map <C-_> <Plug>(tiny-term-toggle)]])
    nvim:cmd([[tmap <C-_> <Plug>(tiny-term-toggle)]])
    nvim:type("<C-_>echo $((6 * 7))<CR>")
    nvim:sees("42")
    assert.equal(15, nvim:api("win_get_height", 0))
    nvim:type("<C-_>")
    nvim:wait_mode("n")
    assert.equal(1, nvim:windows())
    nvim:type("<C-_>")
    nvim:sees("42")
    nvim:wait_mode("t")
  end)

  it("is callable, and floats a command", function()
    nvim:lua("term = tt('cat')")
    assert.same(
      { true, true, true },
      nvim:get("{ term:is_floating(), term:is_visible(), term:buf_valid() }")
    )
    assert.same({ 64, 19 }, { nvim:api("win_get_width", 0), nvim:api("win_get_height", 0) })
    assert.is_true(nvim:get("tt('cat') == term and not term:is_visible() and term:buf_valid()"))
  end)

  it("gets by starting, and then leaves a hidden terminal hidden", function()
    assert.is_nil(nvim:get("(tt.get('cat', { create = false }))"))
    assert.is_true(nvim:lua("term, created = tt.get('cat'); return created and term:is_visible()"))
    nvim:lua("term:hide(); again, created = tt.get('cat')")
    assert.is_true(nvim:get("again == term and created == false and not term:is_visible()"))
  end)

  it("opens anew each time, and the newest owns the id", function()
    nvim:lua("a, b, c = tt.open('cat'), tt.open('cat'), tt.open('cat')")
    assert.is_true(nvim:get("tt.get('cat') == c and #tt.list() == 3"))
    nvim:lua("a:close(); c:close()")
    assert.is_true(nvim:get("tt.get('cat') == b and #tt.list() == 1"))
  end)

  it("focuses by opening, entering or hiding", function()
    nvim:lua("editing = api.nvim_get_current_win(); term = tt.focus(nil, { count = 1 })")
    nvim:lua("api.nvim_set_current_win(editing); tt.focus(nil, { count = 1 })")
    nvim:wait_mode("t")
    nvim:lua("tt.focus(nil, { count = 1 })")
    assert.equal(1, nvim:windows())
  end)

  it("runs a list without a shell, with numbers, env and cwd", function()
    nvim:write("sub/run", '#!/bin/sh\necho "$1|$2|$N|${PWD##*/}"; exec cat\n')
    vim.uv.fs_chmod(nvim.cwd .. "/sub/run", 493)
    nvim:lua("term = tt.open({ './run', '$HOME; x', 7 }, { cwd = 'sub', env = { N = 3 } })")
    nvim:prints("$HOME; x|7|3|sub")
    nvim:lua(
      "term = tt.open({ 'run' }, { env = { PATH = ... } })",
      nvim.cwd .. "/sub:/bin:/usr/bin"
    )
    nvim:prints("|||")
  end)

  it("runs both shells and command lines with the configured shell", function()
    nvim:lua([[tt.setup({ shell = "env 'WHO=my shell' sh" }); term = tt.open('echo $WHO; cat')]])
    nvim:prints("my shell")
    nvim:lua("term = tt.open()")
    nvim:type("echo $WHO!<CR>")
    nvim:prints("my shell!")
  end)

  it("tells ids apart by command, directory, environment and count", function()
    local function same(a, b)
      return nvim:get(("tt.tid(%s) == tt.tid(%s)"):format(a, b))
    end
    assert.is_true(same("'a'", "{ 'a' }, { win = { position = 'left' }, env = {}, count = 1 }"))
    assert.is_true(same("nil, { cwd = '/tmp/' }", "nil, { cwd = '/tmp' }"))
    assert.is_true(same("nil, { cwd = '~' }", "nil, { cwd = vim.env.HOME }"))
    assert.is_true(same("nil, { cwd = '.' }", "nil"))
    assert.is_true(same("nil, { env = { A = 1, B = 2 } }", "nil, { env = { B = '2', A = '1' } }"))
    assert.is_false(same("nil, { env = { A = '1,B=2' } }", "nil, { env = { A = '1', B = '2' } }"))
    assert.is_false(same("nil", "vim.o.shell"))
    assert.is_false(same("nil", "nil, { count = 2 }"))
    assert.is_false(same("nil, { shell = 'sh' }", "nil, { shell = 'bash' }"))
    assert.is_false(same([['\255']], [['\254']]))
  end)

  it("takes the count of the key", function()
    nvim:cmd("map <F2> <Plug>(tiny-term-toggle)")
    nvim:type("3<F2>")
    nvim:sees("sh 3")
  end)

  it("hides the shell that the cursor is in, whatever its id", function()
    nvim:lua("term = tt.toggle(nil, { count = 2 }); vim.cmd.cd('/'); tt.toggle()")
    assert.same({ 1, 1 }, { nvim:windows(), nvim:get("#tt.list()") })
  end)

  it("parses like a shell", function()
    assert.same({ "sh", "-c", "echo hello" }, nvim:get([[tt.parse('sh -c "echo hello"')]]))
    assert.same({ "a b" }, nvim:get("tt.parse({ 'a b' })"))
    assert.equal('tiny-term: no closing " in: a "b', nvim:fails([[tt.parse('a "b')]]))
  end)

  it("names faults in setup by their path, and ignores unknown keys in a call", function()
    assert.equal(
      "tiny-term: win.colour: unknown option; win.width: expected number or string or function, got boolean",
      nvim:fails("tt.setup({ win = { width = true, colour = 1 } })")
    )
    nvim:lua(
      "tt.open('cat', { theme = { [241] = {} }, timer = vim.uv.new_timer(), win = { x = 1 } })"
    )
    assert.matches(
      "win.position: expected",
      nvim:fails("tt.open(nil, { win = { position = 'up' } })")
    )
    assert.equal("tiny-term: cmd: expected string or list, got 5", nvim:fails("tt.toggle(5)"))
    assert.matches("env.A: expected string", nvim:fails("tt.toggle(nil, { env = { A = {} } })"))
    assert.matches("options: expected table", nvim:fails("tt.toggle(nil, 'x')"))
  end)

  it("names what is missing and leaves nothing behind", function()
    for call, message in pairs({
      ["{ 'no-such-program' }"] = "no such program, or it is not executable: no%-such%-program$",
      ["nil, { shell = '/no/shell' }"] = "not executable: /no/shell$",
      ["'cat', { cwd = '/no/such/dir' }"] = "no such directory: /no/such/dir$",
      ["{}"] = "cmd: expected a program, got an empty list$",
      ["'cat', { win = { width = 'wide' } }"] = 'win.width: expected .*, got "wide"$',
      ["'cat', { win = { wo = { nosuch = 1 } } }"] = "win.wo.nosuch: Unknown option",
      ["'cat', { win = { border = 'wavy' } }"] = "wavy",
      ["'cat', { win = { keys = { x = {} } } }"] = "win.keys.x: expected a key and an action$",
    }) do
      assert.matches("^tiny%-term: .*" .. message, nvim:fails(("tt.open(%s)"):format(call)))
      assert.same({ 1, 1, 0 }, { nvim:windows(), nvim:buffers(), nvim:get("#tt.list()") })
    end
    assert.equal("n", nvim:mode())
  end)

  it("hands out plain tables that can be extended and copied", function()
    nvim:lua("term = tt.open('cat'); term.mine = 1; copy = vim.deepcopy(term)")
    assert.same({ "userdata", 1 }, nvim:get("{ type(term.native), copy.mine }"))
    assert.same({ "cat", "running" }, nvim:get("{ term.native:name(), (term.native:status()) }"))
  end)

  it("offers Terminal, tid and parse in the native module alone", function()
    nvim:lua("native = require('tiny_term_native'); t = native.Terminal.new({ '/bin/ls', '-l' })")
    assert.same({ "ls -l", "idle" }, nvim:get("{ t:name(), (t:status()) }"))
    assert.is_true(nvim:get("t:tid() == native.tid(native.parse('/bin/ls -l'))"))
  end)

  it("loads nothing at start-up, and no library in setup", function()
    local plain = require("spec.support.child").start()
    local loaded =
      "vim.tbl_filter(function(name) return name:find('^tiny') end, vim.tbl_keys(package.loaded))"
    assert.same({}, plain:get(loaded))
    plain:lua("require('tiny-term').setup({})")
    assert.is_false(vim.list_contains(plain:get(loaded), "tiny_term_native"))
    plain:stop()
  end)

  describe("commands", function()
    it("toggle, open, list and close", function()
      nvim:cmd("2TinyTerm")
      nvim:cmd([[TinyTermOpen echo "a|b"; cat]])
      nvim:sees("a|b")
      local list = nvim:cmd("TinyTermList")
      assert.matches("1 ▶ sh 2 +running +shown", list)
      assert.matches('2 ▶ echo "a|b"; cat +running', list)
      nvim:cmd("TinyTermClose")
      nvim:cmd("TinyTermClose sh 2")
      assert.equal("No terminals", nvim:cmd("TinyTermList"))
      nvim:cmd("TinyTermClose")
      assert.matches("the cursor is in no terminal", nvim:notes()[1])
    end)

    it("complete programs and names", function()
      nvim:lua("tt.open('cat', { name = 'dev server' })")
      assert.same({ "server" }, nvim:get("vim.fn.getcompletion('TinyTermClose dev s', 'cmdline')"))
      assert.is_true(
        nvim:get("vim.list_contains(vim.fn.getcompletion('TinyTerm slee', 'cmdline'), 'sleep')")
      )
    end)
  end)
end)
