local Editor = require("spec.support.terminals")

describe("Harpoon's numbered terminals", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua("tt.setup({ override_harpoon = true }); harpoon = require('harpoon.term')")
  end)

  it("take the current window, one per number", function()
    nvim:cmd("edit a.txt")
    nvim:lua("harpoon.gotoTerminal(1); one = api.nvim_get_current_buf(); harpoon.gotoTerminal(2)")
    nvim:lua("vim.cmd.cd('/'); harpoon.gotoTerminal(1)")
    assert.is_true(nvim:get("api.nvim_get_current_buf() == one and #tt.list() == 2"))
    assert.same({ 1, "nt" }, { nvim:windows(), nvim:mode() })
    nvim:type("iexit<CR>")
    nvim:wait("vim.fn.expand('%:t') == 'a.txt'")
  end)

  it("take the window under a menu that is open", function()
    nvim:lua("require('harpoon.cmd-ui').toggle_quick_menu(); harpoon.gotoTerminal(1)")
    assert.same({ 1, "terminal" }, { nvim:windows(), nvim:get("vim.bo.buftype") })
  end)

  it("give the window back to a file that is opened in it", function()
    nvim:lua(
      "vim.cmd('set number | vsplit'); harpoon.gotoTerminal(1); win = api.nvim_get_current_win()"
    )
    nvim:cmd("edit a.txt")
    nvim:settle()
    assert.is_true(
      nvim:get("api.nvim_get_current_win() == win and vim.wo.number and vim.bo.buftype == ''")
    )
  end)

  it("take commands without moving the user, as typed and in order", function()
    nvim:lua([[
      harpoon.add_cmd("echo saved >> out\n")
      harpoon.sendCommand(1, "echo 50%s > out\n")
      harpoon.sendCommand(1, "echo %s >> out\n", "formatted")
      harpoon.sendCommand(1, 1)
      require("harpoon").setup({ enter_on_sendcmd = true })
      harpoon.sendCommand(1, "echo entered >> out")
    ]])
    assert.same({ 1, "" }, { nvim:windows(), nvim:get("vim.bo.buftype") })
    nvim:receives("out", "50%s\nformatted\nsaved\nentered\n")
  end)

  it("take a command from the menu", function()
    nvim:lua([[
      require("harpoon").setup({ enter_on_sendcmd = true })
      harpoon.add_cmd("echo chosen > out")
      require("harpoon.cmd-ui").toggle_quick_menu()
    ]])
    nvim:type("<CR><CR>")
    nvim:receives("out", "chosen\n")
  end)

  it("can run another program, and end without the other terminals", function()
    nvim:lua(
      "term = tt.open():hide(); harpoon.gotoTerminal({ idx = 1, create_with = ':terminal echo hi; cat' })"
    )
    nvim:sees("hi")
    nvim:lua("harpoon.clear_all()")
    assert.is_true(nvim:get("#tt.list() == 1 and tt.list()[1] == term"))
    assert.matches("idx: expected number", nvim:fails("harpoon.gotoTerminal()"))
  end)
end)
