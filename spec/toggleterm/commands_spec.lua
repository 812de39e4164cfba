local Editor = require("spec.support.terminals")
local support = require("spec.toggleterm.support")
local shows = support.shows

describe("toggleterm's commands", function()
  local nvim = Editor.each()
  before_each(function()
    support.prepare(nvim)
  end)

  local function record()
    nvim:lua("term = Terminal:new({ cmd = ... }); term:spawn()", Editor.RECORDER)
  end

  it("come with setup(), which merges its options and ignores unknown ones", function()
    nvim:restart()
    nvim:lua("tt.override_toggleterm(); config = require('toggleterm.config'); live = config.get()")
    assert.equal(0, nvim:get("vim.fn.exists(':ToggleTerm')"))
    nvim:lua([[
      require("toggleterm").setup({ active = true, float_opts = { border = "double", highlights = {} } })
      require("toggleterm").setup({ float_opts = { winblend = 5 } })
      live.size = 3
    ]])
    assert.same(
      { 2, "double", 5, 3, "toggleterm", false },
      nvim:get(
        [[{ vim.fn.exists(":ToggleTerm"), config.float_opts.border, live.float_opts.winblend,
        config.get("size"), require("toggleterm.constants").FILETYPE, package.loaded.tiny_term_native ~= nil }]]
      )
    )
  end)

  it("toggle by count from every mode, and without one hide all and bring them back", function()
    nvim:type("i<F2>")
    shows(nvim, "- 1*", "t")
    nvim:type("<F2>")
    shows(nvim, "-*", "n")
    nvim:type("3<F2>")
    shows(nvim, "- 3*", "t")
    nvim:cmd("ToggleTerm2")
    nvim:lua("terms.get(3):focus()")
    nvim:settle()
    shows(nvim, "- 3* 2", "t")
    nvim:type("<F2>")
    shows(nvim, "-*", "n")
    nvim:type("<F2>")
    shows(nvim, "- 3* 2", "t")
    assert.same({ 3, 3 }, nvim:get("{ terms.get_focused_id(), terms.get_last_focused().id }"))
    nvim:lua("tg.toggle(3); tg.toggle(2); tg.toggle()")
    shows(nvim, "- 2*")
    nvim:cmd("ToggleTermToggleAll")
    shows(nvim, "-*", "n")
    nvim:cmd("ToggleTermToggleAll")
    shows(nvim, "- 1 2 3*")
  end)

  it("pass over a hidden terminal, unless it was given the count", function()
    nvim:lua(
      "git = Terminal:new({ hidden = true }):toggle(); five = Terminal:new({ hidden = true, count = 5 })"
    )
    nvim:cmd("ToggleTerm")
    shows(nvim, "- 1 2*")
    nvim:cmd("1ToggleTerm")
    shows(nvim, "- 3 2 1*")
    assert.equal(3, nvim:get("terms.identify(api.nvim_buf_get_name(git.bufnr))"))
    nvim:lua("five:spawn(); vim.cmd('5ToggleTerm')")
    assert.is_true(nvim:get("five:is_focused()"))
  end)

  it("take `dir` and `name` at creation only, and a direction for good", function()
    nvim:write("repo/.git/HEAD", "")
    nvim:cmd("edit " .. nvim:write("repo/src/a.c", ""))
    for _, args in ipairs({ "dir=git_dir name='my shell'", "dir=%:p:h", "dir=/no/such" }) do
      nvim:cmd("wincmd t | TermNew " .. args)
    end
    nvim:lua(
      "tg.toggle(1); vim.cmd('1ToggleTerm dir=/ name=other direction=vertical'); tg.toggle(1); tg.toggle(1)"
    )
    assert.same(
      { nvim.cwd .. "/repo", nvim.cwd .. "/repo/src", nvim.cwd, "my shell", true },
      nvim:get(
        "{ terms.get(1).dir, terms.get(2).dir, terms.get(3).dir, terms.get(1).display_name, vim.wo.winfixwidth }"
      )
    )
  end)

  it(":TermExec types its command with any quotes in it, and expands %", function()
    record()
    nvim:cmd("edit a.c")
    for _, args in ipairs({
      [[cmd="echo 'a'"]],
      [[cmd='pytest -k "a b" -x' size=5]],
      [[cmd="A="1" B=2 make %:r" open=0]],
      "cmd=ls",
      "cmd=''",
    }) do
      nvim:cmd("TermExec " .. args)
    end
    nvim:lua("tg.exec('date +%s')")
    nvim:receives(
      "input",
      [[echo 'a']] .. '\npytest -k "a b" -x\nA="1" B=2 make a\nls\n\ndate +%s\n'
    )
    shows(nvim, "-* 1", "n")
    for _, args in ipairs({ "size=3", "cmd='open", "cmd=ls size=big" }) do
      nvim:cmd("TermExec " .. args)
    end
    assert.same({
      "tiny-term: TermExec needs a command, as in :TermExec cmd='ls -l'",
      "tiny-term: cmd: the quote is not closed",
      'tiny-term: size: expected a number, got "big"',
    }, nvim:notes())
  end)

  it(":TermExec comes back in Normal mode, unless it is to stay or the terminal floats", function()
    nvim:lua("tg.setup({ on_open = function() vim.cmd('startinsert!') end })")
    nvim:type("<F2>")
    shows(nvim, "- 1*", "t")
    nvim:type("<F2>:TermExec cmd=true<CR>")
    nvim:settle()
    shows(nvim, "-* 1", "n")
    nvim:type(":2TermExec cmd='touch made' open=0<CR>")
    nvim:receives("made", "")
    shows(nvim, "-* 1", "n")
    nvim:type(":TermExec cmd='' go_back=0<CR>")
    shows(nvim, "- 1*", "t")
    nvim:cmd("3TermExec cmd=true direction=float")
    nvim:settle()
    shows(nvim, "- 1 3*", "t")
  end)

  it("send lines, selections, ranges and motions, and leave the cursor at their start", function()
    record()
    nvim:api("buf_set_lines", 0, 0, -1, true, { "  one é", "  two x", "  three" })
    nvim:lua([[
      function _G.operator(kind) tg.send_lines_to_terminal(kind, false, { args = 0 }) end
      vim.keymap.set("n", "gs", "<Cmd>set operatorfunc=v:lua.operator<CR>g@")
      vim.keymap.set("x", "gs", function() tg.send_lines_to_terminal("visual_selection", true, { args = "" }) end)
    ]])
    local expected = ""
    for _, case in ipairs({
      { "2G$:ToggleTermSendCurrentLine<CR>", "two x\n", { 2, 6 } },
      { "gg^v$h:ToggleTermSendVisualSelection<CR>", "one é\n", { 1, 2 } },
      { "gg^<C-v>jl:ToggleTermSendVisualSelection 1<CR>", "on\ntw\n", { 1, 2 } },
      { "2G^vj:ToggleTermSendVisualLines<CR>", "two x\nthree\n", { 2, 2 } },
      { ":1,2ToggleTermSendVisualLines<CR>", "one é\ntwo x\n", { 1, 0 } },
      { "3G^vlgs", "th\n", { 3, 2 } },
      { "gg0gsj", "  one é\n  two x\n", { 1, 0 } },
    }) do
      nvim:type(case[1])
      expected = expected .. case[2]
      nvim:receives("input", expected)
      shows(nvim, "-* 1", "n")
      assert.same(case[3], nvim:api("win_get_cursor", 0))
    end
  end)

  it("choose a terminal to open or to name", function()
    nvim:lua([[
      vim.ui.select = function(items, opts, on_choice)
        offered = vim.tbl_map(opts.format_item, items)
        on_choice(items[#items], #items)
      end
      vim.ui.input = function(_, on_confirm) on_confirm("asked") end
      Terminal:new({ cmd = "cat" }):spawn()
      Terminal:new({ hidden = true }):spawn()
    ]])
    nvim:cmd("TermSelect")
    assert.same({ "1: cat" }, nvim:get("offered"))
    nvim:cmd("1ToggleTermSetName the first")
    nvim:cmd("ToggleTermSetName")
    nvim:cmd("TermSelect!")
    assert.same({ "1: the first", "2: asked" }, nvim:get("offered"))
    shows(nvim, "- 1 2*")
    assert.equal("the first", nvim:get("tt.list()[1].native:name()"))
  end)

  it("complete keys and values", function()
    nvim:write("src/deep/a", "")
    local function complete(line)
      return nvim:get("vim.fn.getcompletion(..., 'cmdline')", line)
    end
    assert.same({ "dir=", "direction=", "size=" }, complete("ToggleTerm name=a "))
    assert.same({ "direction=vertical" }, complete("TermNew direction=v"))
    assert.same({ "dir=src/deep" }, complete("ToggleTerm dir=src/d"))
    assert.is_true(vim.list_contains(complete("TermExec cmd=mkd"), "cmd=mkdir"))
  end)

  it("leave :TermNew and :TermSelect to ergoterm, whichever came first", function()
    nvim:lua("tt.override_ergoterm(); tg.setup()")
    nvim:cmd("TermNew")
    assert.equal("ergoterm", nvim:get("vim.bo.filetype"))
  end)
end)
