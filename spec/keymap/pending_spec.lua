-- Chains behind keys that leave something pending: a count, a register, CTRL-O, the argument of f.
local Child = require("spec.support.child")

describe("a chain behind pending keys", function()
  local nvim = Child.each()

  -- `body` is that of the one function before "fallback".
  local function chain(mode, key, body)
    local code = "require('tiny-term.keymap').set(%q, %q, { function() %s end, 'fallback' })"
    nvim:lua(code:format(mode, key, body or ""))
  end

  it("repeats the change before the insert, with CTRL-O .", function()
    chain("n", ".")
    nvim:type("iabcdef<Esc>0xa!<C-o>.<Esc>")
    assert.same({ "b!def" }, nvim:lines())
  end)

  it("leaves and enters Insert mode once for CTRL-O", function()
    chain("n", "0")
    nvim:type("iab")
    nvim:cmd("let g:events = '' | autocmd InsertEnter * let g:events ..= 'enter '")
    nvim:cmd("autocmd InsertLeave * let g:events ..= 'leave '")
    nvim:type("<C-o>0c")
    assert.same({ "cab", "leave enter " }, nvim:get("{ vim.fn.getline(1), vim.g.events }"))
  end)

  it("is the one command of CTRL-O when a step handles the key", function()
    chain("n", "Q", "return true")
    nvim:type("iab<C-o>Qx")
    assert.same({ "abx" }, nvim:lines())
  end)

  it("uses up the register when a step handles the key", function()
    chain("n", "Q", "return true")
    nvim:type('iab<Esc>"aQx')
    assert.same({ "", "b" }, nvim:get([[{ vim.fn.getreg("a"), vim.fn.getreg("-") }]]))
  end)

  it("lets a step edit and change windows, and then falls back with the register", function()
    chain("n", "x", "vim.cmd.new() vim.fn.setline(1, 'other')")
    nvim:type('"a2x')
    assert.same({ "her" }, nvim:lines())
    assert.equal("ot", nvim:get("vim.fn.getreg('a')"))
  end)

  it("keeps its count and register apart from those of a :normal in a step", function()
    chain("n", "x")
    chain("n", "X", [[vim.cmd('normal 0"b2x$')]])
    nvim:type('i12345678<Esc>"a3X')
    assert.same({ "348" }, nvim:lines())
    assert.same({ "567", "12" }, nvim:get("{ vim.fn.getreg('a'), vim.fn.getreg('b') }"))
  end)

  it("lets a step prompt for text that goes through chains too", function()
    chain("c", "<Tab>", "return 'tab'")
    chain("c", "b")
    chain("n", "x", "vim.g.answer = vim.fn.input('? ')")
    nvim:type('iz<Esc>"axab<Tab><CR>')
    assert.same({ "abtab", "z" }, nvim:get("{ vim.g.answer, vim.fn.getreg('a') }"))
  end)

  it("does not take the expression register from the command that runs :normal", function()
    chain("n", "p")
    nvim:type('ia<Esc>yl"=7<CR>:normal p<CR>')
    assert.same({ "aa" }, nvim:lines())
  end)

  it("sees a register that 'langmap' has named", function()
    chain("n", "x")
    nvim:cmd([[set langmap=ä\"]])
    nvim:type("iabc<Esc>0xäax")
    assert.equal("b", nvim:get("vim.fn.getreg('a')"))
  end)

  it("removes all indent with 0 CTRL-D, and records no more than that", function()
    chain("i", "<C-d>")
    nvim:type("i<Tab><Tab>0<C-d>a<Esc>")
    assert.same({ "a", "\t\t0\4a" }, nvim:get("{ vim.fn.getline(1), vim.fn.getreg('.') }"))
  end)

  it("keeps a key that is typed ahead of an f that fails", function()
    chain("n", "x", "vim.g.ran = (vim.g.ran or 0) + 1")
    nvim:type("iabc<Esc>0fzx")
    assert.same({ "bc", 1 }, nvim:get("{ vim.fn.getline(1), vim.g.ran }"))
  end)

  for keys, line in pairs({
    ["@zx"] = "bc",
    ["Qx"] = "bc",
    ["@cx"] = "ab",
    [":normal fzx<CR>"] = "abc",
    [":normal fcx<CR>"] = "ab",
    ["Z"] = "abc",
    ["qqQxq@q"] = "bc",
  }) do
    it("drops only an untyped key behind an f that fails: " .. keys, function()
      chain("n", "x")
      nvim:cmd("let [@z, @c] = ['fz', 'fc'] | nnoremap Q fz\nnmap Z fzx")
      nvim:type("iabc<Esc>0" .. keys)
      assert.same({ line }, nvim:lines())
    end)
  end
end)
