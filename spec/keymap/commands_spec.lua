local Child = require("spec.support.child")

-- A language server that runs inside the editor.
local SERVER = ([[
  local answers = {
    initialize = { capabilities = { completionProvider = { resolveProvider = true } } },
    ["textDocument/completion"] = {
      { label = "call", insertText = "call(${1:one}, ${2:two})", insertTextFormat = 2 },
      { label = "carp" },
    },
    ["completionItem/resolve"] = { label = "", documentation = { kind = "plaintext", value = "Resolved" } },
  }
  client = dofile(%q)(answers)
]]):format(Child.root .. "/spec/keymap/language_server.lua")

describe("commands", function()
  local nvim = Child.each()

  local function setup(keymap)
    nvim:lua("require('tiny-term.keymap.setup')(" .. keymap .. ")")
  end

  -- The line, with "+" behind it while a menu is open.
  local function after(keys)
    nvim:type(keys)
    return nvim:lua([[
      if vim.fn.mode() == "c" then
        return vim.fn.getcmdline() .. ("+"):rep(vim.fn.wildmenumode())
      end
      return vim.fn.getline(".") .. ("+"):rep(vim.fn.pumvisible())
    ]])
  end

  local EXTRA_KEYS = [[
    ["<F1>"] = { "cancel" },
    ["<F2>"] = { function(cmp) return cmp.accept({ index = 2 }) end, "fallback" },
    ["<F3>"] = { function(cmp) return cmp.select_next({ auto_insert = false }) end },
    ["<F4>"] = { function(cmp) cmp.select_next() cmp.select_next() cmp.accept() end },
  ]]

  describe("in the popup menu", function()
    before_each(function()
      nvim:api("buf_set_lines", 0, 0, -1, true, { "apple apricot avocado axe", "" })
      setup("{ preset = 'enter', ['<C-y>'] = { 'select_and_accept' }," .. EXTRA_KEYS .. "}")
      nvim:type("Gi")
    end)

    it("show inserts nothing, even for one match, and leaves 'completeopt' as it was", function()
      assert.equal("av+", after("av<C-Space>"))
      assert.equal("avocado", after("<CR>"))
      assert.same({ "", "menu,popup" }, nvim:get("{ vim.bo.completeopt, vim.o.completeopt }"))
      assert.equal("", after("<CR>"))
      after("zz<C-Space><Esc>")
      assert.equal("", nvim:get("vim.bo.completeopt"))
    end)

    it("select goes round in both directions", function()
      assert.equal("apricot+", after("ap<C-Space><Down>"))
      assert.equal("apple+", after("<Down>"))
      assert.equal("apricot+", after("<Up>"))
    end)

    it("select and accept count the items that typing has left", function()
      after("a<C-Space>")
      assert.equal("ax+", after("x"))
      assert.equal("axe", after("<CR>"))
      after("<CR>a<C-Space>")
      assert.equal("apricot+", after("p<Down>"))
      assert.equal("apple+", after("<Down>"))
    end)

    it("select need not insert", function()
      assert.equal("a+", after("a<C-Space><F3><F3>"))
      assert.equal("avocado!", after("<CR>!"))
    end)

    it("hide keeps the inserted item, and cancel takes it back", function()
      assert.equal("apricot", after("a<C-Space><Down><C-e>"))
      assert.equal("apricot a", after(" a<C-Space><Down><F1>"))
    end)

    it("accept needs a selection or an index, and select_and_accept does not", function()
      nvim:cmd("set completeopt=menuone,noselect")
      assert.equal("apple", after("a<C-Space><C-y>"))
      assert.equal("apricot", after("<C-u>a<C-Space><F2>"))
      assert.equal("ax<F2>", after("<C-u>ax<C-Space><F2>"))
      assert.equal("", after("<CR>a<C-Space><CR>"))
    end)

    it("acts in the order of the calls, then calls back, then takes the next key", function()
      assert.equal("avocado", after("a<C-Space><F4>"))
      nvim:lua([[
        require("tiny-term.keymap").set("i", "<F5>", { function(cmp)
          return cmp.accept({ callback = function() seen = vim.fn.getline(".") end })
        end })
      ]])
      assert.equal("avocado axe!", after(" ax<C-Space><F5>!"))
      assert.equal("avocado axe", nvim:get("seen"))
    end)

    it("show takes the first provider that can serve, even over an open menu", function()
      nvim:write("album", "")
      setup(
        [[{ ["<F1>"] = { function(cmp) cmp.show({ providers = { "emoji", "lsp", "path" } }) end } }]]
      )
      assert.equal("a+", after("a<C-Space><F1>"))
      assert.equal("album", after("<C-y>"))
    end)

    it("reports a bad argument", function()
      setup([[{ a = { function(cmp) cmp.accept({ index = "1" }) end } }]])
      nvim:type("a")
      nvim:wait("notes[1]")
      assert.same({ 'tiny-term: key a: opts.index: expected number, got "1"' }, nvim:notes())
    end)
  end)

  it("shows the words of the buffer when 'omnifunc' finds nothing", function()
    setup("{}")
    nvim:cmd("setlocal omnifunc=ccomplete#Complete")
    nvim:type("ialpha alpine al<C-Space>")
    nvim:wait("vim.fn.pumvisible() == 1")
    assert.equal("alpha alpine al+", after(""))
    assert.equal("alpha alpine alpha", after("<C-y>"))
    assert.equal("", nvim:get("vim.bo.completeopt"))
  end)

  for found, word in pairs({ ["{ 'also', 'alto' }"] = "also", ["{}"] = "alpha" }) do
    it("gives an 'omnifunc' that waits the time to find " .. found, function()
      setup("{}")
      nvim:lua(([[
        function _G.items(start)
          if start == 1 then return 6 end
          local answered
          vim.schedule(function() answered = true end)
          vim.wait(5000, function() return answered end)
          return %s
        end
        vim.bo.omnifunc = "v:lua.items"
      ]]):format(found))
      nvim:type("ialpha al<C-Space>")
      nvim:wait("vim.fn.pumvisible() == 1")
      assert.equal("alpha " .. word, after("<C-y>"))
    end)
  end

  describe("in the documentation window", function()
    before_each(function()
      nvim:lua([[
        function _G.items(start)
          local long = table.concat(vim.fn.map(vim.fn.range(1, 60), '"line " .. v:val .. "."'), "\n")
          return start == 1 and 0 or { { word = "aa", info = "Short" }, { word = "bb", info = long } }
        end
        vim.bo.omnifunc = "v:lua.items"
      ]])
      setup([[{ ["<F1>"] = { function(cmp) return cmp.scroll_documentation_down(500) end } }]])
    end)

    local function shows(keys, text)
      nvim:type(keys)
      return nvim:screen_text():find(text, 1, true) ~= nil
    end

    it("hides and shows it, for the item that typing has left", function()
      assert.is_true(shows("i<C-Space>", "Short"))
      assert.is_true(shows("b", "line 1."))
      assert.is_false(shows("<C-Space>", "line 1."))
      assert.is_true(shows("<C-Space>", "line 1."))
    end)

    it("shows it for one item if 'completeopt' has no popup", function()
      nvim:cmd("set completeopt=menu")
      assert.is_false(shows("i<C-Space>", "Short"))
      assert.is_true(shows("<C-Space>", "Short"))
      nvim:type("<C-n>")
      nvim:wait("#vim.api.nvim_list_wins() == 1")
    end)

    it("scrolls it by four lines or a count, and no further than its end", function()
      local function top(keys)
        nvim:type(keys)
        return nvim:get("vim.fn.line('w0', vim.fn.complete_info({ 'selected' }).preview_winid)")
      end
      assert.equal(9, top("i<C-Space><C-n><C-f><C-f>"))
      assert.equal(5, top("<C-b>"))
      assert.is_true(shows("<F1>", "line 59.") and shows("", "line 40."))
      assert.is_true(shows("<C-p>", "Short"))
      assert.equal(5, top("<C-n><C-f>"))
      assert.equal("bb", after("<C-y>"))
    end)
  end)

  describe("with a language server", function()
    before_each(function()
      nvim:lua(SERVER)
      nvim:wait("vim.lsp.get_clients({ bufnr = 0 })[1] ~= nil")
      setup("{ preset = 'super-tab' }")
      nvim:type("ica<C-Space>")
      nvim:wait("vim.fn.pumvisible() == 1")
    end)

    it("completes, expands the snippet and jumps through it", function()
      assert.equal("ca+", after(""))
      nvim:type("<Tab>")
      nvim:wait_mode("s")
      assert.equal("call(one, two)", after("<Tab>"))
      assert.equal("call(one, 2)", after("2"))
      after("<S-Tab>")
      assert.equal("call(1, 2)", after("1"))
    end)

    it("asks the server for documentation", function()
      nvim:type("<C-Space>")
      nvim:sees("Resolved")
    end)
  end)

  describe("in the wildmenu", function()
    before_each(function()
      nvim:cmd([[
        function Fruit(...)
          return "apple\napricot\navocado"
        endfunction
        command -nargs=1 -complete=custom,Fruit Eat let g:eaten = <q-args>
      ]])
      setup("{ preset = 'enter', ['<C-y>'] = { 'select_and_accept' }," .. EXTRA_KEYS .. "}")
      nvim:type(":Eat a")
    end)

    it("shows, goes round, accepts, and only then runs the line", function()
      assert.equal("Eat apple+", after("<C-Space>"))
      assert.equal("Eat avocado+", after("<Up>"))
      assert.equal("Eat apricot+", after("<Down><Down>"))
      assert.equal("Eat apricot", after("<CR>"))
      nvim:type("<CR>")
      assert.equal("apricot", nvim:get("vim.g.eaten"))
    end)

    it("hides, cancels and accepts by index", function()
      assert.equal("Eat a", after("<Tab><F1>"))
      assert.equal("Eat apricot", after("<Tab><F2>"))
      assert.equal("Eat apple", after("<C-w>a<Tab><C-e>"))
    end)

    it("knows when nothing is selected", function()
      nvim:cmd("set wildmode=noselect:full")
      assert.equal("Eat apple", after("<Tab><C-y>"))
      nvim:type("<C-w>a<Tab><CR>")
      assert.equal("a", nvim:get("vim.g.eaten"))
    end)
  end)

  it("are passed, with their arguments, to a loaded blink.cmp", function()
    setup([[{
      ["<F1>"] = { function(cmp) return cmp.is_visible() and cmp.accept({ index = 3 }) end },
    }]])
    nvim:lua([[
      calls = {}
      package.loaded["blink.cmp"] = setmetatable({}, { __index = function(_, name)
        return function(...) table.insert(calls, { name, ... }) return name ~= "show" end
      end })
    ]])
    nvim:type("i<C-Space><F1>")
    assert.same(
      { { "show" }, { "show_documentation" }, { "is_visible" }, { "accept", { index = 3 } } },
      nvim:get("calls")
    )
  end)
end)
