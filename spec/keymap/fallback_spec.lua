-- What the differential test cannot reach: other plugins that wrap the key, and changes over time.
local Child = require("spec.support.child")

-- Ways in which plugins wrap <F2>. Each counts its runs in `wraps`.
local WRAPPERS = {
  ["calls the mapping that it saved"] = [[
    local saved = vim.fn.maparg("<F2>", "i", false, true)
    vim.keymap.set("i", "<F2>", function()
      wraps = wraps + 1
      return saved.callback and saved.callback() or "<F2>"
    end, { expr = true })
  ]],
  ["looks the mapping up at each press"] = [[
    local function wrapper()
      wraps = wraps + 1
      local other = vim.fn.maparg("<F2>", "i", false, true).callback
      return other and other ~= wrapper and other() or "<F2>"
    end
    vim.keymap.set("i", "<F2>", wrapper, { expr = true })
  ]],
  ["moves the mapping to a <Plug> key"] = [[
    local saved = vim.fn.maparg("<F2>", "i", false, true)
    vim.keymap.set("i", "<Plug>(saved)", saved.callback or "<F2>", { expr = saved.expr == 1 })
    vim.keymap.set("i", "<F2>", "<Cmd>lua wraps = wraps + 1<CR><Plug>(saved)", { remap = true })
  ]],
}

describe("fallback", function()
  local nvim = Child.each()

  before_each(function()
    nvim:lua([[
      keymap, presses, wraps = require("tiny-term.keymap"), 0, 0
      function chain(modes, lhs, opts)
        keymap.set(modes, lhs, { function() presses = presses + 1 end, "fallback" }, opts)
      end
    ]])
  end)

  local function typing(keys)
    nvim:type(keys)
    return nvim:lines()
  end

  for name, wrapper in pairs(WRAPPERS) do
    it("ends at the raw key with a plugin that " .. name, function()
      local global, local_ = "chain('i', '<F2>')", "chain('i', '<F2>', { buffer = true })"
      for _, order in ipairs({
        { wrapper, global },
        { local_, wrapper },
        { global, wrapper, global },
      }) do
        nvim:cmd("enew! | imapclear | lua presses, wraps = 0, 0")
        for _, code in ipairs(order) do
          nvim:lua(code)
        end
        assert.same({ "<F2><F2>x" }, typing("i<F2><F2>x<Esc>"))
        assert.same({ 2, 2 }, nvim:get("{ presses, wraps }"))
      end
    end)
  end

  it("runs under a plugin that wraps it, until it is deleted", function()
    nvim:cmd("inoremap <F2> old")
    nvim:lua("chain('i', '<F2>')")
    nvim:lua(WRAPPERS["calls the mapping that it saved"])
    assert.same({ "old." }, typing("i<F2>."))
    nvim:lua("keymap.del('i', '<F2>')")
    assert.same({ "old.old." }, typing("<F2>."))
    assert.same({ 1, 2 }, nvim:get("{ presses, wraps }"))
  end)

  it("follows a global mapping as it comes, changes and goes", function()
    nvim:lua("chain('i', 'a', { buffer = true })")
    nvim:type("ia")
    for _, command in ipairs({ "inoremap a 1", "inoremap <expr> a 1 + 1", "iunmap a" }) do
      nvim:cmd(command)
      nvim:type("a")
    end
    assert.same({ "a12a" }, nvim:lines())
    assert.equal(4, nvim:get("presses"))
  end)

  it("follows a global mapping of any Ctrl key", function()
    local letters = "abcdefghijklmnopqrstuvwxyz]^_@\\"
    nvim:lua("chain('i', '!', { buffer = true })")
    nvim:type("i!")
    for letter in letters:gmatch(".") do
      local key = ("<C-%s>"):format(letter)
      nvim:lua("chain('i', ..., { buffer = true })", key)
      nvim:api("set_keymap", "i", key, letter, { noremap = true })
      nvim:type(key)
    end
    assert.same({ "!" .. letters }, nvim:lines())
  end)

  it("follows a global mapping that is made under 'verbose'", function()
    nvim:cmd("set verbose=1")
    nvim:lua("chain('i', 'a', { buffer = true })")
    nvim:type("iaa")
    nvim:cmd("inoremap a 1")
    assert.same({ "aa1" }, typing("a"))
  end)

  it("tells global <C-i> and <Tab> apart beneath a buffer's chains", function()
    nvim:lua("chain('i', '<Tab>', { buffer = true }) chain('i', '<C-i>', { buffer = true })")
    nvim:type("i<Tab>")
    nvim:cmd("inoremap <C-i> i\niunmap <Tab>")
    nvim:type("<C-i>")
    nvim:cmd("inoremap <Tab> t")
    assert.same({ "\titi" }, typing("<Tab><C-i>"))
    assert.equal("", nvim:errmsg())
  end)

  it("adds no buffer to the list, and outlives a wipe of all buffers", function()
    for _ = 1, 2 do
      nvim:lua("chain('i', 'a', { buffer = true })")
      assert.same({ "a" }, typing("ia<Esc>"))
      assert.equal(1, nvim:get("#vim.fn.getbufinfo({ buflisted = 1 })"))
      nvim:cmd("%bwipeout!")
    end
  end)

  it("expands abbreviations at every press, and is back on its key after each", function()
    nvim:cmd("iabbrev teh the")
    nvim:lua("chain('i', '<CR>')")
    assert.same({ "the", "the", "" }, typing("iteh<CR>teh<CR>"))
    assert.equal(2, nvim:get("presses"))
  end)

  it("expands every form of abbreviation, wherever the insert began", function()
    nvim:cmd("iabbrev teh the\niabbrev <lt>b> bold\niabbrev é… etc\niabbrev #i include")
    nvim:lua("chain('i', '<Space>')")
    assert.same({ "bold etc include xteh xthe " }, typing("i<lt>b> é… #i xteh x<Esc>ateh "))
  end)

  it("expands an abbreviation that a step has brought back", function()
    nvim:cmd("iabbrev teh the")
    nvim:lua("keymap.set('i', '<CR>', { function(cmp) cmp.cancel() end, 'fallback' })")
    assert.same({ "tehran tehrik the", "" }, typing("itehran tehrik teh<C-n><CR>"))
  end)

  it("outlives :mapclear in a buffer", function()
    nvim:cmd("inoremap <buffer> a A")
    nvim:lua("chain('i', 'a', { buffer = true }) chain('n', 'x', { buffer = true })")
    assert.same({ "Abcd" }, typing("iabcd<Esc>"))
    nvim:cmd("imapclear | mapclear")
    assert.same({ "Acd" }, typing("02xia<Esc>"))
    assert.equal(3, nvim:get("presses"))
  end)

  it("is back on its key when what it fell back to came to nothing", function()
    nvim:cmd("inoremap <CR> <Nop>")
    nvim:lua("chain('i', '<C-m>')")
    nvim:type("i<C-m>")
    nvim:wait("presses == 1 and vim.fn.maparg('<C-m>', 'i') ~= ''")
    assert.same({ "" }, nvim:lines())
  end)

  it("works as the last key of :normal, and for the . command", function()
    nvim:lua("chain('n', 'x') chain('n', '.')")
    assert.same({ "f" }, typing("iabcdef<Esc>0:normal 2x<CR>3."))
    assert.equal(2, nvim:get("presses"))
  end)

  it("works in the command-line window", function()
    nvim:type("q:")
    nvim:lua("chain({ 'i', 'n' }, '<CR>', { buffer = true })")
    nvim:type("ilet g:ran = 1<CR>")
    assert.same({ 1, 1 }, nvim:get("{ presses, vim.g.ran }"))
  end)

  it("does not wait for a longer mapping if the earlier mapping did not", function()
    nvim:cmd("set notimeout | nnoremap Qx <Nop>")
    nvim:cmd("nnoremap <buffer> <nowait> Q iq<Esc>")
    nvim:lua("chain('n', 'Q', { buffer = true })")
    assert.same({ "q" }, typing("Q"))
  end)

  it("waits for a longer mapping once", function()
    nvim:cmd("set timeoutlen=60000 | inoremap jkl no")
    nvim:lua([[
      -- The first wait is cut short by a key, which the step takes away.
      keymap.set("i", "jk", { function() vim.fn.getcharstr() end, "fallback" })
    ]])
    nvim:type("ijk-")
    nvim:wait("vim.fn.getline(1) == 'jk' and vim.o.timeoutlen == 60000")
  end)

  it("leaves a chain's key out of a macro that 'langmap' has started", function()
    nvim:cmd("set langmap=äq")
    nvim:lua("chain('i', '<C-n>')")
    nvim:type("ixy x<C-n><Esc>äaa x<C-n><Esc>ä")
    assert.equal("a x\14\27", nvim:get("vim.fn.getreg('a')"))
  end)

  it("leaves a mapping that stops a recording out of the macro", function()
    nvim:cmd("nnoremap Q q")
    nvim:lua("chain('n', 'Q')")
    nvim:type("qaiab<Esc>Q")
    assert.equal("iab\27", nvim:get("vim.fn.getreg('a')"))
  end)

  it("takes no register from the command that runs :normal", function()
    nvim:lua([[
      chain("n", "x")
      vim.keymap.set("n", "Q", "<Cmd>normal x<CR>")
      vim.keymap.set("n", "L", function() vim.cmd("normal 2x") end)
    ]])
    assert.same({ "e" }, typing('iabcde<Esc>0"a:normal x<CR>"aQ"aL'))
    assert.same({ "", 3 }, nvim:get("{ vim.fn.getreg('a'), presses }"))
  end)

  it("leaves CTRL-O q out of the macro", function()
    nvim:lua("chain('n', 'q')")
    nvim:type("qaiab<C-o>qc")
    assert.same({ "iab", "abc" }, nvim:get("{ vim.fn.getreg('a'), vim.fn.getline(1) }"))
  end)

  it("shows the error of an earlier mapping, and keeps working", function()
    nvim:lua("vim.keymap.set('n', 'Q', function() error('theirs') end) chain('n', 'Q')")
    for press = 1, 2 do
      nvim:cmd("silent! normal Q")
      assert.truthy(nvim:errmsg():find("theirs"))
      assert.equal(press, nvim:get("presses"))
    end
  end)
end)
