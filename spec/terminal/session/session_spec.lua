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

  for _, option in ipairs({ "localoptions", "options" }) do
    it("opens with `" .. option .. "` in 'sessionoptions'", function()
      nvim:cmd("set sessionoptions+=" .. option)
      nvim:lua("tt.open('exit 1', { win = { position = 'top' } })")
      nvim:sees("[Process exited 1]")
      nvim:lua("tt.open(nil, { name = 'mine' }); vim.cmd.mksession()")
      reopen()
      nvim:sees("▶ mine ✕")
      assert.same({ 1, 2, 2, "" }, { jobs(), nvim:windows(), nvim:buffers(), nvim:errmsg() })
    end)
  end

  it("keeps newlines, quotes and bytes that are not UTF-8 in a command and a directory", function()
    nvim:lua([[
      vim.fn.mkdir("a\nb\xE9")
      vim.cmd.cd(vim.fn.fnameescape("a\nb\xE9"))
    ]])
    local toggle = [[
      local cmd = 'echo "one\\\\"\necho $A | od -An -tx1\ncat'
      term = tt.toggle(cmd, { env = { A = "\xE9" }, win = { position = "top" } })
    ]]
    nvim:lua(toggle .. "vim.cmd('mksession ../Session.vim')")
    reopen()
    nvim:sees("e9 0a")
    nvim:sees("one\\")
    assert.same({ 2, "" }, { nvim:windows(), nvim:errmsg() })
    nvim:lua(toggle)
    assert.same({ 1, 1 }, { jobs(), nvim:windows() })
  end)

  it("stores options that JSON cannot hold as far as it can", function()
    nvim:lua([[
      local loop = { kept = 1.5, dropped = print }
      loop.self = loop
      tt.open("cat", { win = { position = "top", max_height = math.huge } }).opts.extra = loop
      vim.cmd.mksession()
    ]])
    reopen()
    assert.same(
      { 1.5 },
      nvim:get("{ tt.list()[1].opts.extra.kept, tt.list()[1].opts.extra.dropped }")
    )
  end)

  it("from a newer release says so, and starts nothing", function()
    nvim:lua("tt.open('cat', { win = { position = 'top' } }); vim.cmd.mksession()")
    nvim:write("Session.vim", (nvim:read("Session.vim"):gsub('version\\":2', 'version\\":99')))
    reopen()
    assert.matches("written by a newer tiny%-term %(format 99", nvim:notes()[1])
    assert.equal(0, jobs())
  end)
end)
