local Child = require("spec.support.child")

describe("tiny-term.keymap", function()
  local nvim = Child.each()

  before_each(function()
    nvim:lua([[
      keymap, presses = require("tiny-term.keymap"), 0
      function pass() presses = presses + 1 end
      function says(reply) return function() return reply end end
      function mapping(lhs, mode)
        local found = vim.fn.maparg(lhs, mode == "!" and "i" or mode, false, true)
        found.callback = found.callback and tostring(found.callback)
        return found
      end
    ]])
  end)

  local function typing(keys)
    nvim:type(keys)
    return nvim:lines()
  end

  describe("set", function()
    it("goes on at false and nil, types a string, and stops at anything else", function()
      nvim:lua([[
        keymap.set("i", "a", { says(false), says(nil), says("<lt>b><Left>—"), pass })
        keymap.set("i", "b", { says(true), pass, "fallback" })
        keymap.set("i", "c", { says(""), pass, "fallback" })
        keymap.set("i", "d", { says(vim.keycode("…<Left><C-v><Tab>")) })
        keymap.set("i", "e", { says(nil) })
      ]])
      assert.same({ "<b—\t.…>" }, typing("iabcde."))
      assert.equal(0, nvim:get("presses"))
    end)

    it("gives the count and the register to a step, and to the keys that it returns", function()
      nvim:lua(
        [[keymap.set("n", "Q", { function() seen = vim.v.count .. vim.v.register return "x" end })]]
      )
      assert.same({ "d" }, typing('iabcd<Esc>0"r3Q'))
      assert.same({ "3r", "abc" }, nvim:get("{ seen, vim.fn.getreg('r') }"))
    end)

    it("lets a step edit the buffer and change windows, before the keys behind it", function()
      nvim:lua([[
        keymap.set("n", "i", {
          function() vim.cmd.new() vim.api.nvim_set_current_line("new") end,
          "fallback",
        }, { buffer = true })
      ]])
      assert.same({ "a new" }, typing("ia <Esc>"))
      assert.equal(2, #nvim:api("list_wins"))
    end)

    it("takes a step's keys as the motion of an operator", function()
      nvim:lua([[keymap.set("o", "Q", { says("w") })]])
      assert.same({ "e" }, typing("ia b c d e<Esc>0d2Q."))
    end)

    it("moves between windows from a terminal, and otherwise sends the key", function()
      nvim:lua([[
        vim.cmd.vnew()
        vim.api.nvim_open_term(0, { on_input = function(_, _, _, bytes) sent = bytes end })
        local function leave() return sent and vim.cmd.wincmd("w") and true end
        keymap.set("t", "<C-l>", { leave, "fallback" }, { buffer = 0, nowait = true, desc = "Go" })
      ]])
      local made = nvim:get("mapping('<C-l>', 't')")
      assert.same({ "Go", 1, 1 }, { made.desc, made.nowait, made.buffer })
      nvim:type("i<C-l><C-l>")
      nvim:wait_mode("n")
      assert.equal("\f", nvim:get("sent"))
    end)

    it("replaces the chain on a key, in any spelling", function()
      nvim:cmd("inoremap <C-e> old")
      nvim:lua([[
        keymap.set("i", "<c-e>", { says("first") })
        keymap.set("i", "<C-E>", { pass, "fallback" })
      ]])
      assert.same({ "old" }, typing("i<C-e>"))
      nvim:lua([[keymap.del("i", "<C-e>")]])
      assert.equal("old", nvim:get("mapping('<C-e>', 'i').rhs"))
    end)

    it("reports a step's error with its key, and goes on", function()
      nvim:lua([[keymap.set("i", "<cr>", { function() error("boom", 0) end, "fallback" })]])
      assert.same({ "a", "b", "c" }, typing("ia<CR>b<CR>c"))
      nvim:wait("#notes == 2")
      assert.equal("tiny-term: key <CR>: boom", nvim:notes()[1])
    end)

    it("refuses bad arguments by name, and maps nothing", function()
      for arguments, message in pairs({
        ["'i', 'a', { 'shwo' }"] = 'chain[1]: unknown command "shwo"; valid: accept, accept_and_enter, cancel',
        ["{ 'i', 'l' }, 'a', {}"] = 'unknown mode "l"; valid: n, x, s, o, i, c, t, v, !, ""',
        ["nil, 'a', {}"] = "modes: expected table or string",
        ["{}, 'a', {}"] = "modes: expected at least one mode",
        ["'i', '', {}"] = 'lhs: expected a key, got ""',
        ["'i', ('a'):rep(48), {}"] = "is over the limit of 47 bytes",
        ["'i', 'a', print"] = "chain: expected a list of commands and functions, got function",
        ["'i', 'a', {}, { bufer = 1 }"] = "opts.bufer: unknown option",
        ["'i', 'a', {}, { buffer = 99 }"] = "opts.buffer: there is no buffer 99",
      }) do
        local failure = nvim:fails("keymap.set(" .. arguments .. ")")
        assert.truthy(failure:find("^tiny%-term: ") and failure:find(message, 1, true), failure)
      end
      assert.same({ "a" }, typing("ia"))
    end)

    it("lists no mappings when a key is pressed", function()
      nvim:cmd("inoremap b global")
      nvim:lua([[
        keymap.set("i", "a", { "fallback" }, { buffer = true })
        keymap.set("i", "b", { "fallback" }, { buffer = true })
        vim.api.nvim_get_keymap, vim.api.nvim_buf_get_keymap, vim.fn.maplist = error, error, error
      ]])
      assert.same({ "aglobal" }, typing("iab"))
    end)

    it("frees what a buffer's chains hold when it is wiped", function()
      nvim:lua([[
        local held = {}
        weak = setmetatable({ held }, { __mode = "v" })
        vim.keymap.set({ "n", "o" }, "Q", function() held.called = true end, { buffer = true })
        keymap.set({ "n", "o" }, "Q", { function() held.ran = true end, "fallback" }, { buffer = true })
      ]])
      nvim:type("QdQ")
      assert.same({ ran = true, called = true }, nvim:get("weak[1]"))
      nvim:cmd("bwipeout!")
      nvim:wait_collected("weak[1]")
    end)
  end)

  describe("del", function()
    it("restores each kind of mapping as it was", function()
      nvim:cmd("source " .. nvim:write(
        "maps.vim",
        [[
          noremap <script> <silent> <nowait> <F1> <SID>x
          vmap <expr> <F2> "d"
          map! <C-a> —<Nop>
          lua vim.keymap.set("n", "<F3>", function() return "x" end, { expr = true, desc = "mine" })
        ]]
      ))
      for lhs, modes in pairs({ ["<F1>"] = "n", ["<F2>"] = "v", ["<C-a>"] = "!", ["<F3>"] = "n" }) do
        local before = nvim:get("mapping(...)", lhs, modes)
        nvim:lua("local lhs, modes = ... keymap.set(modes, lhs, { pass })", lhs, modes)
        assert.are_not.same(before, nvim:get("mapping(...)", lhs, modes))
        nvim:lua("local lhs, modes = ... keymap.del(modes, lhs)", lhs, modes)
        assert.same(before, nvim:get("mapping(...)", lhs, modes))
      end
    end)

    it("keeps global and local mappings apart, in any buffer", function()
      nvim:cmd("inoremap a global")
      nvim:cmd("inoremap <buffer> a local")
      nvim:lua([[
        keymap.set("i", "a", { says("G") })
        keymap.set("i", "a", { says("L") }, { buffer = 1 })
        vim.cmd.new()
        keymap.del("i", "a", { buffer = 1 })
      ]])
      assert.same({ "G" }, typing("ia<Esc>"))
      nvim:lua([[keymap.del("i", "a")]])
      assert.same({ "Gglobal" }, typing("Aa<Esc>"))
      assert.same({ "local" }, typing("<C-w>wia"))
    end)

    it("leaves alone a key that has no chain, or a newer mapping", function()
      nvim:lua([[keymap.set("i", "a", { pass }) keymap.set("i", "b", { pass })]])
      nvim:cmd("inoremap a newer")
      nvim:lua([[for _, lhs in ipairs({ "a", "b", "b", "c" }) do keymap.del("i", lhs) end]])
      assert.same({ "newerbc" }, typing("iabc"))
    end)

    it("keeps <C-i> and <Tab> apart", function()
      nvim:cmd("inoremap <C-i> ctrl")
      nvim:cmd("inoremap <Tab> tab")
      nvim:lua([[keymap.set("i", "<C-i>", { says("I") })]])
      assert.same({ "Itab" }, typing("i<C-i><Tab>"))
      nvim:lua([[keymap.del("i", "<C-i>")]])
      assert.same({ "Itabctrltab" }, typing("<C-i><Tab>"))
    end)
  end)

  describe("register", function()
    it("adds a command for chains to name and functions to call", function()
      nvim:lua([[
        keymap.register("greet", says("old"))
        keymap.set("i", "a", { "greet" })
        keymap.set("i", "b", { function(cmp) return cmp.greet("you") end })
        keymap.register("greet", function(whom) return whom.show and "hi " or "hi " .. whom end)
      ]])
      assert.same({ "hi hi you" }, typing("iab"))
      assert.truthy(nvim:fails("keymap.set('i', 'c', { 'gret' })"):find(", greet, hide"))
    end)

    it("refuses a built-in name and bad arguments", function()
      for arguments, message in pairs({
        ["'fallback', pass"] = '"fallback" is a built-in command; choose another name',
        ["'show', pass"] = '"show" is a built-in command; choose another name',
        ["1, pass"] = "name: expected a command name, got number",
        ["'mine'"] = "fn: expected function, got nil",
      }) do
        assert.equal("tiny-term: " .. message, nvim:fails("keymap.register(" .. arguments .. ")"))
      end
    end)
  end)
end)
