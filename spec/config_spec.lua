local Editor = require("spec.support.terminals")

describe("configs that were written for other plugins", function()
  local nvim = Editor.each()

  it("get the module from setup()", function()
    assert.is_true(nvim:get("tt.setup() == tt and tt.setup({ editor = true }) == tt"))
  end)

  it("may list win.keys, with keys as the action, beside the default keys", function()
    nvim:lua([[
      tt.setup({ win = { keys = {
        { "<F3>", "typed", mode = "t" },
        { "<F3>", "<Cmd>lua pressed = true<CR>" },
        { "<F4>", "hide", mode = { "n", "t" } },
        { "gf", false },
      } } })
      term = tt.open("cat")
    ]])
    nvim:wait_mode("t")
    nvim:type([[<F3><C-\><C-n><F3>]])
    nvim:prints("typed")
    nvim:wait("pressed")
    assert.same({ "", true }, nvim:get("{ vim.fn.maparg('gf'), vim.fn.maparg('q') ~= '' }"))
    nvim:type("<F4>")
    nvim:wait("not term:valid()")
  end)

  it("may name Snacks' built-in styles", function()
    nvim:lua("tt.override_snacks()")
    assert.is_true(nvim:get("Snacks.terminal(nil, { win = { style = 'float' } }):is_floating()"))
    assert.equal(
      "bottom",
      nvim:get("Snacks.terminal('cat', { win = { style = 'split' } }).opts.position")
    )
    nvim:lua("term = Snacks.terminal('cat -', { win = { style = 'help' } })")
    assert.is_true(
      nvim:get("term:is_floating() and api.nvim_win_get_width(term.win) == vim.o.columns")
    )
  end)

  it("may have true as a value in env", function()
    nvim:lua("tt.toggle('echo $FLAG > flag', { env = { FLAG = true } })")
    nvim:receives("flag", "true\n")
  end)

  it("may use ergoterm's older actions", function()
    nvim:lua("named = require('tiny-term.ergoterm'):new({ cmd = 'cat', name = 'cat' })")
    local STATE = "{ named:is_started(), named:is_open(), named:is_focused() }"
    nvim:lua("named:send({ 'a' }, { action = 'silent' })")
    assert.same({ true, false, false }, nvim:get(STATE))
    nvim:cmd("TinyTermSend target=cat text=b action=visible")
    assert.same({ true, true, false }, nvim:get(STATE))
    nvim:lua("named:send({ 'c' }, { action = 'interactive' })")
    assert.same({ true, true, true }, nvim:get(STATE))
  end)

  it("may call and add methods on ergoterm's Terminal class", function()
    nvim:lua([[
      local Terminal = require("tiny-term.ergoterm").Terminal
      function Terminal:shout() return self.name:upper() end
      named = Terminal.open(Terminal:new({ name = "quiet" }))
    ]])
    assert.same({ true, "QUIET" }, nvim:get("{ named:is_open(), named:shout() }"))
  end)

  it("get manual folds in a terminal, whatever the global method is", function()
    nvim:cmd("set foldmethod=expr")
    nvim:lua("require('tiny-term.ergoterm'):new():focus()")
    assert.equal("manual", nvim:get("vim.wo.foldmethod"))
  end)

  it("are told the nearest name of a mistyped option", function()
    assert.equal(
      "tiny-term: qiuckfix: unknown option (did you mean quickfix?); "
        .. "win.postion: unknown option (did you mean position?); zebra: unknown option",
      nvim:fails("tt.setup({ qiuckfix = true, win = { postion = 'top' }, zebra = 1 })")
    )
  end)

  it("hide the current shell with a key that passes the working directory as its root", function()
    nvim:write("project/a.txt", "")
    nvim:lua("term = tt.focus(nil, { cwd = vim.fn.getcwd() .. '/project' })")
    nvim:lua("tt.focus(nil, { cwd = vim.fn.getcwd() })")
    assert.same({ 1, false }, nvim:get("{ #tt.list(), term:valid() }"))
  end)
end)
