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

  -- How many of the first lines are the numbers from 1 on.
  local function numbers_in(lines)
    local count = 0
    while vim.trim(lines[count + 1] or "") == tostring(count + 1) do
      count = count + 1
    end
    return count
  end

  local function is_whole(count, name)
    nvim:wait(("select(2, %s.native:status()) == 1"):format(name))
    assert.equal(count, numbers_in(vim.split(nvim:get(("printed[%s]"):format(name)), "\n")))
    nvim:prints("\n" .. count, name)
    assert.equal(count, numbers_in(nvim:lines(nvim:get(name .. ".buf"))))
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

  it("does when a job ends while the output of another is being read", function()
    for _ = 1, 5 do
      nvim:lua("terms = {}; for index = 1, 6 do terms[index] = open('seq 2000; exit 1') end")
      for index = 1, 6 do
        is_whole(2000, ("terms[%d]"):format(index))
      end
      nvim:lua("for _, term in ipairs(terms) do term:close() end")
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

  -- From 0.12 on, the reading at a job's end is Neovim's own, and has no limit.
  if vim.fn.has("nvim-0.12") == 0 then
    it("does not wait for a process that the job leaves behind", function()
      nvim:lua(
        [[term = open("(trap '' HUP; touch go; exec yes) & until [ -e go ]; do :; done; exit 5")]]
      )
      nvim:wait("select(2, term.native:status()) == 5")
    end)
  end

  it("still follows the 'scrollback' that a TermOpen autocommand sets", function()
    nvim:cmd("autocmd TermOpen term://* setlocal scrollback=30000")
    nvim:lua("term = open('seq 25000; exit 1')")
    is_whole(25000, "term")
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
