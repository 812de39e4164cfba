local Editor = require("spec.support.terminals")
local support = require("spec.toggleterm.support")
local shows = support.shows

describe("a toggleterm terminal", function()
  local nvim = Editor.each()
  before_each(function()
    support.prepare(nvim)
  end)

  it("is the table that was given, and needs no library until it starts", function()
    nvim:lua("given = { cmd = 'cat', mine = 1 }; term = Terminal:new(given)")
    assert.same(
      { true, 1, 1, 0, false, false },
      nvim:get([[{ term == given, term.mine, term.id, #terms.get_all(), term:is_open(),
        package.loaded.tiny_term_native ~= nil }]])
    )
    assert.is_true(nvim:get("term:toggle() == term and terms.get(1) == term"))
    assert.is_true(nvim:get("Terminal:new({ count = 1, cmd = 'other' }) == term"))
    assert.is_true(nvim:get("vim.deepcopy(term).bufnr == term.bufnr"))
  end)

  it("knows what it has run", function()
    nvim:lua("term = Terminal:new({ cmd = 'echo one; exit 3', close_on_exit = false })")
    assert.same({}, nvim:get("term:history()"))
    nvim:lua("term:toggle()")
    nvim:wait("vim.tbl_get(term:history(), 1, 'code') == 3")
    assert.same({ "one" }, nvim:get("term:output()"))
  end)

  it("has its name, filetype and number at TermOpen, shown or not", function()
    nvim:lua([[
      api.nvim_create_autocmd("TermOpen", { pattern = "term://*toggleterm#*", callback = function()
        local id, found = terms.identify()
        table.insert(calls, { vim.bo.filetype, vim.b.toggle_number, id, found.id, vim.bo.buflisted })
      end })
      term = Terminal:new({ count = 7, cmd = "echo one;\n cat;" }):toggle()
      Terminal:new():spawn()
    ]])
    assert.same(
      { { "toggleterm", 7, 7, 7, false }, { "toggleterm", 1, 1, 1, false } },
      nvim:get("calls")
    )
    assert.matches("^term://.*//%d+:echo one;\n cat;;#toggleterm#7$", nvim:api("buf_get_name", 0))
    nvim:sees("one")
    assert.equal(3, nvim:buffers())
  end)

  it("takes the lowest free id when it starts, if its own is taken", function()
    nvim:lua("a, b = Terminal:new(), Terminal:new({ hidden = true }); a:spawn(); b:spawn()")
    assert.same({ 1, 2, 3 }, nvim:get("{ a.id, b.id, terms.next_id() }"))
    assert.same({ 1, 2 }, nvim:get("{ #terms.get_all(), #terms.get_all(true) }"))
    assert.is_true(nvim:get("not terms.get(2) and terms.get(2, true) == b and not terms.get(nil)"))
    shows(nvim, "-*", "n")
  end)

  it("runs its callbacks in order, with its window current", function()
    nvim:lua([[
      local function at(name)
        return function(term) table.insert(calls, name .. " " .. tostring(term:is_focused())) end
      end
      tg.setup({ on_create = at("create"), on_open = note("default"), on_close = at("close") })
      term = Terminal:new({
        cmd = "echo hello; read x; exit 3",
        on_open = at("open"),
        on_stdout = function(_, job, data, name) output = output or { job, data[1], name } end,
        on_exit = function(_, ...) exit = { api.nvim_buf_is_valid(term.bufnr), ... } end,
      }):toggle():toggle():toggle()
      vim.cmd.close()
      term:open()
    ]])
    local job = nvim:get("term.job_id")
    assert.same({ job, "hello\r", "stdout" }, nvim:wait("output"))
    nvim:lua("vim.fn.chansend(term.job_id, '\\n')")
    assert.same({ true, job, 3, "exit" }, nvim:wait("exit"))
    assert.same(
      { "create true", "open true", "close true", "open true", "open true", "close true" },
      nvim:get("calls")
    )
    shows(nvim, "-*", "n")
    nvim:wait("not api.nvim_buf_is_valid(term.bufnr) and #terms.get_all() == 0")
  end)

  it(
    "runs again after its end, in the directory assigned meanwhile, as lazygit recipes do",
    function()
      nvim:write("repo/.git/HEAD", "")
      nvim:write("other dir/a", "")
      nvim:cmd("edit " .. nvim:write("repo/src/a.c", ""))
      nvim:lua([[term = Terminal:new({
      cmd = "echo in ${PWD##*/}.; read x", dir = "git_dir", direction = "float", hidden = true,
      on_open = function() vim.cmd("startinsert!") end,
      on_close = function() vim.cmd("startinsert!") end,
    }):toggle()]])
      nvim:sees("in repo.")
      assert.equal(nvim.cwd .. "/repo", nvim:get("term.dir"))
      nvim:wait_mode("t")
      nvim:type("<CR>")
      shows(nvim, "-*", "n")
      nvim:lua("term.dir = 'other dir'; term:toggle()")
      nvim:sees("in other dir.")
      nvim:wait_mode("t")
      nvim:lua("term:toggle()")
      nvim:settle()
      shows(nvim, "-*", "n")
    end
  )

  it("keeps its output if `close_on_exit` is off by the time that its job ends", function()
    nvim:lua([[term = Terminal:new({
      cmd = "echo run >> runs; echo kept; read x",
      on_exit = function(term) term.close_on_exit = false end,
    }):toggle()]])
    nvim:sees("kept")
    nvim:type("<CR>")
    nvim:wait("not terms.get(1)")
    nvim:lua("term:close(); term:close(); term:open()")
    nvim:sees("kept")
    assert.equal("run\n", nvim:read("runs"))
    assert.matches("terminal 1: its job is not running", nvim:fails("term:send('x')"))
    nvim:cmd("ToggleTerm")
    shows(nvim, "-*")
  end)

  it("leaves the cursor and Insert mode alone when it ends out of sight", function()
    nvim:lua("term = Terminal:new({ cmd = 'read x', on_close = note('close') }):toggle():toggle()")
    nvim:cmd("vsplit | wincmd l")
    nvim:type("i")
    nvim:wait_mode("i")
    nvim:lua("vim.fn.jobstop(term.job_id)")
    nvim:wait("not api.nvim_buf_is_valid(term.bufnr)")
    nvim:settle()
    shows(nvim, "- -*", "i")
  end)

  it("is ended and forgotten by shutdown(), and by :bdelete", function()
    nvim:lua([[
      a = Terminal:new({ on_exit = note("a") }):toggle()
      b = Terminal:new({ on_exit = note("b") }):toggle()
      a:shutdown()
      assert(terms.get(1) == nil)
      vim.cmd("bdelete! " .. b.bufnr)
    ]])
    nvim:wait("#calls == 2 and #terms.get_all(true) == 0 and #tt.list() == 0")
    nvim:lua("b:toggle()")
    shows(nvim, "- 2*", "t")
  end)

  it("gets text, also from on_create, and is entered unless it is to go back", function()
    nvim:lua(
      "term = Terminal:new({ cmd = ..., on_create = function(t) t:send({ 'a', 'b' }) end }); term:spawn()",
      Editor.RECORDER
    )
    nvim:receives("input", "a\nb\n")
    shows(nvim, "-*")
    nvim:lua("term:open(); term.newline_chr = '\\r'; term:send('c', true)")
    shows(nvim, "-* 1", "n")
    nvim:lua("term:send('d')")
    shows(nvim, "- 1*", "t")
    nvim:receives("input", "a\nb\nc\rd\r")
  end)

  it("changes to a directory with any name, and follows Neovim's under autochdir", function()
    nvim:write("it's $a dir/x", "")
    nvim:write("next/x", "")
    nvim:lua(
      [[term = Terminal:new():toggle(); term:change_dir("it's $a dir"); term:send("echo 1 > here")]]
    )
    nvim:receives("it's $a dir/here", "1\n")
    nvim:lua("tg.setup({ autochdir = true }); term:close(); vim.cmd.cd('next'); term:open()")
    nvim:lua("term:send('echo 2 > here')")
    nvim:receives("next/here", "2\n")
  end)

  it("takes a shell, an environment and a command that are functions or lines", function()
    nvim:lua([[
      tg.setup({ shell = function() return "A=1 sh" end, env = { B = "2" } })
      Terminal:new():toggle():send("echo $A$B > shell")
      local function cmd() return "echo $B-$C-$XDG_DATA_HOME > own" end
      Terminal:new({ cmd = cmd, env = { C = 3 }, clear_env = true }):spawn()
    ]])
    nvim:receives("shell", "12\n")
    nvim:receives("own", "-3-\n")
  end)

  it("says what is wrong, and leaves no window or terminal behind", function()
    nvim:lua("Terminal:new({ dir = '/no/such' }):toggle(); Terminal:new():open(nil, 'up')")
    assert.equal("tiny-term: no such directory: /no/such", nvim:notes()[1])
    assert.matches('direction: expected "horizontal" or .*, got "up"', nvim:notes()[2])
    assert.same({ 1, 1, 0 }, { nvim:windows(), nvim:buffers(), nvim:get("#terms.get_all(true)") })
    assert.matches("cmd: expected string or function", nvim:fails("Terminal:new({ cmd = {} })"))
  end)

  it("may be closed, shut down and run again by its own callbacks", function()
    nvim:lua([[
      Terminal:new({ on_create = Terminal.shutdown }):toggle()
      Terminal:new({ on_open = Terminal.close }):toggle()
      Terminal:new({ on_close = Terminal.shutdown }):toggle():toggle()
      runs = 0
      term = Terminal:new({ cmd = "true", on_exit = function(ended)
        runs = runs + 1
        if runs < 3 then ended:shutdown() ended:open() end
      end }):toggle()
    ]])
    nvim:wait("runs == 3 and not term:is_open()")
    assert.same({ 1, {} }, { nvim:get("#tt.list()"), nvim:notes() })
  end)

  it("is registered again when the key `r` runs its ended command", function()
    nvim:lua([[term = Terminal:new({
      cmd = "test -e ran && cat; touch ran", close_on_exit = false, on_create = note("create"),
    }):toggle()]])
    nvim:wait("not terms.get(1)")
    nvim:wait_mode("nt")
    nvim:type("r")
    nvim:wait("terms.get(1) == term and term:is_focused() and #calls == 2")
  end)

  it("is one of tiny-term's terminals, with its name and its options", function()
    nvim:write("a.c", "x\ny\n")
    nvim:lua([[
      tt.setup({ quickfix = true })
      term = Terminal:new({ display_name = "build", on_open = note("open"), close_on_exit = false,
        cmd = "read x; echo a.c:2:1: error: bad; exit 1" }):toggle():toggle()
      tt.list()[1]:show()
    ]])
    assert.same(
      { "build", true, 2 },
      nvim:get("{ tt.list()[1].native:name(), term:is_open(), #calls }")
    )
    nvim:lua("term:send('')")
    nvim:wait("#vim.fn.getqflist() == 1")
  end)
end)
