local Editor = require("spec.support.terminals")

describe("quitting with a terminal", function()
  local nvim = Editor.each()

  local function change(name)
    nvim:lua("vim.cmd.edit(...); api.nvim_set_current_line('new')", name)
  end
  local function open()
    nvim:lua("term = tt.open(); vim.cmd.wincmd('p'); tt.open('cat'):hide()")
  end
  local function still_works()
    nvim:wait_mode("n")
    nvim:errmsg()
    nvim:lua("term:focus()")
    nvim:type("echo $((6 * 7))<CR>")
    nvim:prints("42")
  end

  it("works with :wqa and nothing to write", function()
    open()
    nvim:type(":wqa<CR>")
    assert.equal(0, nvim:exited().code)
  end)

  for how, keys in pairs({ typed = ":wqa<CR>", mapped = "<F2>", ["from Lua"] = "<F3>" }) do
    it("writes files from before and after it, when :wqa is " .. how, function()
      nvim:lua([[
        vim.keymap.set("n", "<F2>", "<Cmd>xa<CR>")
        vim.keymap.set("n", "<F3>", function() vim.cmd("wqa") end)
        vim.cmd("autocmd VimLeavePre * call writefile([], 'left')")
      ]])
      change("a")
      open()
      change("b")
      change("c")
      nvim:type(keys)
      assert.equal(0, nvim:exited().code)
      assert.same({ "new\n", "new\n", "new\n" }, { nvim:read("a"), nvim:read("b"), nvim:read("c") })
      assert.equal("", nvim:read("left"))
    end)
  end

  it("ends no job for a :qa that is refused, nor at the :w after it", function()
    open()
    change("a")
    nvim:type(":qa<CR>")
    nvim:wait("vim.v.errmsg:find('^E162')")
    nvim:type(":w<CR>")
    nvim:receives("a", "new\n")
    still_works()
  end)

  it("ends no job for a :wqa that cannot write", function()
    open()
    change("no/such/dir/a")
    assert.is_false(nvim:get("(pcall(vim.cmd, 'wqa'))"))
    still_works()
  end)

  it("ends no job when another terminal stops :wqa", function()
    open()
    nvim:cmd("terminal cat")
    nvim:cmd("enew")
    assert.matches("E948", nvim:fails("vim.cmd('wqa')"))
    still_works()
  end)
end)
