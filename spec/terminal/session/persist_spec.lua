local Editor = require("spec.terminal.session.support")

describe("a persistent terminal", function()
  local nvim = Editor.each()

  local SERVER = Editor.SERVER

  local function pid()
    local pids = nvim:pids()
    assert.equal(1, #pids)
    return pids[1]
  end

  for _, how in ipairs({ "stop", "kill" }) do
    it("is the same process, with its output, after Neovim's " .. how, function()
      nvim:toggle()
      nvim:prints("100")
      local first = pid()
      nvim[how](nvim)
      nvim:restart()
      assert.matches("◇ server +detached", nvim:cmd("TinyTermList"))
      nvim:lua("tt.setup({ win = { split_size = 9 } })")
      nvim:toggle()
      local all = table.concat(vim.fn.range(1, 100), "\n")
      nvim:prints(all)
      assert.equal(all, nvim:output())
      nvim:type("again<CR>")
      nvim:prints("again\nagain")
      assert.same({ first, 1 }, { pid(), nvim:get("#tt.list()") })
      nvim:lua("term:close()")
      Editor.dies(first)
      assert.same({ "No terminals", {} }, { nvim:cmd("TinyTermList"), nvim:stored() })
    end)
  end

  it("outlives a quit whatever auto_close says, and the end of its tmux client", function()
    local open = "term = tt.open(..., { persist = true, auto_close = 'always' })"
    nvim:lua(open, SERVER)
    nvim:prints("100")
    local first = pid()
    nvim:tmux(nvim:sockets()[1], "detach-client", "-s", "main")
    nvim:wait("#tt.list() == 0")
    nvim:lua(open, SERVER)
    nvim:prints("100")
    nvim:restart()
    assert.matches("detached", nvim:cmd("TinyTermList"))
    assert.is_true(pid() == first and Editor.is_alive(first))
  end)

  it("shows nothing of tmux, and passes its keys and true colour through", function()
    nvim:toggle([[printf '\033[38;2;1;2;3m[%s]\033[m' "$TMUX"; ]] .. Editor.RECORDER)
    nvim:prints("[]ready>")
    nvim:type("<C-b>d<Esc>")
    nvim:receives("input", "\2d\27")
    assert.equal("[]ready>", nvim:output())
    nvim:lua("vim.o.termguicolors = true; api.nvim__inspect_cell(1, 0, 0)")
    local row, column = nvim:sees("[]ready>")
    assert.equal(0x010203, nvim:get("api.nvim__inspect_cell(1, ...)[2].foreground", row, column))
  end)

  it("ends with its command's status and output", function()
    nvim:toggle("echo boom; exit 3")
    nvim:sees("[Process exited 3]")
    nvim:sees("boom")
    nvim:lua("term:close()")
    nvim:toggle("true")
    nvim:wait("#tt.list() == 0")
    assert.same({}, nvim:stored())
  end)

  it("keeps a failure that came while nobody was attached", function()
    local cmd = "echo $$ >> pids; echo up; until [ -e go ]; do sleep 0.01; done; echo late; exit 4"
    nvim:toggle(cmd)
    nvim:sees("up")
    nvim:restart()
    nvim:write("go", "")
    Editor.poll(function()
      return nvim:cmd("TinyTermList"):find("✗ server +failed 4")
    end, "the list to show the failure")
    nvim:toggle(cmd)
    nvim:sees("[Process exited 4]")
    nvim:prints("up\nlate")
    assert.same({ 1, {} }, { #nvim:pids(), nvim:stored() })
  end)

  it("is only detached by :bdelete, and can be picked or closed from there", function()
    nvim:toggle()
    local first = pid()
    nvim:cmd("bdelete!")
    nvim:cmd("TinyTermSelect target=server")
    nvim:prints("100")
    nvim:restart()
    nvim:cmd("TinyTermClose server")
    Editor.dies(first)
  end)

  it("comes back with a session, and takes pasted text", function()
    nvim:lua(
      [[term = tt.open("printf '\\033[?2004h'; " .. ..., { persist = true, win = { position = "top" } })]],
      Editor.RECORDER
    )
    nvim:prints("ready>")
    nvim:cmd("mksession")
    nvim:restart({ more_args = { "-S", "Session.vim" } })
    nvim:lua("tt.list()[1]:send({ 'a', 'b' })")
    nvim:receives("input", "\27[200~a\nb\27[201~\r")
    assert.equal(1, #nvim:sockets())
  end)

  it("is started once by two editors that ask at the same time", function()
    local editors = { nvim, nvim:another() }
    local call = [[
      local cmd = ...
      vim.schedule(function()
        repeat until vim.uv.fs_stat("go")
        term = tt.toggle(cmd, { persist = true })
      end)
    ]]
    for _, editor in ipairs(editors) do
      editor:lua(call, SERVER)
    end
    nvim:write("go", "")
    for _, editor in ipairs(editors) do
      editor:wait("term ~= nil")
      editor:prints("100")
    end
    assert.same({ 1, 1 }, { #nvim:pids(), #nvim:sockets() })
  end)

  it("shows its failure in both of two editors", function()
    local cmd, other = "echo up; " .. Editor.AWAIT_GO .. "; echo boom; exit 3", nvim:another()
    for _, editor in ipairs({ nvim, other }) do
      editor:toggle(cmd)
      editor:prints("up")
    end
    nvim:write("go", "")
    for _, editor in ipairs({ nvim, other }) do
      editor:sees("[Process exited 3]")
      assert.equal("up\nboom", (editor:output():gsub("%s*%[Process exited 3%]", "")))
    end
    assert.same({}, nvim:stored())
  end)

  it("ends in a second editor as any hung-up job does, when the first closes it", function()
    local other = nvim:another()
    for _, editor in ipairs({ nvim, other }) do
      editor:toggle()
      editor:prints("100")
    end
    nvim:lua("term:close()")
    other:sees("[Process exited 129]")
    other:prints("99\n100")
    assert.matches("exited with code 129", other:wait("notes[1]").message)
    assert.same({}, nvim:stored())
  end)

  it("is attached by a call without `persist`, and by :TinyTerm", function()
    nvim:toggle()
    nvim:prints("100")
    for _, call in ipairs({ "term = tt.toggle(...)", "vim.cmd.TinyTerm(...); term = tt.list()[1]" }) do
      nvim:restart()
      nvim:lua(call, SERVER)
      nvim:answers(#call .. "x")
    end
    assert.equal(1, #nvim:pids())
  end)

  it("is one more process for each `open`, and each is found again", function()
    local open = "tt.open(..., { persist = true }); term = tt.open(..., { persist = true })"
    nvim:lua(open, SERVER)
    Editor.poll(function()
      return #nvim:pids() == 2
    end, "both commands to start")
    nvim:restart()
    nvim:lua(open, SERVER)
    nvim:prints("100")
    assert.same({ 2, 2 }, { #nvim:pids(), #nvim:sockets() })
  end)

  it("is ended by `close` even if it ignores the hangup", function()
    nvim:toggle("trap '' HUP; echo $$ >> pids; exec sleep 60")
    local first = pid()
    nvim:lua("term:close()")
    Editor.dies(first)
  end)

  it("leaves nothing of a success that came while nobody was attached", function()
    nvim:toggle("echo up; " .. Editor.AWAIT_GO)
    nvim:sees("up")
    nvim:restart()
    nvim:write("go", "")
    Editor.poll(function()
      return nvim:cmd("TinyTermList") == "No terminals"
    end, "the list to be empty")
    assert.same({}, nvim:stored())
  end)

  it("says that it needs tmux, and starts nothing", function()
    local message = nvim:fails("vim.env.PATH = '/nowhere'; tt.open(nil, { persist = true })")
    assert.equal("tiny-term: persist needs tmux, which is not installed or not on $PATH", message)
    assert.same({ 1, 1 }, { nvim:windows(), nvim:buffers() })
  end)
end)
