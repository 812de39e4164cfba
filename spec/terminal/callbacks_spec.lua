local Editor = require("spec.support.terminals")

describe("callbacks", function()
  local nvim = Editor.each()

  it("run around each show and hide, the first time before the job", function()
    nvim:lua([[
      log = {}
      local function note(name)
        return function(self)
          local has_job = vim.bo[self.buf].channel > 0
          table.insert(log, ("%s %s %s"):format(name, self:win_valid(), has_job))
          assert(self.cmd == "cat" and vim.b[self.buf].snacks_terminal.cmd == "cat")
        end
      end
      term = tt.open("cat", { win = { on_buf = note("buf"), on_win = note("win"), on_close = note("close") } })
      term:hide():show()
      vim.cmd.close()
      term:show():close()
    ]])
    assert.same({
      "buf false false",
      "win true false",
      "close true true",
      "buf false true",
      "win true true",
      "close true true",
      "buf false true",
      "win true true",
      "close true true",
    }, nvim:get("log"))
    assert.same({}, nvim:notes())
  end)

  it("added with on() outlast hiding, and see the status of a clean exit", function()
    nvim:lua([[
      log = {}
      term = tt.open()
      term:on({ "TermClose", "BufWipeout" }, function(self, ev)
        table.insert(log, { self == term, ev.event, vim.v.event.status })
      end, { buf = true })
      term:on("WinClosed", function() table.insert(log, "closed") end, { win = true })
      vim.cmd("new | close")
      term:hide():show()
      vim.cmd.close()
      api.nvim_chan_send(vim.bo[term.buf].channel, "exit\r")
    ]])
    nvim:wait("#log == 4")
    assert.same(
      { "closed", "closed", { true, "TermClose", 0 }, { true, "BufWipeout" } },
      nvim:get("log")
    )
  end)

  it("added from on_buf do not pile up", function()
    assert.equal(
      1,
      nvim:lua([[
      local calls = 0
      local function on_buf(self)
        self:on("User", function() calls = calls + 1 end, { pattern = "Ping" })
      end
      tt.open("cat", { win = { on_buf = on_buf } }):hide():show():hide():show()
      api.nvim_exec_autocmds("User", { pattern = "Ping" })
      return calls
    ]])
    )
  end)

  for _, name in ipairs({ "on_buf", "on_win", "on_close" }) do
    it("may do anything in " .. name, function()
      for _, position in ipairs({ "bottom", "float", "current" }) do
        for _, deed in ipairs({ "close", "hide", "show", "toggle", "focus", "update", "throw" }) do
          nvim:lua(
            [[
              local name, position, deed = ...
              local other = tt.open(nil, { win = { position = position } })
              local term = tt.open("cat", { win = { position = position, [name] = function(self)
                if deed == "throw" then error("oops", 0) end
                self[deed](self)
              end } })
              term:hide():show()
              other:show()
              term:show()
              pcall(vim.cmd.close)
              term:close()
              other:close()
            ]],
            name,
            position,
            deed
          )
          nvim:wait("#tt.list() == 0 and #api.nvim_list_wins() == 1 and vim.bo.buftype == ''")
          for _, note in ipairs(nvim:notes()) do
            assert.equal("tiny-term: oops", note, position .. " " .. deed)
          end
        end
      end
    end)
  end
end)
