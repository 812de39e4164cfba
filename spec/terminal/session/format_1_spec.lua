-- The samples were written by version 0.1.0, and must open in every later release.
local Editor = require("spec.terminal.session.support")

local SAMPLES = Editor.root .. "/spec/terminal/session/samples/"

describe("a session of format 1", function()
  local nvim = Editor.each()

  local function open(sample)
    nvim:restart({ more_args = { "-S", SAMPLES .. sample } })
  end

  it("opens, and a toggle finds its terminal", function()
    open("session-1.vim")
    nvim:sees("▶ sample ✕")
    nvim:sees("1 in /")
    nvim:lua("tt.toggle('echo $A in $PWD; cat', { cwd = '/', env = { A = 1 } })")
    assert.same({ 1, 1 }, { nvim:get("#tt.list()"), nvim:windows() })
  end)

  for _, option in ipairs({ "localoptions", "options" }) do
    it("opens with `" .. option .. "`, with its bytes and its named terminal", function()
      open("session-1-" .. option .. ".vim")
      nvim:sees("▶ sample ✕")
      nvim:lua("term = tt.list()[1]")
      nvim:prints("351")
      assert.same({ 2, 3, "" }, { nvim:get("#tt.list()"), nvim:windows(), nvim:errmsg() })
      nvim:lua("named = require('tiny-term.ergoterm').filter_by_tag('dev')[1]")
      assert.same({ "server", false }, nvim:get("{ named.name, named.bang_target }"))
      nvim:lua([[tt.toggle("echo in $PWD with $A | od -An -c; cat", { env = { A = "caf\xE9" } })]])
      assert.same({ 2, 2, {} }, { nvim:get("#tt.list()"), nvim:windows(), nvim:notes() })
    end)
  end

  it("finds the functions that its 'tabline' and 'operatorfunc' name", function()
    open("session-1-options.vim")
    nvim:lua("require('tiny-term.harpoon.mark').add_file('/etc/passwd'); vim.cmd.redrawtabline()")
    nvim:sees("passwd")
    nvim:lua("term = tt.list()[1]; term:focus(); vim.cmd('stopinsert | wincmd t')")
    nvim:wait_mode("n")
    nvim:type("isent by the operator<Esc>g@_")
    nvim:prints("sent by the operator")
  end)
end)

describe("a persistent terminal of format 1", function()
  local nvim = Editor.each()

  local TOGGLE = "term = tt.toggle('cat', { cwd = '/', persist = true, editor = true })"
  local server_pid, socket, record

  -- Starts the server with the arguments and variables of version 0.1.0. The pane runs `script`,
  -- while the sample record says `cat`.
  local function start(script)
    local name = ("tiny-term-%d-%d-1"):format(os.time(), nvim.pid)
    local share = Editor.root .. "/share"
    local argv = { "tmux", "-u", "-L", name, "-f", share .. "/tmux.conf", "new-session", "-d" }
    vim.list_extend(
      argv,
      { "-s", "main", "-x", "80", "-y", "20", "-P", "-F", "#{socket_path}", "--" }
    )
    vim.list_extend(
      argv,
      { "/bin/sh", share .. "/pane.sh", vim.fn.exepath("tmux"), "/usr/bin/env" }
    )
    vim.list_extend(argv, { "-u", "TMUX", "-u", "TMUX_PANE", "/bin/sh", "-c", 'exec "$@"', "sh" })
    vim.list_extend(argv, { "/bin/sh", "-c", script })
    local env = {
      TMUX_TMPDIR = nvim.home,
      HOME = nvim.home,
      EDITOR = Editor.root .. "/bin/tiny-term-edit",
      TINY_TERM_NVIM = vim.v.progpath,
      TINY_TERM_GUEST = Editor.root .. "/lua/tiny-term/terminal/editor_guest.lua",
      TINY_TERM_SOCKET = nvim.home .. "/socket-of-an-editor-that-has-quit",
      TINY_TERM_BUF = "2",
    }
    socket = vim.trim(vim.system(argv, { cwd = nvim.cwd, env = env }):wait().stdout)
    server_pid = tonumber(nvim:tmux(socket, "display", "-p", "#{pid}"))
    record = vim.fn.readblob(SAMPLES .. "record-1.json"):gsub("SOCKET", socket)
    vim.fn.mkdir(nvim:store(), "p")
    vim.fn.writefile({ vim.trim(record) }, ("%s/%s.json"):format(nvim:store(), name))
  end

  after_each(function()
    vim.uv.kill(server_pid, "sigterm")
  end)

  it("is listed, attached and closed, and its record stays as an old editor needs it", function()
    start(Editor.SERVER)
    local pid = nvim:pids()[1]
    assert.matches("◇ old +detached", nvim:cmd("TinyTermList"))
    nvim:lua(TOGGLE)
    nvim:answers("hello")
    assert.equal(record, vim.fn.readblob(nvim:stored("*.json")[1]))
    nvim:lua("term:close()")
    Editor.dies(pid)
    assert.same({}, nvim:stored())
  end)

  it("is attached after its socket's folder was removed", function()
    start(Editor.SERVER)
    nvim:pids()
    vim.fn.delete(vim.fs.dirname(socket), "rf")
    nvim:lua(TOGGLE)
    nvim:answers("hello")
  end)

  it("ends with its status, and with the output from before and after the attach", function()
    start("echo before; read line; echo after; exit 3")
    nvim:lua(TOGGLE)
    nvim:prints("before")
    nvim:type("x<CR>")
    nvim:sees("[Process exited 3]")
    nvim:prints("before\nx\nafter")
    assert.same({ "before", "x", "after" }, nvim:get("term:output()"))
    assert.same({}, nvim:stored())
  end)

  it("is listed as failed if it failed while detached", function()
    start("echo boom; exit 4")
    Editor.poll(function()
      return nvim:cmd("TinyTermList"):find("✗ old +failed 4")
    end, "the list to show the failure")
    nvim:lua(TOGGLE)
    nvim:sees("[Process exited 4]")
    nvim:prints("boom")
  end)

  it("still has an $EDITOR", function()
    start("echo ready; read line; $EDITOR --clean -c 'write edited' -c quit; echo status $?; cat")
    nvim:lua(TOGGLE)
    nvim:prints("ready")
    nvim:type("<CR>")
    nvim:prints("status 0")
    assert.is_string(nvim:read("edited"))
  end)

  it("can still be shown by an editor that runs version 0.1.0", function()
    start("echo before; read line; exit 3")
    nvim:lua(
      "vim.fn.jobstart({ '/bin/sh', ... }, { term = true })",
      Editor.root .. "/share/attach.sh",
      socket
    )
    nvim:sees("before")
    nvim:type("i<CR><C-\\><C-N>")
    nvim:sees("[Process exited 3]")
  end)
end)
