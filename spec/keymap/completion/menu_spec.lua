-- The commands that blink.cmp added after its first key table, on Neovim's own menus.
local Child = require("spec.support.child")

describe("menu commands", function()
  local nvim = Child.each()

  before_each(function()
    nvim:api("buf_set_lines", 0, 0, -1, true, { "apple apricot avocado axe", "" })
    nvim:lua([[
      require("tiny-term").setup({ keymap = {
        ["<F10>"] = { "show_and_insert" },
        ["<F2>"] = { "show_and_insert_or_accept_single" },
        ["<F3>"] = { "insert_next" },
        ["<F4>"] = { "insert_prev" },
        ["<F5>"] = { "accept_and_enter", "fallback" },
        ["<F6>"] = { "select_accept_and_enter" },
        ["<F7>"] = { function(cmp) return cmp.select_next({ count = 2 }) end },
        ["<F8>"] = { function(cmp) visible = cmp.is_visible() end },
        ["<F9>"] = { function(cmp) return cmp.show({ callback = cmp.select_and_accept }) end },
        ["<C-n>"] = { "select_next", "fallback_to_mappings" },
        cmdline = { preset = "cmdline", ["<F6>"] = { "select_accept_and_enter" } },
      } })
      vim.api.nvim_create_user_command("Pick", "let g:picked = <q-args>", {
        nargs = 1,
        complete = function(lead)
          return vim.tbl_filter(function(word) return vim.startswith(word, lead) end, { "one", "other", "two" })
        end,
      })
    ]])
  end)

  -- Types `keys` and waits for the line, with "+" behind it while a menu is open.
  local function gives(keys, expected)
    nvim:type(keys)
    nvim:wait(
      [[... == (vim.fn.mode() == "c" and vim.fn.getcmdline() .. ("+"):rep(vim.fn.wildmenumode())
        or vim.fn.getline(".") .. ("+"):rep(vim.fn.pumvisible()))]],
      expected
    )
  end

  it("show_and_insert inserts the first item, whatever 'completeopt' says", function()
    nvim:cmd("set completeopt=menu,noselect,noinsert")
    gives("Giap<F10>", "apple+")
    gives("<C-y> av<F10>", "apple avocado+")
    gives("<C-y>", "apple avocado")
    assert.equal("", nvim:get("vim.bo.completeopt"))
  end)

  it("show_and_insert_or_accept_single leaves a menu only if there is a choice", function()
    gives("Giav<F2>", "avocado")
    gives("<CR>ap<F2>", "apple+")
    gives("<C-y><CR>ax<C-Space>", "ax+")
    gives("<F2>", "axe")
  end)

  it("gives no callback of one completion to the next, however fast the keys come", function()
    gives("Giap<F2><C-y><CR>ax<C-Space>", "ax+")
    nvim:lua("vim.schedule(function() settled = true end)")
    nvim:wait("settled")
    gives("", "ax+")
  end)

  it("insert_next and insert_prev open the menu, and then move in it", function()
    gives("Giap<F3>", "apple+")
    gives("<F3>", "apricot+")
    gives("<F4>", "apple+")
  end)

  it("accept_and_enter starts a new line only if it has accepted", function()
    gives("Giav<C-Space>", "av+")
    gives("<F5>", "")
    gives("<F5>", "<F5>")
    assert.equal("avocado", nvim:lines()[2])
  end)

  it("a count stops at the last item, and goes round from there", function()
    gives("Gia<F10>", "apple+")
    gives("<F7>", "avocado+")
    gives("<F7>", "axe+")
    gives("<F7>", "apple+")
  end)

  it("is_visible and the callback of show work without blink.cmp", function()
    gives("Gia<F8>", "a")
    assert.is_false(nvim:get("visible"))
    gives("<C-Space>", "a+")
    gives("<F8>", "a+")
    assert.is_true(nvim:get("visible"))
    gives("<C-e>v<F9>", "avocado")
  end)

  it("fallback_to_mappings reaches a mapping, and never the built-in meaning", function()
    gives("Giav<C-n>.", "av.")
    nvim:lua("require('tiny-term.keymap').set('i', '<C-n>', { 'fallback' })")
    gives(" av<C-n>.", "av. av.")
    nvim:cmd("inoremap <C-n> mapped")
    gives("<C-n>", "av. av.mapped")
  end)

  it("the cmdline preset completes with Tab, and a command can run the line", function()
    gives(":Pick t<Tab>", "Pick two")
    gives("<C-u>Pick o<Tab>", "Pick one+")
    gives("<Tab>", "Pick other+")
    nvim:type("<F6>")
    nvim:wait("vim.g.picked == 'other'")
  end)

  it("a config that registered one of their names keeps its own command", function()
    nvim:lua([[
      local keymap = require("tiny-term.keymap")
      for key, name in pairs({ x = "show_signature", y = "fallback_to_mappings" }) do
        keymap.register(name, function() return name .. " " end)
        keymap.set("i", key, { name })
      end
    ]])
    gives("Gixy", "show_signature fallback_to_mappings ")
  end)
end)
