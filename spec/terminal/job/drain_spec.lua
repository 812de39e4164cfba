local Editor = require("spec.support.terminals")

describe("the last output of a job", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua([[
      printed = {}
      require("tiny-term.terminal").on("output", function(term, piece)
        printed[term] = (printed[term] or "") .. table.concat(piece.lines, "\n")
      end)
      function open(cmd)
        return tt.open(cmd, { auto_close = false, win = { position = "tab" } })
      end
    ]])
  end)

  local function is_whole(count, name)
    local lines = vim.tbl_map(tostring, vim.fn.range(1, count))
    nvim:prints("\n" .. count, name)
    nvim:wait(("select(2, %s.native:status()) == 1"):format(name))
    assert.equal(table.concat(lines, "\r\n") .. "\r\n", nvim:get(("printed[%s]"):format(name)))
    assert.same(lines, vim.list_slice(nvim:lines(nvim:get(name .. ".buf")), 1, count))
  end

  it("reaches the buffer and the listeners", function()
    for _, count in ipairs({ 2, 900, 3000, 9000 }) do
      nvim:lua("term = open(...)", ("seq %d; exit 1"):format(count))
      is_whole(count, "term")
    end
  end)

  it("does when many jobs end while the editor is busy", function()
    nvim:lua([[
      terms = {}
      for index = 1, 6 do terms[index] = open(("seq 2000; touch %d; exit 1"):format(index)) end
      local deadline = os.time() + 5
      while #vim.fn.readdir(".") < 6 and os.time() < deadline do vim.uv.sleep(1) end
    ]])
    for index = 1, 6 do
      is_whole(2000, ("terms[%d]"):format(index))
    end
  end)

  it("does under jobwait()", function()
    nvim:lua("term = open('seq 3000; exit 1'); vim.fn.jobwait({ vim.bo[term.buf].channel })")
    is_whole(3000, "term")
  end)

  it("does when the job ends during a TermOpen autocommand", function()
    nvim:lua([[
      api.nvim_create_autocmd("TermOpen", { callback = function()
        local pid = vim.b.terminal_job_pid
        vim.wait(20000, function() return not vim.uv.kill(pid, 0) end)
        vim.wait(0)
      end })
      term = open("seq 3000; exit 1")
    ]])
    is_whole(3000, "term")
  end)

  it("does not wait for a process that the job leaves behind", function()
    nvim:lua(
      [[term = open("(trap '' HUP; touch go; exec yes) & until [ -e go ]; do :; done; exit 5")]]
    )
    nvim:wait("select(2, term.native:status()) == 5")
  end)

  it("leaves the program its own pid, signals and typed-ahead input", function()
    nvim:lua("term = open('echo pid $$; kill -TERM $$')")
    nvim:prints("pid " .. nvim:pid_of())
    nvim:wait("select(2, term.native:status()) == 143")

    nvim:lua([[term = open("trap 'echo hangup > got; exit' HUP; read x; echo got $x; read x")]])
    nvim:lua([[api.nvim_chan_send(vim.bo[term.buf].channel, "ahead\r")]])
    nvim:prints("got ahead")
    nvim:lua("term:close()")
    nvim:receives("got", "hangup\n")
  end)

  it("leaves no descriptor open", function()
    local count = "#vim.fn.readdir('/dev/fd')"
    local function run()
      nvim:lua("term = open('exit 1')")
      nvim:wait("select(2, term.native:status()) == 1")
      nvim:lua("term:close()")
    end
    run()
    local before = nvim:get(count)
    run()
    nvim:wait(count .. " <= ...", before)
  end)
end)
