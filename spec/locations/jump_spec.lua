local Child = require("spec.support.child")
local support = require("spec.locations.support")

local TEXT = "one\n  two words\nthree\n"

describe("gf", function()
  local nvim = Child.each()

  local function jump_from(text)
    nvim:sees(text)
    nvim:type("gg0")
    nvim:lua("vim.fn.search('\\\\V' .. ..., 'c')", text)
    nvim:type("gf")
  end

  before_each(function()
    for _, name in ipairs({ "a.c", "sub/a.c", "other/a.c" }) do
      nvim:write(name, TEXT)
    end
    nvim:cmd("edit notes.txt | botright split")
  end)

  it("opens the line and column in the editing window, and CTRL-O goes back", function()
    support.run(nvim, "echo 'see a.c:2:7 there'")
    jump_from("a.c")
    support.arrives(nvim, "a.c:2:7")
    assert.same({ 1, 2 }, nvim:get("{ vim.fn.winnr(), vim.fn.winnr('$') }"))
    assert.is_true(nvim:get("vim.bo.buflisted"))
    nvim:type("<C-o>")
    support.arrives(nvim, "notes.txt:1:1")
  end)

  it("goes to the first word without a column, and to the last line for one past it", function()
    support.run(nvim, "echo 'a.c:2: x'; echo 'a.c:99:99: y'")
    jump_from("x")
    support.arrives(nvim, "a.c:2:3")
    nvim:type("<C-w>j")
    jump_from("99")
    support.arrives(nvim, "a.c:3:5")
  end)

  if vim.uv.fs_stat("/proc/self/cwd") then
    it("looks first where the program in the foreground is", function()
      support.start(nvim, { "sh", "-i" })
      nvim:sees("sh>")
      nvim:type("i(cd sub; printf 'a.%s:1:2\\n' c; cat)<CR><C-\\><C-n>")
      jump_from("a.c")
      support.arrives(nvim, "sub/a.c:1:2")
    end)
  end

  it("looks last where the program started", function()
    support.run(nvim, "cd /; echo a.c:1:2", { cwd = "sub" })
    jump_from("a.c")
    support.arrives(nvim, "sub/a.c:1:2")
  end)

  it("follows a path from either of the rows that it was wrapped over", function()
    local name = "start" .. ("/deep"):rep(16) .. "/end.c"
    nvim:write(name, TEXT)
    support.run(nvim, "echo 'in " .. name .. ":2:7'")
    for _, part in ipairs({ "start", "end.c" }) do
      jump_from(part)
      support.arrives(nvim, name .. ":2:7")
      nvim:type("gg<C-w>j")
    end
  end)

  it("takes a name for text, whatever is in it", function()
    local name = "% #|$HOME `x` *.c"
    nvim:write(name, TEXT)
    support.run(nvim, "echo '" .. name .. ":3:2: error: odd'")
    jump_from("HOME")
    support.arrives(nvim, name .. ":3:2")
  end)

  it("keeps unsaved changes, even without 'hidden'", function()
    nvim:cmd("set nohidden | call setline(1, 'unsaved')")
    support.run(nvim, "echo a.c:1:2")
    jump_from("a.c")
    support.arrives(nvim, "a.c:1:2")
    assert.same({ "unsaved" }, nvim:get("vim.fn.getbufline('notes.txt', 1)"))
  end)

  it("works in a buffer that is no terminal, and keeps that in view", function()
    nvim:write("build.log", "\27[1msub/a.c:2:7:\27[m error: odd\n")
    nvim:cmd("edit build.log")
    nvim:lua("vim.keymap.set('n', 'gf', require('tiny-term.locations').jump)")
    jump_from("a.c")
    support.arrives(nvim, "sub/a.c:2:7")
    assert.equal(2, nvim:get("vim.fn.bufwinnr('build.log')"))
  end)

  it("says where it looked, and stays", function()
    support.run(nvim, "echo gone.c:1:2", { cwd = "sub" })
    jump_from("gone.c")
    nvim:wait("#notes > 0")
    assert.matches("^tiny%-term: no file under the cursor; looked in .*/sub$", nvim:notes()[1])
    assert.equal("terminal", nvim:get("vim.bo.buftype"))
  end)
end)
