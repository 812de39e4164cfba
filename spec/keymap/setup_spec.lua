local Child = require("spec.support.child")

describe("the keymap option", function()
  local nvim = Child.each()

  before_each(function()
    nvim:lua([[
      setup = require("tiny-term.keymap.setup")
      function says(reply) return function() return reply end end
    ]])
  end)

  local function chained(mode)
    local keys = nvim:lua(
      [[
        local all = vim.list_extend(vim.api.nvim_get_keymap(...), vim.api.nvim_buf_get_keymap(0, ...))
        return vim.iter(all):map(function(map)
          return map.desc == "tiny-term key chain" and map.lhs or nil
        end):totable()
      ]],
      mode
    )
    table.sort(keys)
    return table.concat(keys)
  end

  local function typing(keys)
    nvim:type(keys)
    return nvim:lines()
  end

  it("maps each preset's keys in place of the last one's", function()
    local shared = "<C-B><C-E><C-F><C-N><C-P><C-Space>"
    for _, case in ipairs({
      { "{}", shared .. "<C-Y><S-Tab><Tab>", "<S-Tab><Tab>", shared .. "<C-Y>" },
      {
        "{ preset = 'super-tab' }",
        shared .. "<Down><S-Tab><Tab><Up>",
        "<S-Tab><Tab>",
        shared .. "<Down><Tab><Up>",
      },
      {
        "{ preset = 'enter', cmdline = {} }",
        shared .. "<CR><Down><S-Tab><Tab><Up>",
        "<S-Tab><Tab>",
        "",
      },
      { "{ preset = 'none', cmdline = { preset = 'default' } }", "", "", shared .. "<C-Y>" },
      { "{ preset = 'none', a = { 'show' }, cmdline = false }", "a", "", "" },
    }) do
      nvim:lua("setup(" .. case[1] .. ")")
      nvim:type("i<Esc>")
      assert.same(case, { case[1], chained("i"), chained("s"), chained("c") })
    end
  end)

  it("overrides and disables keys in any spelling", function()
    nvim:lua([[setup({
      ["<c-E>"] = { says("mine") }, ["<c-y>"] = {}, ["<C-SPACE>"] = false, ["<Char-9>"] = false,
    })]])
    assert.equal("<C-B><C-E><C-F><C-N><C-P><S-Tab>", chained("i"))
    assert.same({ "mine" }, typing("i<C-e>"))
  end)

  it("keeps apart the keys that Neovim keeps apart", function()
    nvim:lua([[setup({
      preset = "enter",
      ["<M-a>"] = { says("1") }, ["<M-A>"] = { says("2") },
      ["<C-i>"] = { says("3") }, ["<C-m>"] = { says("4") },
    })]])
    assert.same({ "123\t4", "" }, typing("i<M-a><M-A><C-i><Tab><C-m><CR>"))
  end)

  it("refuses a faulty table with its path, and keeps the keys that it had", function()
    nvim:lua("setup({ preset = 'none', a = { says('kept') } })")
    for keymap, message in pairs({
      ["{ preset = 'tab' }"] = 'unknown preset "tab"; valid: cmdline, default, enter, none, super-tab',
      ["{ cmdline = { ['<Up>'] = { 'up' } } }"] = 'keymap.cmdline.<Up>[1]: unknown command "up"; valid: ',
      ["{ a = 'show' }"] = "keymap.a: expected a list of commands and functions, got string",
      ["{ { 'show' } }"] = "keymap: expected keys that are strings, got number",
      ["{ preset = true }"] = "keymap.preset: expected string, got boolean",
      ["{ cmdline = 1 }"] = "keymap.cmdline: expected table or false, got number",
      ["{ ['<cr>'] = {}, ['<Enter>'] = {} }"] = "<Enter> and <cr> are one key; keep one",
      ["{ [''] = {} }"] = 'lhs: expected a key, got ""',
      ["true"] = "keymap: expected table, got boolean",
    }) do
      local failure = nvim:fails("setup(" .. keymap .. ")")
      assert.equal("tiny-term: " .. message, failure:sub(1, #message + 11))
    end
    assert.same({ "kept" }, typing("ia"))
  end)

  it("goes over what other plugins map in a buffer, and gives it back", function()
    nvim:lua("setup({ preset = 'none', a = { function() ran = true end, 'fallback' } })")
    nvim:cmd("new | inoremap <buffer> a theirs")
    assert.same({ "theirs" }, typing("ia<Esc>"))
    assert.is_true(nvim:get("ran"))
    nvim:lua("vim.cmd.new() setup({ preset = 'none' }) vim.cmd.close()")
    assert.equal("theirs", nvim:get("vim.fn.maparg('a', 'i')"))
  end)

  it("wraps a key that is mapped later in the first buffer, but only once", function()
    nvim:lua("setup({ preset = 'none', a = { says('ours') } })")
    nvim:cmd("inoremap <buffer> a early")
    assert.same({ "ours" }, typing("ia<Esc>"))
    nvim:cmd("inoremap <buffer> a late")
    assert.same({ "ourslate" }, typing("Aa"))
  end)

  it("comes back after :bdelete, and in a buffer that starts in Select mode", function()
    nvim:lua("setup({ preset = 'none', a = { says('b') } })")
    nvim:cmd("file one | bdelete | edit one")
    assert.same({ "b" }, typing("ia<Esc>"))
    nvim:cmd("new | call setline(1, 'x')")
    assert.same({ "b" }, typing("gha"))
  end)

  -- mini.pairs and others map a key only if it has no mapping yet.
  local AUTOPAIRS = [[
    for key, keys in pairs({ ["<CR>"] = "<CR>paired", ["<BS>"] = "<BS><BS>" }) do
      if vim.fn.maparg(key, "i") == "" then vim.keymap.set("i", key, keys) end
    end
  ]]
  for when, code in pairs({
    ["after it"] = AUTOPAIRS,
    ["on InsertEnter"] = ("vim.api.nvim_create_autocmd('InsertEnter', { callback = function() %s end })"):format(
      AUTOPAIRS
    ),
  }) do
    it("leaves its keys to an autopairs plugin that is set up " .. when, function()
      nvim:lua("setup({ preset = 'enter', ['<BS>'] = { 'cancel', 'fallback' } })")
      nvim:lua(code)
      assert.same({ "apple", "pair" }, typing("iapple<CR><BS>"))
      nvim:type(" ap<C-Space>")
      assert.same({ "apple", "pair apple" }, typing("<CR>"))
    end)
  end

  it("maps Enter at once when it is called in Insert mode or on the way there", function()
    nvim:cmd("autocmd InsertEnter * ++once lua setup({ ['<CR>'] = { says('1') } })")
    assert.same({ "1" }, typing("i<CR>"))
    nvim:lua("setup({ ['<CR>'] = { says('2') } })")
    assert.same({ "12" }, typing("<CR>"))
  end)

  it("yields to a chain that was set on the key", function()
    nvim:lua([[
      require("tiny-term.keymap").set("i", "a", { says("set") }, { buffer = true })
      setup({ preset = "none", a = { says("setup") } })
      setup({ preset = "none", a = { says("setup") } })
    ]])
    assert.same({ "set" }, typing("ia"))
  end)
end)
