local Editor = require("spec.support.terminals")

describe("the end of a terminal", function()
  local nvim = Editor.each()

  local function is_gone()
    nvim:wait("#tt.list() == 0 and #api.nvim_list_bufs() == 1")
    assert.equal(1, nvim:windows())
  end
  local function release(name)
    nvim:lua(([[api.nvim_chan_send(vim.bo[%s.buf].channel, "\r")]]):format(name or "term"))
  end

  it("closes after success, shown or hidden, and reloads changed files", function()
    nvim:cmd("edit " .. nvim:write("a.txt", "old\n"))
    nvim:lua("tt.open('echo longer > a.txt')")
    is_gone()
    nvim:wait("api.nvim_get_current_line() == 'longer'")
    nvim:lua("term = tt.open('read x'):hide()")
    release()
    is_gone()
    assert.is_nil(nvim:get("(tt.get('read x', { create = false }))"))
    assert.same({}, nvim:notes())
  end)

  it("keeps a failed command's output, whatever is typed next, until Enter", function()
    nvim:lua("term = tt.open('read x; echo boom; exit 3')")
    nvim:type("<CR>")
    nvim:wait_mode("nt")
    nvim:type("jk")
    nvim:lua("term:hide():show()")
    nvim:type("jk")
    nvim:sees("[Process exited 3]")
    nvim:sees("boom")
    assert.matches(
      "^tiny%-term: read x; echo boom; exit 3 exited with code 3",
      nvim:wait("notes[1]").message
    )
    nvim:type("<CR>")
    is_gone()
  end)

  it("keeps the first output while a slow autocommand hears of the buffer's name", function()
    nvim:lua([[
      api.nvim_create_autocmd("BufFilePost", { callback = function()
        vim.wait(20000, function() return vim.uv.fs_stat("printed") ~= nil end)
        vim.wait(0)
        named = vim.fn.bufname()
      end })
      term = tt.open("echo $((6 * 7)); touch printed; read x")
    ]])
    nvim:prints("42")
    assert.matches("^term://", nvim:get("named"))
  end)

  it("runs a failed command again on r", function()
    nvim:lua("term = tt.open('echo >> runs; echo run $(wc -l < runs); exit 3')")
    nvim:sees("r: run again")
    nvim:wait_mode("nt")
    nvim:type("r")
    nvim:sees("run 2")
    nvim:wait("#notes == 2 and #api.nvim_list_bufs() == 2")
    assert.equal(2, nvim:windows())
  end)

  it("closes a shell quietly after Ctrl-C", function()
    nvim:lua("term = tt.toggle()")
    nvim:type("tr a-z A-Z<CR>running<CR>")
    nvim:prints("RUNNING")
    nvim:type("<C-c>")
    nvim:wait("vim.fn.search([[\\^C\\_.*sh>]], 'nw') > 0")
    nvim:type("exit 130<CR>")
    is_gone()
    assert.same({}, nvim:notes())
  end)

  it("obeys auto_close of false and of always", function()
    nvim:lua("tt.open('exit 1', { auto_close = 'always' })")
    is_gone()
    nvim:lua("term = tt.open(nil, { auto_close = false })")
    nvim:type("exit<CR>")
    nvim:sees("[Process exited 0]")
    assert.same({}, nvim:notes())
  end)

  it("leaves Neovim's own terminals to close as they do", function()
    nvim:lua("tt.open('cat'):close(); vim.cmd('split | terminal')")
    nvim:type("iexit<CR>")
    is_gone()
  end)

  it("is quiet and immediate on close(), and can be repeated", function()
    nvim:lua("term = tt.open('cat')")
    local pid = nvim:pid_of()
    assert.is_true(nvim:lua([[
      term:close()
      term:close()
      return term.buf == nil and term.win == nil and #tt.list() == 0 and #api.nvim_list_wins() == 1
    ]]))
    Editor.dies(pid)
    is_gone()
    assert.same({}, nvim:notes())
  end)

  it("waits in the background for a job that ignores the hangup", function()
    nvim:lua([[
      term = tt.open("trap '' HUP; echo armed; until [ -e go ]; do printf '\\033]0;t\\007'; sleep 0.01; done")
      wipes = 0
      term:on("BufWipeout", function() wipes = wipes + 1 end, { buf = true })
    ]])
    nvim:prints("armed")
    assert.same({ 0, 1 }, nvim:lua("term:close(); return { #tt.list(), wipes }"))
    nvim:write("go", "")
    is_gone()
    assert.equal(1, nvim:get("wipes"))
  end)

  it("survives closing or wiping right after opening, again and again", function()
    nvim:lua([[for _ = 1, 60 do
      tt.open({ "cat" }):close()
      api.nvim_buf_delete(tt.open({ "cat" }).buf, { force = true })
    end]])
    is_gone()
  end)

  it("starts afresh after :bdelete!", function()
    nvim:lua("term = tt.toggle(); vim.cmd('bdelete!'); again = tt.toggle()")
    assert.is_true(nvim:get("again ~= term and not term:buf_valid() and #tt.list() == 1"))
    nvim:type("echo $((6 * 7))<CR>")
    nvim:sees("42")
    assert.same({}, nvim:notes())
  end)

  it("can come from TermClose, an expression mapping or the command-line window", function()
    nvim:lua([[
      term = tt.open("read x; exit 1", { auto_close = false })
      term:on("TermClose", function(self) self:close() end, { buf = true })
    ]])
    release()
    is_gone()
    nvim:lua(
      [[tt.open("cat", { win = { keys = { x = { "x", "close", mode = "t", expr = true } } } })]]
    )
    nvim:type("x")
    is_gone()
    nvim:lua("term = tt.open(); vim.cmd.wincmd('p')")
    nvim:type("q:")
    nvim:wait("vim.fn.getcmdwintype() == ':'")
    nvim:lua("term:close()")
    nvim:type(":quit<CR>")
    is_gone()
    assert.same({}, nvim:notes())
  end)

  it("leaves no autocommand behind", function()
    local count = "#api.nvim_get_autocmds({})"
    local before = nvim:get(count)
    nvim:lua("term = tt.open(); term:on('BufEnter', print); term:close()")
    nvim:wait(count .. " == ...", before)
  end)

  it("is announced once if it came out of sight, after a while", function()
    nvim:lua([[
      tt.setup({ notify_after = 0 })
      seen, hidden = tt.open("read a"), tt.open("read b"):hide()
      failing = tt.open("read c; false"):hide()
    ]])
    for _, name in ipairs({ "seen", "hidden", "failing" }) do
      release(name)
      nvim:wait(name .. ".native:status() ~= 'running'")
    end
    local notes = nvim:notes()
    assert.equal(2, #notes)
    assert.matches("read b succeeded", notes[1])
    assert.matches("read c; false exited with code 1", notes[2])
  end)

  it("is announced on one line, so that no prompt takes the next key", function()
    nvim:lua("tt.open('exit 3', { name = ('wide 漢字 '):rep(9) })")
    local message = nvim:wait("notes[1]").message
    assert.matches("^tiny%-term: wide 漢字 .*… exited with code 3", message)
    assert.is_true(vim.fn.strwidth(message) <= nvim:get("vim.v.echospace"))
  end)

  it("is the last of the User events", function()
    nvim:lua([[
      log = {}
      api.nvim_create_autocmd("User", { pattern = "TinyTerm*", callback = function(ev)
        table.insert(log, ("%s %s %s %s"):format(ev.match, ev.data.name, ev.data.status, ev.data.code))
      end })
      term = tt.open("read x; exit 4", { name = "job" }):hide()
    ]])
    release()
    nvim:wait("#log == 4")
    assert.same({
      "TinyTermStart job running nil",
      "TinyTermShow job running nil",
      "TinyTermHide job running nil",
      "TinyTermExit job failed 4",
    }, nvim:get("log"))
  end)
end)
