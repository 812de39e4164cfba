local Editor = require("spec.support.terminals")
local support = require("spec.send.support")

describe("send_context", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:cmd("edit " .. nvim:write("a.c", "one {file}\n\ttwo\27[201~\3\nthree\n"))
  end)

  local function record_pastes(opts)
    opts = vim.tbl_extend("keep", opts or {}, { before = support.ASKS_FOR_PASTE })
    support.record(nvim, "agent", opts)
  end
  local function pasted(...)
    return "\27[200~" .. table.concat({ ... }, "\27[201~\27[200~") .. "\27[201~"
  end

  it(
    "fills in the file, the position and the selection once, without control characters",
    function()
      record_pastes()
      nvim:lua([[
      vim.keymap.set({ "n", "x" }, "s", function() tt.send_context("{position} {x} {selection}") end)
    ]])
      nvim:type("wvj$sGs:2,3TinyTermSendContext<CR>:TinyTermSendContext! to=agent see {file}<CR>")
      nvim:receives(
        "agent",
        pasted("a.c:1-2 {x} {file}\n\ttwo[201~", "a.c:3 {x} three", "a.c:2-3", "see a.c") .. "\r"
      )
      assert.equal("n", nvim:mode())
    end
  )

  it("fills in diagnostics, the quickfix list and marks", function()
    record_pastes()
    nvim:lua([[
      vim.diagnostic.set(api.nvim_create_namespace("spec"), 0, {
        { lnum = 2, col = 0, message = "late", severity = "WARN" },
        { lnum = 0, col = 4, message = "early" },
      })
      vim.fn.setqflist({ { filename = "b.c", lnum = 7, col = 2, text = " bad" }, { text = "more" } })
      vim.cmd("TinyTermMark add")
      tt.send_context("{diagnostics}|{quickfix}|{marks}")
      vim.cmd("3TinyTermSendContext {diagnostics}")
    ]])
    local late = "a.c:3:1: warning: late"
    local all = "a.c:1:5: error: early\n" .. late .. "|b.c:7:2: bad\nmore|a.c:1"
    nvim:receives("agent", pasted(all, late))
  end)

  it("hands over the command that failed last", function()
    record_pastes()
    nvim:lua("job = tt.open('echo old; exit 1'):hide()")
    nvim:wait("job.native:status() == 'failed'")
    nvim:lua("job = tt.open('seq 99; exit 2'):hide()")
    nvim:wait("job.native:status() == 'failed'")
    nvim:lua("tt.send_context('{failure}', { to = 'agent' })")
    local tail = table.concat(vim.fn.range(50, 99), "\n")
    nvim:receives("agent", pasted("`seq 99; exit 2` failed with status 2:\n" .. tail))
  end)

  it("takes no interrupted or stopped command for the failure", function()
    record_pastes()
    for _, cmd in ipairs({ "echo broken; exit 2", "exit 130", "kill $$" }) do
      nvim:lua("term = tt.open(...)", cmd)
      nvim:wait("term:history()[1].code")
      nvim:lua("term:hide()")
    end
    nvim:lua("tt.send_context('{failure}', { to = 'agent' })")
    nvim:receives("agent", pasted("`echo broken; exit 2` failed with status 2:\nbroken"))
  end)

  it("gives paths from the directory that the receiver is in now", function()
    nvim:write("sub/b.c", "")
    record_pastes({ before = "cd sub; " .. support.ASKS_FOR_PASTE })
    nvim:cmd("TinyTermSendContext {file}\nedit sub/b.c\nTinyTermSendContext {file}")
    nvim:receives("agent", pasted("../a.c", "b.c"))
  end)

  it("gives no line break to a program that takes no paste", function()
    support.record(nvim, "agent")
    nvim:lua([[vim.cmd("normal! Vj"); tt.send_context("{selection}\r\n.")]])
    nvim:receives("agent", "one {file}  two[201~ .")
  end)

  it("gives no line break to a program in tmux either, whose client takes a paste", function()
    support.record(nvim, "agent", { persist = true })
    finally(function()
      nvim:lua("agent:close()")
    end)
    nvim:cmd("1,2TinyTermSendContext {selection}")
    nvim:receives("agent", "one {file}  two[201~")
  end)

  it("says what is missing, and sends nothing", function()
    record_pastes()
    for call, message in pairs({
      ["'{failure}'"] = "{failure}: no command has failed",
      ["'{quickfix}'"] = "{quickfix}: the quickfix list is empty",
      ["'x', { to = 'nobody' }"] = 'no terminal is named "nobody"',
      ["'x', { submit = 1 }"] = "submit: expected boolean, got number",
      [""] = "template: expected string, got boolean",
    }) do
      assert.equal("tiny-term: " .. message, nvim:fails("tt.send_context(" .. call .. ")"))
    end
    nvim:lua("tt.send_context('last')")
    nvim:receives("agent", pasted("last"))
  end)

  it("completes placeholders and names", function()
    record_pastes()
    local function complete(typed)
      return nvim:get("vim.fn.getcompletion('TinyTermSendContext ' .. ..., 'cmdline')", typed)
    end
    assert.same({ { "{file}", "{failure}" }, { "to=agent" } }, { complete("{f"), complete("to=") })
  end)
end)
