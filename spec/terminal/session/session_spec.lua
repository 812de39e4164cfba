local Editor = require("spec.support.terminals")

describe("a session", function()
  local nvim = Editor.each()

  local function reopen()
    nvim:restart({ more_args = { "-S", "Session.vim" } })
  end
  local function jobs()
    return nvim:get(
      "#vim.tbl_filter(function(chan) return chan.stream == 'job' end, api.nvim_list_chans())"
    )
  end

  it("brings terminals back with their id, name, directory and place", function()
    nvim:write("my dir/a.txt", "text\n")
    nvim:lua([[
      vim.cmd.edit("my dir/a.txt")
      local argv = { "sh", "-c", "echo $A in ${PWD##*/}; cat" }
      tt.open(argv, { cwd = "my dir", env = { A = "50%" }, win = { position = "right" } })
      tt.open(nil, { name = "back" })
      tt.open(nil, { count = 2, name = "front" })
      api.nvim_win_set_height(0, 6)
      tt.open("cat"):hide()
      vim.cmd("wincmd t | mksession")
    ]])
    reopen()
    nvim:sees("50% in my dir")
    nvim:sees(" ▶ back ✕  ▶ front ✕")
    assert.same({ 4, 3, "n" }, { jobs(), nvim:windows(), nvim:mode() })
    nvim:lua("tt.toggle(nil, { count = 2 })")
    assert.equal(2, nvim:windows())
    nvim:lua("tt.toggle()")
    assert.equal(6, nvim:api("win_get_height", 0))
    assert.is_true(nvim:get("tt.toggle('cat'):is_floating()"))
    assert.same({ 4, 5 }, { jobs(), nvim:buffers() })
    assert.same({}, nvim:notes())
  end)

  it("gives them their keys again at the first call", function()
    nvim:lua("tt.open('cat'):hide(); vim.cmd.mksession()")
    reopen()
    nvim:lua(
      "tt.toggle('cat', { win = { keys = { x = { 'x', function() pressed = true end, mode = 't' } } } })"
    )
    nvim:type("x")
    nvim:wait("pressed")
  end)

  it("brings back named and numbered ones, whenever the config makes them", function()
    local make =
      "t = require('tiny-term.ergoterm'):new({ name = 'server', cmd = 'cat', tags = { 'dev' } })"
    nvim:lua(
      "require('tiny-term.harpoon.term').gotoTerminal(3); "
        .. make
        .. "; t:open(); vim.cmd.mksession()"
    )
    reopen()
    assert.equal("server", nvim:get("require('tiny-term.ergoterm').filter_by_tag('dev')[1].name"))
    nvim:lua(make .. "; require('tiny-term.harpoon.term').gotoTerminal(3)")
    assert.same(
      { "server", 1, true, 2 },
      { nvim:get("t.name"), nvim:get("t.id"), nvim:get("t:is_open()"), jobs() }
    )
    nvim:restart({ more_args = { "--cmd", "lua " .. make, "-S", "Session.vim" } })
    assert.same({ true, 2 }, { nvim:get("t:is_open()"), jobs() })
  end)

  it("runs no command again that had ended", function()
    nvim:lua("term = tt.open('echo >> runs', { auto_close = false, win = { position = 'top' } })")
    nvim:sees("[Process exited 0]")
    nvim:cmd("mksession")
    reopen()
    assert.same({ 0, 1, "\n" }, { jobs(), nvim:windows(), nvim:read("runs") })
  end)

  it("starts no second one when it is loaded into the same editor", function()
    nvim:lua("term = tt.open(); vim.cmd('mksession | source Session.vim')")
    assert.same({ 1, true }, { jobs(), nvim:get("term:is_visible()") })
    nvim:sees("▶ sh ✕")
  end)

  it("has them when it is saved on the way out", function()
    nvim:lua("tt.open(nil, { name = 'mine' }); vim.cmd('autocmd VimLeavePre * mksession!')")
    nvim:type("<Cmd>qa<CR>")
    nvim:exited()
    reopen()
    nvim:sees("▶ mine ✕")
  end)

  it("has none without `terminal` in 'sessionoptions', and opens without the plugin", function()
    nvim:lua("tt.open(); vim.cmd('mksession | set sessionoptions-=terminal | mksession other.vim')")
    assert.is_nil(nvim:read("other.vim"):find("tiny-term", 1, true))
    local plain =
      require("spec.support.child").start({ plugin = false, cwd = nvim.cwd, args = { "-S" } })
    assert.equal("terminal", plain:get("vim.bo.buftype"))
    plain:stop()
  end)

  it("of format 1 still opens", function()
    nvim:restart({
      more_args = { "-S", Editor.root .. "/spec/terminal/session/samples/session-1.vim" },
    })
    nvim:sees("▶ sample ✕")
    nvim:sees("1 in /")
    nvim:lua("tt.toggle('echo $A in $PWD; cat', { cwd = '/', env = { A = 1 } })")
    assert.same({ 1, 1 }, { jobs(), nvim:windows() })
  end)
end)
