local Editor = require("spec.support.terminals")

describe("the tab bar", function()
  local nvim = Editor.each()

  local function open(...)
    for _, name in ipairs({ ... }) do
      nvim:lua("_G[...] = tt.open(nil, { name = ..., count = #tt.list() + 1 })", name)
    end
  end
  local function shows(name)
    nvim:wait(("api.nvim_get_current_buf() == %s.buf"):format(name))
    nvim:wait_mode("t")
    assert.equal(2, nvim:windows())
  end

  it("stacks terminals in one split, and switches on a click", function()
    open("one", "two", "three")
    nvim:sees(" ▶ one ✕  ▶ two ✕  ▶ three ✕")
    shows("three")
    nvim:click(nvim:sees("one"))
    shows("one")
    nvim:type("echo $((6 * 7))<CR>")
    nvim:prints("42", "one")
  end)

  it("takes no count from Normal mode into Terminal mode", function()
    nvim:lua([[
      vim.keymap.set("t", "<F2>", "<Plug>(tiny-term-next)")
      vim.keymap.set("t", "<F3>", "<Plug>(tiny-term-toggle)")
      vim.keymap.set("t", "<F4>", function() tt.toggle(nil, { cwd = "." }) end)
    ]])
    open("one", "two", "three")
    for _, hide in ipairs({ "<F3>", "<F4>" }) do
      nvim:lua("one:focus()")
      shows("one")
      nvim:type("<C-\\><C-n><C-w>k2<C-w>w<F2>")
      shows("two")
      nvim:type("<C-\\><C-n><C-w>k3<C-w>w" .. hide)
      nvim:wait("#api.nvim_list_wins() == 1 and #tt.list() == 3")
    end
  end)

  it("ends only the process whose ✕ is clicked", function()
    open("one", "two", "three")
    local pids = { nvim:pid_of("one"), nvim:pid_of("two"), nvim:pid_of("three") }
    local function click_cross(name)
      local row, column = nvim:sees(name .. " ✕")
      nvim:click(row, column + #name + 1)
    end
    click_cross("one")
    Editor.dies(pids[1])
    shows("three")
    click_cross("three")
    Editor.dies(pids[3])
    shows("two")
    assert.is_true(Editor.is_alive(pids[2]))
    click_cross("two")
    nvim:wait("#api.nvim_list_wins() == 1")
    nvim:wait_mode("n")
  end)

  it("brings a background tab forward, and hides the split from the front one", function()
    open("one", "two")
    nvim:lua("one:toggle()")
    shows("one")
    assert.is_false(nvim:get("two:is_visible()"))
    nvim:lua("one:toggle()")
    assert.equal(1, nvim:windows())
    nvim:lua("two:toggle()")
    nvim:sees(" ▶ one ✕  ▶ two ✕")
  end)

  it("goes round with the <Plug> maps", function()
    open("one", "two", "three")
    nvim:cmd("tmap <F2> <Plug>(tiny-term-next)")
    nvim:cmd("tmap <F3> <Plug>(tiny-term-prev)")
    nvim:type("<F2>")
    shows("one")
    nvim:type("<F3><F3>")
    shows("two")
  end)

  it("keeps the active tab in view among too many", function()
    for number = 1, 15 do
      open("shell" .. number)
    end
    nvim:sees("▶ shell15 ✕")
    nvim:lua("shell7:show()")
    local row = nvim:screen()[nvim:sees("▶ shell7 ✕") + 1]
    assert.matches("^‹.*›$", row)
  end)

  it("shares a dragged size between tabs", function()
    open("one", "two")
    nvim:lua("api.nvim_win_set_height(0, 5); two:hide(); one:show()")
    assert.equal(5, nvim:api("win_get_height", 0))
  end)

  it("shows names as text", function()
    nvim:lua([[tt.open("cat #%{6*7}\n%=", { win = { position = "bottom" } })]])
    nvim:sees("cat #%{6*7} %= ✕")
  end)

  it("shows how a command ended", function()
    nvim:lua(
      "tt.setup({ auto_close = false, win = { position = 'top' } }); tt.open('true'); tt.open('exit 3')"
    )
    nvim:sees(" ✓ true ✕  ✗ exit 3 [3] ✕")
  end)

  it("leaves alone a winbar that another plugin has set", function()
    open("one", "two")
    nvim:lua("vim.wo[0][0].winbar = 'theirs'; two:update(); one:show(); one:update()")
    assert.equal("theirs", nvim:get("vim.wo.winbar"))
  end)

  it("gives way to splits side by side, or one above the other", function()
    nvim:lua("tt.setup({ win = { stack = 'split', split_size = 6 } })")
    open("a", "b", "c")
    assert.same(
      { "col", "row" },
      nvim:get("{ vim.fn.winlayout()[1], vim.fn.winlayout()[2][2][1] }")
    )
    assert.equal(26, nvim:get("api.nvim_win_get_width(a.win)"))
    assert.equal(26, nvim:get("api.nvim_win_get_width(b.win)"))
    nvim:lua("tt.setup({ win = { stack = false, split_size = 3 } }); tt.open()")
    assert.equal(3, nvim:get("#vim.fn.winlayout()[2]"))
  end)
end)
