local Child = require("spec.support.child")
local H = require("spec.marks.support")
local Tmux = require("spec.support.tmux")

describe("harpoon.tmux", function()
  local server = Tmux.each()
  local nvim = Child.each(function()
    return H.options({ env = server:env() })
  end)

  local function split(...)
    return server:run("split-window", "-dP", "-F", "#{pane_id}", ...)
  end

  local function go(target)
    nvim:lua("tmux.gotoTerminal(...)", target)
    return server:show("#{pane_id}")
  end

  local function holds(name, expected)
    Child.poll(function()
      return nvim:read(name) == expected
    end, function()
      return ("%s to hold %q, not %q"):format(name, expected, nvim:read(name) or "")
    end)
  end

  -- A pane that writes every byte it gets to the file `got`.
  local function recorder()
    local pane = split("-c", nvim.cwd, "stty raw -echo; exec cat >got")
    holds("got", "")
    return pane
  end

  it("makes one window for a number, however many panes there are", function()
    split()
    split()
    local first = go(1)
    split("-t", first)
    assert.are_not.equal(first, go(2))
    assert.equal(first, go(1))
    assert.equal(3, #server:windows())
  end)

  it("makes a window again that the user closed", function()
    local first = go(1)
    server:run("kill-window", "-t", first)
    assert.same({ server.pane, go(1) }, server:windows())
  end)

  it("runs a command in the editor's directory, and does not go there", function()
    nvim:write("#{a} #(b)/x", "")
    nvim:lua("vim.fn.chdir('#{a} #(b)'); harpoon.setup({ enter_on_sendcmd = true })")
    nvim:lua("tmux.add_cmd('echo %s >x'); tmux.sendCommand(1, 1, 'hello')")
    holds("#{a} #(b)/x", "hello\n")
    assert.equal(server.pane, server:show("#{pane_id}"))
  end)

  it("sends text byte for byte, and leaves no paste buffer", function()
    local pane = recorder()
    local texts = {
      "select 1;",
      ";",
      "up",
      "Enter",
      "-n x",
      "",
      "date +%s\n",
      "#{a}\t\\\255é",
      "C-c ",
      "a\3b\27",
      ("0123456789"):rep(3000),
    }
    for _, text in ipairs(texts) do
      nvim:lua("tmux.sendCommand(...)", pane, text)
    end
    holds("got", table.concat(texts))
    assert.equal("", server:run("list-buffers"))
  end)

  it("sends a whole chord as a key, with no Enter, also in copy mode", function()
    local pane = recorder()
    server:run("copy-mode", "-t", pane)
    nvim:lua("harpoon.setup({ enter_on_sendcmd = true })")
    for _, text in ipairs({ "a", "C-c", "M-;" }) do
      nvim:lua("tmux.sendCommand(...)", pane, text)
    end
    holds("got", "a\r\3\27;")
  end)

  it("understands the manual's targets, and passes on tmux's complaint", function()
    local below = split()
    local other = server:run("new-window", "-dP", "-n", "logs", "-F", "#{pane_id}")
    server:run("select-pane", "-t", other, "-T", "dev server")
    assert.equal(below, go("{down}"))
    assert.equal(server.pane, go("{top}"))
    assert.equal(other, go("=dev server"))
    assert.equal(below, go("main:0.1"))
    assert.equal(server.pane, go("{up}"))
    assert.equal(other, go("logs.0"))
    assert.equal(
      "tiny-term: tmux: can't find pane: %99",
      nvim:fails("tmux.sendCommand('%99', 'x')")
    )
    assert.matches(
      "expected a window number or a tmux target, got 1.5",
      nvim:fails("tmux.gotoTerminal(1.5)")
    )
  end)

  it("takes the user to a pane in another session", function()
    server:run("new-session", "-d", "-s", "dev")
    local attach = { "tmux", "-S", server.socket, "attach", "-t", "main" }
    nvim:lua("vim.fn.jobstart(..., { pty = true, env = { TMUX = '', TERM = 'xterm' } })", attach)
    Child.poll(function()
      return server:show("#{session_attached}") == "1"
    end, "a client")
    go("dev:0")
    assert.equal("dev", server:run("list-clients", "-F", "#{session_name}"))
  end)

  it("revives its own dead pane, and refuses another", function()
    server:run("set-option", "-g", "remain-on-exit", "on")
    local ours, theirs = go(1), split("-t", server.pane, "true")
    nvim:lua("tmux.sendCommand(1, 'exit\\n')")
    Child.poll(function()
      return server:show("#{pane_dead}", ours) .. server:show("#{pane_dead}", theirs) == "11"
    end, "both panes to die")
    assert.matches("has ended$", nvim:fails(("tmux.sendCommand(%q, 'x')"):format(theirs)))
    nvim:lua("tmux.sendCommand(1, 'echo back >x\\n')")
    holds("x", "back\n")
  end)

  it("closes only its own, also one that was moved among the user's", function()
    local theirs = server:run("new-window", "-dP", "-F", "#{pane_id}")
    go(1)
    server:run("join-pane", "-d", "-s", go(2), "-t", theirs)
    go(theirs)
    nvim:lua("tmux.clear_all()")
    assert.equal(server.pane .. "\n" .. theirs, server:run("list-panes", "-a", "-F", "#{pane_id}"))
  end)

  it("does not take a new server's pane for its own", function()
    local ours = go(1)
    server:stop()
    server:start()
    assert.equal(ours, server:run("new-window", "-dP", "-F", "#{pane_id}"))
    nvim:lua("tmux.clear_all()")
    assert.equal(2, #server:windows())
  end)

  it("closes its windows at exit only if so set", function()
    local kept = go(1)
    nvim:restart()
    go(1)
    nvim:lua("harpoon.setup({ tmux_autoclose_windows = true })")
    nvim:restart()
    assert.same({ server.pane, kept }, server:windows())
  end)

  it("says that it is outside tmux, or that tmux hangs", function()
    server:hang()
    assert.equal("tiny-term: tmux: no answer within 2000 ms", nvim:fails("tmux.gotoTerminal(1)"))
    nvim:lua("vim.env.TMUX = nil; tmux.clear_all()")
    assert.matches("not running inside tmux", nvim:fails("tmux.sendCommand(1, 'ls')"))
  end)
end)
