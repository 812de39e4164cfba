local Editor = require("spec.terminal.session.support")

describe("a persistent terminal that has met with an accident", function()
  local nvim = Editor.each()

  local TOGGLE = ("tt.toggle(%q, { persist = true })"):format(Editor.SERVER)

  local function start_and_quit()
    nvim:toggle()
    nvim:prints("100")
    nvim:restart()
  end

  local function is_attached_again()
    nvim:toggle()
    nvim:answers("again")
    assert.equal(1, #nvim:pids())
  end

  local function server_pid()
    return tonumber(nvim:tmux(nvim:sockets()[1], "display", "-p", "#{pid}"))
  end

  local function edit_record(edit)
    local path = nvim:stored("*.json")[1]
    vim.fn.writefile({ (edit(vim.fn.readblob(path))) }, path)
  end

  it("is attached after its socket was removed", function()
    start_and_quit()
    os.remove(nvim:sockets()[1])
    assert.matches("detached", nvim:cmd("TinyTermList"))
    is_attached_again()
  end)

  it("still ends with its status and output if its socket is removed while it is shown", function()
    nvim:toggle("echo up; " .. Editor.AWAIT_GO .. "; echo boom; exit 3")
    nvim:prints("up")
    os.remove(nvim:sockets()[1])
    nvim:write("go", "")
    nvim:sees("[Process exited 3]")
    nvim:prints("up\nboom")
  end)

  it("is attached after its record was cut short, which mends the record", function()
    start_and_quit()
    edit_record(function(json)
      return json:sub(1, 40)
    end)
    nvim:cmd("TinyTermList")
    assert.matches("is damaged %(.*The call that started it attaches to it", nvim:notes()[1])
    is_attached_again()
    nvim:restart()
    assert.matches("◇ server", nvim:cmd("TinyTermList"))
  end)

  it("is attached after its record was removed", function()
    start_and_quit()
    os.remove(nvim:stored("*.json")[1])
    is_attached_again()
  end)

  it("says that its record is of a newer release, and starts nothing", function()
    start_and_quit()
    edit_record(function(json)
      return json:gsub('"version":2', '"version":3')
    end)
    assert.matches("was written by a newer tiny%-term .* Update tiny%-term", nvim:fails(TOGGLE))
    assert.same({ 1, 1, 1 }, { #nvim:pids(), #nvim:stored("*.json"), nvim:windows() })
  end)

  for _, change in ipairs({ { "tmux-old", "tmux-new" }, { "tmux-new", "tmux-old" } }) do
    it(("is attached, and ends, after %s became %s"):format(unpack(change)), function()
      if not vim.uv.fs_stat("/proc/self/exe") then
        return pending("only Linux keeps the program of a running server")
      end
      nvim:install_tmux(change[1])
      start_and_quit()
      nvim:install_tmux(change[2])
      assert.matches("detached", nvim:cmd("TinyTermList"))
      is_attached_again()
      nvim:type("<C-c>")
      nvim:sees("[Process exited 130]")
      nvim:prints("100\nagain\nagain")
    end)
  end

  it("says that its server does not answer, starts nothing, and can still be closed", function()
    start_and_quit()
    vim.uv.kill(server_pid(), "sigstop")
    local message = nvim:fails(TOGGLE)
    nvim:cmd("TinyTermClose server")
    assert.matches("is running, but cannot be attached %(tmux: no answer", message)
    assert.equal(1, #nvim:pids())
    Editor.dies(nvim:pids()[1])
  end)

  for _, signal in ipairs({ "sigterm", "sigkill" }) do
    it("stays, with its output, and fails when its server gets " .. signal, function()
      nvim:toggle()
      nvim:answers("last words")
      vim.uv.kill(server_pid(), signal)
      nvim:sees("[Process exited 129]")
      nvim:prints("100\nlast words\nlast words")
      nvim:wait("#notes > 0")
      assert.same({ "tiny-term: server lost its tmux server" }, nvim:notes())
      assert.same({ "failed", {} }, { nvim:get("(term.native:status())"), nvim:stored() })
    end)
  end

  it("is started anew if its server was killed while it was detached", function()
    start_and_quit()
    vim.uv.kill(server_pid(), "sigkill")
    Editor.dies(nvim:pids()[1])
    nvim:toggle()
    nvim:prints("100")
    assert.same({ 2, 1 }, { #nvim:pids(), #nvim:sockets() })
  end)
end)
