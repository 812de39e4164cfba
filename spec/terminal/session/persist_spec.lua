local Editor = require("spec.support.terminals")

describe("a persistent terminal", function()
  local nvim = Editor.each(function()
    local home = Editor.tempdir()
    vim.fn.writefile({ "set -g status-left THEIRS", "set -g status on" }, home .. "/.tmux.conf")
    return { home = home, env = { HOME = home } }
  end)

  local SERVER = "echo $$ > pid; seq 100; exec cat"

  local function sockets()
    return vim.fn.glob(nvim.home .. "/tmux-*/*", true, true)
  end
  local function toggle(cmd)
    nvim:lua(
      "term = tt.toggle(..., { persist = true, name = 'server', win = { position = 'top' } })",
      cmd or SERVER
    )
  end
  local function pid()
    return Editor.poll(function()
      return tonumber(nvim:read("pid") or "")
    end, "the pid")
  end

  after_each(function()
    for _, socket in ipairs(sockets()) do
      vim.system({ "tmux", "-S", socket, "kill-server" }):wait()
    end
  end)

  for _, how in ipairs({ "stop", "kill" }) do
    it("is the same process, with its output, after Neovim's " .. how, function()
      toggle()
      nvim:prints("100")
      local first = pid()
      nvim[how](nvim)
      nvim:restart()
      assert.matches("◇ server +detached", nvim:cmd("TinyTermList"))
      nvim:lua("tt.setup({ win = { split_size = 9 } })")
      toggle()
      local all = table.concat(vim.fn.range(1, 100), "\n")
      nvim:prints(all)
      assert.equal(all, nvim:output())
      nvim:type("again<CR>")
      nvim:prints("again\nagain")
      assert.same({ first, 1 }, { pid(), nvim:get("#tt.list()") })
      nvim:lua("term:close()")
      Editor.dies(first)
      assert.same({ "No terminals", {} }, { nvim:cmd("TinyTermList"), sockets() })
    end)
  end

  it("outlives a quit whatever auto_close says, and the end of its tmux client", function()
    local open = "term = tt.open(..., { persist = true, auto_close = 'always' })"
    nvim:lua(open, SERVER)
    nvim:prints("100")
    local first = pid()
    vim.system({ "tmux", "-S", sockets()[1], "detach-client", "-s", "main" }):wait()
    nvim:wait("#tt.list() == 0")
    nvim:lua(open, SERVER)
    nvim:prints("100")
    nvim:restart()
    assert.matches("detached", nvim:cmd("TinyTermList"))
    assert.is_true(pid() == first and Editor.is_alive(first))
  end)

  it("shows nothing of tmux, and passes its keys and true colour through", function()
    toggle([[printf '\033[38;2;1;2;3m[%s]\033[m' "$TMUX"; ]] .. Editor.RECORDER)
    nvim:prints("[]ready>")
    nvim:type("<C-b>d<Esc>")
    nvim:receives("input", "\2d\27")
    assert.equal("[]ready>", nvim:output())
    nvim:lua("vim.o.termguicolors = true; api.nvim__inspect_cell(1, 0, 0)")
    local row, column = nvim:sees("[]ready>")
    assert.equal(0x010203, nvim:get("api.nvim__inspect_cell(1, ...)[2].foreground", row, column))
  end)

  it("ends with its command's status and output", function()
    toggle("echo boom; exit 3")
    nvim:sees("[Process exited 3]")
    nvim:sees("boom")
    nvim:lua("term:close()")
    toggle("true")
    nvim:wait("#tt.list() == 0")
    assert.same({}, sockets())
  end)

  it("keeps a failure that came while nobody was attached", function()
    local cmd = "echo $$ > pid; echo up; until [ -e go ]; do sleep 0.01; done; echo late; exit 4"
    toggle(cmd)
    nvim:sees("up")
    nvim:restart()
    nvim:write("go", "")
    Editor.dies(pid())
    toggle(cmd)
    nvim:sees("[Process exited 4]")
    nvim:prints("up\nlate")
  end)

  it("is only detached by :bdelete, and can be picked or closed from there", function()
    toggle()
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
    assert.equal(1, #sockets())
  end)

  it("says that it needs tmux, and starts nothing", function()
    local message = nvim:fails("vim.env.PATH = '/nowhere'; tt.open(nil, { persist = true })")
    assert.equal("tiny-term: persist needs tmux, which is not installed or not on $PATH", message)
    assert.same({ 1, 1 }, { nvim:windows(), nvim:buffers() })
  end)
end)
