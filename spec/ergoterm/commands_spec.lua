local Editor = require("spec.support.terminals")

describe("the commands of named terminals", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua("ergo = require('tiny-term.ergoterm')")
  end)

  local function record(name)
    nvim:lua(
      "term = tt.open(..., { name = select(2, ...), win = { position = 'bottom' } })",
      Editor.RECORDER,
      name or "rec"
    )
    nvim:prints("ready>")
    nvim:type([[<C-\><C-n><C-w>k]])
    nvim:wait_mode("n")
  end
  local function complete(line)
    return nvim:get("vim.fn.getcompletion(..., 'cmdline')", line)
  end

  it("make a terminal from key=value arguments", function()
    nvim:cmd(
      [[TinyTermNew cmd="echo $A 50% '#'; cat" name='my task' layout=right ]]
        .. [[size.right=30 env.A=007 tags=a,b sticky=true meta.n=1]]
    )
    nvim:sees("007 50% #")
    assert.equal(30, nvim:api("win_get_width", 0))
    nvim:lua("t = ergo.get_by_name('my task')")
    assert.same({ { "a", "b" }, true, { n = 1 } }, nvim:get("{ t.tags, t.sticky, t.meta }"))
    nvim:cmd([[TinyTermUpdate target=my\ task sticky=false meta.m=x]])
    assert.same({ false, { n = 1, m = "x" } }, nvim:get("{ t.sticky, t.meta }"))
  end)

  it("name what is wrong with their arguments", function()
    for line, message in pairs({
      ["TinyTermNew colour=red"] = 'unknown argument "colour"; valid: attention, auto_list, ',
      ["TinyTermNew htop"] = 'expected key=value, got "htop"',
      ["TinyTermNew sticky=yes"] = 'sticky: expected boolean, got "yes"',
      ["TinyTermNew size.up=3"] = "size.up: unknown option",
      ["TinyTermNew dir=/no/dir"] = "no such directory: /no/dir",
      ["TinyTermSelect! target=a"] = "either ! or target=",
      ["TinyTermSelect target=a"] = 'no terminal is named "a"',
      ["TinyTermSend!"] = "last focused terminal, and there is none",
      ["TinyTermSelect"] = "no terminal to choose",
    }) do
      nvim:cmd(line)
      assert.matches(message, table.remove(nvim:notes()), 1, true)
    end
    assert.equal(0, nvim:get("#ergo.get_all()"))
  end)

  it("complete keys and values", function()
    nvim:lua("ergo:new({ name = 'dev server' })")
    assert.same({ "layout=" }, complete("TinyTermNew la"))
    assert.same({ "layout=float" }, complete("TinyTermNew name=a layout=f"))
    assert.same({ "size.left=" }, complete("TinyTermUpdate! size.l"))
    assert.same({ [[target=dev\ server]] }, complete("TinyTermSelect target=d"))
    assert.same({ "decorator=markdown_code" }, complete("1,2TinyTermSend decorator=m"))
    assert.same({ "trim=true", "trim=false" }, complete("TinyTermSend trim="))
    assert.same({}, complete("TinyTermUpdate cm"))
  end)

  it("send text, a line, a range or a selection", function()
    record()
    nvim:api("buf_set_lines", 0, 0, -1, true, { "one two", "three" })
    nvim:cmd("TinyTermSend! action=open text='50% é' new_line=false")
    nvim:cmd("TinyTermSend target=rec action=open")
    nvim:type("wvj0<Esc>:1,2TinyTermSend! action=open<CR>")
    nvim:type("gv:TinyTermSend! action=open<CR>")
    nvim:receives("input", "50% éone two\rone two\nthree\rtwo\nt\r")
  end)

  it("send the selection from a mapping, whatever range was typed before", function()
    record()
    nvim:cmd("xmap s :TinyTermSend! action=open<CR>")
    nvim:api("buf_set_lines", 0, 0, -1, true, { "one two", "three" })
    nvim:type(":%TinyTermSend! action=open<CR>wves")
    nvim:receives("input", "one two\nthree\rtwo\r")
  end)

  it("have an operator that takes a selection exactly", function()
    record()
    nvim:cmd("map gs <Plug>(tiny-term-send)")
    nvim:api("buf_set_lines", 0, 0, -1, true, { "abcdefg", "é日本x", "aé" })
    nvim:sends({
      { "gg0l<C-v>jlgs", "bcde\n日本" },
      { "gg0l<C-v>jj$gs", "bcdefg\n日本x\né" },
      { "2G0l<C-v>klgs", "bc\n日" },
      { ":set selection=exclusive<CR>2G0vllgs", "é日" },
      { "gg0<C-v>jlgs", "a\né" },
      { "2G0gs2l", "é日" },
    })
  end)

  it("have an operator that repeats, and stays in the buffer", function()
    record()
    nvim:cmd("map gs <Plug>(tiny-term-send)")
    nvim:api("buf_set_lines", 0, 0, -1, true, { "né là", "  b", "  c" })
    nvim:type("gsiww.jgsjgg0vlgs")
    nvim:receives("input", "né\rlà\rb\nc\rné\r")
    assert.same({ "n", "" }, { nvim:mode(), nvim:get("vim.fn.getreg('\"')") })
  end)

  it("have ergoterm's names under the override, which expand %", function()
    nvim:lua("tt.override_ergoterm(); vim.cmd.edit('a.py')")
    record()
    nvim:cmd([[TermSend! text="python %"]])
    nvim:receives("input", "python a.py\r")
    assert.matches('name = "rec"', nvim:cmd("TermInspect!"))
    nvim:cmd("TermToggleUniversalSelection")
    assert.same({ "tiny-term: universal selection is on" }, nvim:notes())
    assert.same({ "layout=" }, complete("TermNew la"))
  end)

  describe("and the picker", function()
    it("offer the terminals of every dialect, with their status", function()
      nvim:lua([[
        shell = tt.open():hide()
        failed = ergo:new({ cmd = "exit 2", name = "task" }):start()
        ergo:new({ name = "later", sticky = true })
        ergo:new({ name = "unstarted" })
        ergo:new({ name = "unlisted", auto_list = false }):start()
        require("tiny-term.harpoon.term").sendCommand(1, "")
      ]])
      nvim:wait("failed:get_state('last_exit_code')")
      nvim:lua([[vim.ui.select = function(items, opts, done)
        labels = vim.tbl_map(opts.format_item, items)
        done(items[3])
      end]])
      nvim:cmd("TinyTermSelect")
      assert.same(
        { "✗ 1: task [2]", "○ 2: later", "▶ 5: sh", "▶ 6: terminal 1" },
        nvim:get("labels")
      )
      nvim:wait("api.nvim_get_current_buf() == shell.buf")
      nvim:wait_mode("t")
    end)

    it("work through Neovim's own prompt", function()
      nvim:lua("a, b = ergo:new({ name = 'a' }):start(), ergo:new({ name = 'b' }):start()")
      nvim:type(":TinyTermSelect<CR>2<CR>")
      nvim:wait("b:is_focused()")
      nvim:wait_mode("t")
    end)

    it("give a custom picker the actions, and skip it when there is no choice", function()
      nvim:lua([[
        tt.setup({ picker = {
          picker = { select = function(terminals, prompt, actions)
            actions["<C-v>"].fn(terminals[1])
            return { #terminals, prompt, vim.fn.sort(vim.tbl_keys(actions)) }
          end },
          extra_select_actions = { ["<C-d>"] = { fn = print, desc = "Print" }, ["<C-t>"] = false },
        } })
        a, b = ergo:new():open(), ergo:new()
        function name(term) return term.name end
      ]])
      local keys = { "<C-d>", "<C-f>", "<C-s>", "<C-v>", "default" }
      assert.same({ 1, "Please select a terminal", keys }, nvim:get("ergo.select()"))
      assert.equal("right", nvim:get("a:get_state('layout')"))
      assert.equal(
        "/bin/sh",
        nvim:get("ergo.select_started({ terminals = { a, b }, callbacks = name })")
      )
      assert.equal(
        "/bin/sh-2",
        nvim:get("ergo.select_started({ terminals = { b }, default = b, callbacks = name })")
      )
    end)
  end)
end)
