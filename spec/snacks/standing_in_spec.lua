local Editor = require("spec.support.terminals")

describe("standing in for Snacks", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua(
      "vim.opt.runtimepath:append(...); tt.override_snacks()",
      Editor.root .. "/spec/snacks/host"
    )
  end)

  local function size()
    return nvim:get("{ api.nvim_win_get_width(term.win), api.nvim_win_get_height(term.win) }")
  end

  it("has its sizes, no border, its winbar and its variables", function()
    nvim:lua("vim.o.winborder = 'double'; term = tt.open('cat')")
    assert.same({ 72, 21 }, size())
    assert.is_false(nvim:get("term:has_border()"))
    nvim:lua("term:close(); term = tt.open(nil, { count = 2, env = { A = 1 } })")
    assert.same({ 80, 9 }, size())
    nvim:type([[printf '\033]0;%%{6*7}\007'<CR>]])
    nvim:sees("2: %{6*7}")
    assert.same({ id = 2, env = { A = 1 } }, nvim:get("vim.b.snacks_terminal"))
    assert.same(
      { id = nvim:get("term.id"), position = "bottom", relative = "editor", stack = true },
      nvim:get("vim.w.snacks_win")
    )
    assert.same(
      { false, "hide", true },
      nvim:get("{ vim.bo.buflisted, vim.bo.bufhidden, vim.wo.winfixheight }")
    )
  end)

  it("ranks the layers of configuration, read at every open", function()
    local function width(code, call)
      nvim:lua(code .. "; term = tt.open('cat', { win = " .. (call or "{}") .. " })")
      local cells = size()[1]
      nvim:lua("term:close()")
      return cells
    end
    assert.equal(11, width("Snacks.config.styles.float = { width = 11 }"))
    assert.equal(12, width("Snacks.config.win = { width = 12 }"))
    assert.equal(13, width("Snacks.config.styles.terminal.width = 13"))
    nvim:lua(
      "Snacks.config.styles.base, Snacks.config.styles.git = { width = 14 }, { style = 'base' }"
    )
    assert.equal(14, width("do end", "{ style = 'git' }"))
    assert.equal(
      15,
      width("Snacks.config.terminal = { win = { width = 15 } }", "{ style = 'git' }")
    )
    assert.equal(16, width("tt.setup({ win = { width = 16 } })"))
    assert.equal(17, width("do end", "{ width = 17 }"))
  end)

  it("lets the terminal style's position beat the usual one, but not for another style", function()
    nvim:lua("Snacks.config.styles.terminal.position = 'right'; Snacks.config.styles.lazygit = {}")
    assert.equal("right", nvim:get("tt.open('cat').opts.position"))
    assert.equal("float", nvim:get("tt.open('cat', { win = { style = 'lazygit' } }).opts.position"))
  end)

  it("takes keys, env and shell from Snacks' setup, and changes nothing there", function()
    nvim:lua([[
      Snacks.config.terminal = {
        shell = { "env", "WHO=snacks", "sh" },
        env = { WHAT = "env" },
        win = { keys = { away = { "<C-g>", "hide", mode = "t" } } },
      }
      before, term = vim.deepcopy(Snacks.config.terminal), tt.toggle()
    ]])
    nvim:type("echo $WHO-$WHAT<CR><C-g>")
    nvim:prints("snacks-env")
    assert.is_true(nvim:get("not term:valid() and tt.toggle() == term"))
    assert.is_true(nvim:get("vim.deep_equal(before, Snacks.config.terminal)"))
    assert.equal("goto_location", nvim:get("term.opts.keys.gf"))
    nvim:lua("term = tt.open('echo [$WHO]; cat')")
    nvim:prints("[]")
  end)

  it("stacks side by side, or as tabs if asked", function()
    nvim:lua("a, b = tt.open(), tt.open()")
    assert.is_true(nvim:get("a:valid() and b:valid() and vim.fn.winlayout()[2][2][1] == 'row'"))
    nvim:lua("a:close(); b:close(); tt.setup({ win = { stack = 'tabs' } }); tt.open(); tt.open()")
    nvim:sees(" ▶ sh ✕  ▶ sh ✕")
  end)

  it("hides a terminal that is shown on another tab page", function()
    nvim:lua("term = tt.toggle(); vim.cmd.tabnew()")
    assert.same({ true, false }, nvim:get("{ term:valid(), term:on_current_tab() }"))
    nvim:lua("tt.toggle()")
    assert.equal(2, #nvim:api("list_wins"))
  end)

  it("starts Terminal mode at every show, and on entry only with auto_insert", function()
    nvim:lua("term = tt.open(nil, { auto_insert = false }):hide():show()")
    nvim:wait_mode("t")
    nvim:type([[<C-\><C-n><C-w>k]])
    nvim:wait_mode("n")
    nvim:lua("term:focus()")
    nvim:settle()
    assert.equal("nt", nvim:mode())
  end)

  it("dims the editor behind a float, given true colour", function()
    nvim:lua("vim.o.termguicolors = true; term = tt.open('cat')")
    assert.equal(60, nvim:get("vim.wo[term.backdrop.win].winblend"))
    nvim:cmd("close")
    nvim:wait("#api.nvim_list_wins() == 1 and #api.nvim_list_bufs() == 2 and term.backdrop == nil")
  end)

  it("places a float by negative offsets, with a one-sided border", function()
    nvim:lua(
      "term = tt.open('cat', { win = { border = 'top', row = -1, col = 0, width = 0, height = 5 } })"
    )
    assert.equal(17, (nvim:sees(("─"):rep(80))))
  end)

  it("splits and sizes against one window", function()
    nvim:lua("vim.cmd.vsplit(); term = tt.open(nil, { win = { relative = 'win', height = 0.5 } })")
    assert.same({ 40, 11 }, size())
  end)

  it("goes by a window that a caller has made and assigned", function()
    nvim:lua([[
      term = tt.open("cat", { win = { position = "right", wo = { winbar = "" }, bo = { filetype = "mine" } } })
      api.nvim_win_close(term.win, false)
      vim.cmd("botright vsplit")
      term.win = api.nvim_get_current_win()
      api.nvim_win_set_buf(term.win, term.buf)
    ]])
    assert.same({ true, "mine", "" }, nvim:get("{ term:valid(), vim.bo.filetype, vim.wo.winbar }"))
    nvim:lua("term:toggle()")
    assert.equal(1, nvim:windows())
    nvim:lua("term.opts.position = 'float'; term:show()")
    assert.is_true(nvim:get("term:is_floating()"))
  end)

  it("registers what an override returns", function()
    nvim:lua([[
      local function override(cmd, opts)
        seen = opts.win.position
        opts.override = nil
        return tt.open(cmd .. " -u", opts)
      end
      term = tt.toggle("cat", { override = override })
      again = tt.toggle("cat", { override = override })
    ]])
    assert.is_true(nvim:get("seen == 'float' and again == term and not term:valid()"))
    assert.is_nil(nvim:get("tt.toggle('x', { override = function() end })"))
  end)

  it("keeps output and Normal mode when not interactive", function()
    nvim:lua(
      "term = tt.open({ 'echo', 1 }, { interactive = false, env = {}, win = { ft = 'git' } })"
    )
    nvim:sees("[Process exited 0]")
    assert.same({ "nt", "git" }, { nvim:mode(), nvim:get("vim.bo.syntax") })
  end)
end)
