local Editor = require("spec.support.terminals")
local support = require("spec.send.support")

describe("the target of a buffer", function()
  local nvim = Editor.each()

  before_each(function()
    support.map_keys(nvim)
    support.set_lines(nvim, { "x" })
  end)

  it("is a terminal on this tab page before one that was entered later", function()
    support.record(nvim, "here")
    nvim:cmd("tab split")
    support.record(nvim, "there")
    nvim:type("gTgs_")
    nvim:receives("here", "x\r")
  end)

  it("is else the last one entered that runs, never one that has ended", function()
    support.record(nvim, "older")
    support.record(nvim, "newer")
    nvim:lua("older:focus():hide(); newer:hide()")
    nvim:lua("ended = tt.open('exit 1', { win = { position = 'top' } })")
    nvim:wait("ended.native:status() == 'failed'")
    nvim:type([[<C-\><C-n><C-w>jgs_]])
    nvim:receives("older", "x\r")
  end)

  it("is the one that :TinyTermTarget names, for this buffer only", function()
    support.record(nvim, "repl")
    support.record(nvim, "other", { win = { position = "right" } })
    assert.same({ "repl" }, nvim:get("vim.fn.getcompletion('TinyTermTarget r', 'cmdline')"))
    nvim:type(":TinyTermTarget repl<CR>gs_:TinyTermSend! action=open<CR>")
    nvim:receives("repl", "x\rx\r")
    nvim:type(":hide enew<CR>iy<Esc>gs_<C-^>:TinyTermTarget!<CR>gs_")
    nvim:receives("other", "y\rx\r")
  end)

  it("passes from a closed terminal only to one of the same name", function()
    support.record(nvim, "repl")
    support.record(nvim, "other")
    nvim:cmd("TinyTermTarget nobody")
    nvim:cmd("TinyTermTarget repl")
    nvim:lua("repl:close()")
    nvim:type("gs_")
    nvim:wait("#notes == 2")
    assert.same({
      'tiny-term: no terminal is named "nobody"',
      "tiny-term: this buffer's target repl is closed; :TinyTermTarget! unties it",
    }, nvim:notes())
    support.record(nvim, "repl")
    nvim:lua("repl:hide(); other:show()")
    nvim:type([[<C-\><C-n>1<C-w>wgs_]])
    nvim:receives("repl", "x\r")
  end)

  for _, state in ipairs({ "hidden", "shown" }) do
    it("shows in a split if it is a " .. state .. " float, and floats again later", function()
      support.record(nvim, "repl", { win = { position = "float" } })
      nvim:lua(state == "hidden" and "repl:hide()" or "")
      nvim:type("gs_")
      nvim:receives("repl", "x\r")
      assert.same({ 2, "n", { "x" } }, { nvim:windows(), nvim:mode(), nvim:lines() })
      assert.is_true(nvim:get("repl:is_visible() and not repl:is_floating()"))
      assert.is_true(nvim:get("repl:hide():show():is_floating()"))
    end)
  end

  it("shows a named float in a split too", function()
    nvim:lua(
      [[
      repl = require("tiny-term.ergoterm"):new({ cmd = ..., layout = "float", sticky = true })
    ]],
      Editor.RECORDER
    )
    nvim:type("gs_gs_")
    nvim:receives("input", "x\rx\r")
    assert.same({ 2, "n" }, { nvim:windows(), nvim:mode() })
    assert.is_false(nvim:get("tt.list()[1]:is_floating()"))
    nvim:lua("repl:close():open()")
    assert.is_true(nvim:get("tt.list()[1]:is_floating()"))
  end)

  it("gets CTRL-C from the interrupt key", function()
    support.record(nvim, "repl")
    nvim:type("gi")
    nvim:receives("repl", "\3")
  end)
end)
