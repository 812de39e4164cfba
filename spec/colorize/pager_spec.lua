local Child = require("spec.support.child")
local support = require("spec.colorize.support")

describe("q in a pager", function()
  local nvim = Child.each()
  before_each(function()
    support.prepare(nvim)
    nvim:write("a.log", support.ansi("^[31mone\n"))
    nvim:write("b.log", "two\n")
  end)

  -- Runs `commands`, makes the current window a pager, and types q. Gives the buffer of each window.
  local function leave(commands)
    nvim:cmd(commands)
    nvim:lua("colorize()")
    nvim:type("q")
    return nvim:get([[vim.tbl_map(function(win)
      return vim.fn.bufname(vim.fn.winbufnr(win))
    end, vim.api.nvim_list_wins())]])
  end

  local function quits()
    nvim:lua("colorize()")
    nvim.rpc:notify("nvim_input", "q")
    assert.equal(0, nvim:exited().code)
  end

  it("quits Neovim where the log is all that was opened", function()
    nvim:cmd("edit a.log")
    quits()
  end)

  it("goes back to the file that the window showed", function()
    assert.same({ "two.c" }, leave("edit one.c | edit two.c | edit a.log"))
    assert.same({ "three.c", "two.c" }, leave("split three.c | edit a.log"))
  end)

  it("goes to a file that is still open, if there is no alternate one", function()
    assert.same({ "one.c" }, leave("edit one.c | edit two.c | edit a.log | bwipeout two.c"))
  end)

  it("closes a window or a tab page that was opened for the log", function()
    assert.same({ "one.c" }, leave("edit one.c | split a.log"))
    assert.same({ "one.c" }, leave("tabedit a.log"))
  end)

  it("keeps Neovim open for a help window and for a hidden terminal", function()
    assert.equal(1, #leave("edit a.log | help | wincmd p"))
    nvim:lua("require('tiny-term').open('cat'):hide()")
    nvim:wait_mode("n")
    assert.same({ "" }, leave("edit b.log"))
  end)

  it("goes through several logs, and quits behind the last", function()
    assert.same({ "b.log" }, leave("edit b.log | edit a.log"))
    quits()
  end)
end)
