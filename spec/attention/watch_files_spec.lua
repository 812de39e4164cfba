local Editor = require("spec.support.terminals")

describe("while a program prints", function()
  local nvim = Editor.each()

  local PRINTS = "while echo working; do sleep 0.1; done"

  local function holds(name, text)
    nvim:wait("vim.fn.getbufline(vim.fn.bufnr((...)), 1)[1] == select(2, ...)", name, text)
  end

  it("files are read again, but for those that would need a question", function()
    for _, name in ipairs({ "hidden", "modified", "deleted", "noautoread" }) do
      nvim:cmd("edit " .. nvim:write(name, "old\n"))
    end
    nvim:cmd("setlocal noautoread | edit created | edit modified")
    nvim:lua("tt.open(...):hide()", PRINTS)
    nvim:wait_mode("n")
    nvim:type("Ia")
    holds("modified", "aold")
    os.remove(nvim.cwd .. "/deleted")
    for _, name in ipairs({ "modified", "noautoread", "created", "hidden" }) do
      nvim:write(name, "new\n")
    end
    holds("hidden", "new")
    holds("created", "new")
    nvim:type("b")
    holds("modified", "abold")
    holds("noautoread", "old")
    assert.is_nil(nvim:cmd("messages"):find("[EW]%d"))
  end)

  it("text that is typed after a file was read again is undone apart from that", function()
    nvim:cmd("edit " .. nvim:write("a", "old\n"))
    nvim:lua("tt.open(...):hide()", PRINTS)
    nvim:wait_mode("n")
    nvim:type("I")
    nvim:wait_mode("i")
    nvim:write("a", "new\n")
    holds("a", "new")
    nvim:type("x")
    holds("a", "xnew")
    nvim:type("<Esc>u")
    holds("a", "new")
    nvim:type("u")
    holds("a", "old")
  end)

  it("a named terminal does the same", function()
    nvim:cmd("edit " .. nvim:write("a", "old\n"))
    nvim:lua("require('tiny-term.ergoterm'):new({ cmd = ... }):start()", "echo new > a; " .. PRINTS)
    holds("a", "new")
  end)

  it("no file is read with watch_files = false", function()
    nvim:cmd("edit " .. nvim:write("a", "old\n"))
    nvim:lua("tt.setup({ watch_files = false })")
    nvim:lua("term = tt.open(...):hide()", "echo new > a; " .. PRINTS)
    nvim:prints(("working\n"):rep(15))
    assert.same({ "old" }, nvim:lines())
  end)
end)
