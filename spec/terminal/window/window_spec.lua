local Editor = require("spec.support.terminals")

describe("a terminal's window", function()
  local nvim = Editor.each()

  local function size()
    return nvim:get("{ api.nvim_win_get_width(term.win), api.nvim_win_get_height(term.win) }")
  end
  local function layout()
    return nvim:get("{ vim.fn.winrestcmd(), api.nvim_get_current_win(), vim.fn.mode(1) }")
  end
  local function open(win)
    nvim:lua("term = tt.open('cat', { win = " .. win .. " })")
  end

  it("takes sizes as cells, fractions, percentages and functions", function()
    for win, expected in pairs({
      ["{ width = 0, height = 0.5, border = 'single' }"] = { 78, 10 },
      ["{ width = '25%', height = function() return 3 end }"] = { 20, 3 },
      ["{ width = 5, min_width = 9, max_height = 4 }"] = { 9, 4 },
      ["{ position = 'top', split_size = 1 }"] = { 80, 1 },
      ["{ position = 'top', split_size = 5 }"] = { 80, 5 },
      ["{ position = 'left', width = 0.25 }"] = { 20, 22 },
      ["{ position = 'right', split_size = 15 }"] = { 15, 22 },
      ["{ position = 'right' }"] = { 32, 22 },
    }) do
      open(win)
      assert.same(expected, size(), win)
      nvim:lua("term:close()")
    end
  end)

  it("keeps the float size of setup away from splits", function()
    nvim:lua("tt.setup({ win = { width = 0.5, height = 0.5, split_size = 7 } }); term = tt.open()")
    assert.same({ 80, 7 }, size())
    open("{}")
    assert.same({ 40, 12 }, size())
  end)

  it("follows 'winborder', and has a title only with a border", function()
    open("{ title = 'hello' }")
    assert.is_false(nvim:get("term:has_border()"))
    nvim:lua("vim.o.winborder = 'double'; term:hide():show()")
    nvim:sees("═hello═")
    nvim:lua("term:set_title('again', 'left'); term:hide():show()")
    nvim:sees("╔again")
  end)

  it("leaves other windows, the focus and the mode as they were", function()
    nvim:cmd("set lines=50 columns=160 | vsplit | split | split | resize 4 | vertical resize 30")
    nvim:cmd("wincmd l | split | resize 7 | wincmd t")
    for _, equalalways in ipairs({ "equalalways", "noequalalways" }) do
      nvim:cmd("set " .. equalalways)
      nvim:cmd("resize 4 | vertical resize 30")
      for _, position in ipairs({ "bottom", "top", "left", "right", "float", "current", "tab" }) do
        local before = layout()
        open(("{ position = %q, split_size = 0.6 }"):format(position))
        nvim:wait_mode("t")
        nvim:lua("term:hide()")
        nvim:wait_mode("n")
        assert.same(before, layout(), position)
        nvim:lua("term:show():hide()")
        assert.same(before, layout(), position)
        assert.equal("", nvim:get("vim.bo.buftype"))
        nvim:lua("term:close()")
      end
    end
  end)

  it("gives sizes back after :close too", function()
    nvim:cmd("split | resize 3")
    local before = layout()[1]
    open("{ position = 'bottom' }")
    nvim:cmd("close")
    nvim:wait("vim.fn.winrestcmd() == ...", before)
  end)

  it("remembers a size that was dragged with the mouse", function()
    open("{ position = 'bottom', split_size = 10 }")
    nvim:wait_mode("t")
    local border = nvim:sees("[No Name]")
    nvim:api("input_mouse", "left", "press", "", 0, border, 30)
    nvim:wait_mode("nt")
    nvim:api("input_mouse", "left", "drag", "", 0, border + 4, 30)
    nvim:api("input_mouse", "left", "release", "", 0, border + 4, 30)
    nvim:wait("api.nvim_win_get_height(term.win) == 6")
    nvim:lua("term:hide():show()")
    assert.same({ 80, 6 }, size())
    nvim:lua("term:hide(); term.opts.height = 8; term:show()")
    assert.same({ 80, 8 }, size())
  end)

  it("follows the editor's size, shown or hidden, also on another tab page", function()
    open("{ width = 0.5, height = 0.5 }")
    nvim:cmd("set columns=120 lines=40")
    assert.same({ 60, 20 }, size())
    nvim:lua("term:close()")
    open("{ position = 'right', width = 0.25 }")
    nvim:cmd("set columns=200")
    assert.equal(50, size()[1])
    nvim:cmd("tabnew | set columns=100 | tabprevious")
    nvim:wait("api.nvim_win_get_width(term.win) == 25")
    nvim:lua("api.nvim_win_set_width(term.win, 50); term:hide(); vim.o.columns = 160; term:show()")
    assert.equal(80, size()[1])
  end)

  it("is toggled on each tab page by itself", function()
    nvim:lua("term = tt.toggle(); first = term.win; vim.cmd.tabnew()")
    assert.is_false(nvim:get("term:is_visible()"))
    nvim:lua("tt.toggle()")
    assert.equal(2, nvim:windows())
    nvim:lua("tt.toggle()")
    assert.equal(1, nvim:windows())
    assert.is_true(nvim:get("term.win == first and term:valid()"))
  end)

  it("stays inside an editor that shrinks around fixed widths", function()
    nvim:cmd("set columns=200")
    open("{ position = 'right', width = 40 }")
    nvim:cmd("topleft new | topleft 40vnew | set winfixwidth")
    nvim:cmd("set columns=80 | redraw")
    assert.equal(80, nvim:get("api.nvim_win_get_position(term.win)[2] + vim.fn.winwidth(term.win)"))
  end)

  it("stays inside the editor when it opens beside a fixed width", function()
    nvim:cmd("split | rightbelow vsplit | set winfixwidth | topleft 36vsplit | set winfixwidth")
    open("{ position = 'right', width = 40 }")
    assert.equal(80, nvim:get("api.nvim_win_get_position(term.win)[2] + vim.fn.winwidth(term.win)"))
  end)

  it("is not pushed out of the editor by another split", function()
    nvim:cmd("set showtabline=2 | split | split | set winfixheight | wincmd t")
    open("{ position = 'left', split_size = 16, stack = false }")
    open("{ position = 'bottom', split_size = 13 }")
    nvim:cmd("topleft new")
    assert.equal(
      22,
      nvim:get("api.nvim_win_get_position(term.win)[1] + api.nvim_win_get_height(term.win)")
    )
  end)

  it("has its size beside a window that is smaller than it", function()
    nvim:cmd("botright 2split")
    open("{ position = 'bottom', split_size = 12, enter = false }")
    assert.same({ 80, 12 }, size())
  end)

  it("leaves the command line its height after :only", function()
    nvim:cmd("split")
    open("{ position = 'top', split_size = 5, enter = false }")
    nvim:cmd("only")
    nvim:settle()
    assert.same({ 1, 22 }, nvim:get("{ vim.o.cmdheight, vim.fn.winheight(0) }"))
  end)

  it("says when there is no room for it, and leaves nothing behind", function()
    nvim:lua("while pcall(vim.cmd.split) do end")
    assert.equal("tiny-term: cannot open a split: E36: Not enough room", nvim:fails("tt.open()"))
    assert.equal(1, nvim:buffers())
  end)

  it("can be hidden and closed as the last window", function()
    nvim:lua("term = tt.toggle(); vim.cmd.only(); term:hide()")
    assert.same({ "", false }, nvim:get("{ vim.bo.buftype, vim.wo.winfixheight }"))
    assert.equal("", nvim:get("vim.wo.winbar"))
    nvim:lua("term:show()")
    assert.same({ 80, 15 }, size())
    nvim:lua("vim.cmd.only(); term:close()")
    assert.same({ 1, "" }, { nvim:windows(), nvim:get("vim.bo.buftype") })
  end)

  for _, ending in ipairs({ "term:close()", "vim.cmd('bdelete! ' .. term.buf)" }) do
    it("can be the last split of another tab page that has a float: " .. ending, function()
      nvim:lua([[
        term = tt.open(nil, { win = { position = "tab" } })
        float = tt.open("cat", { win = { position = "float" } })
        vim.cmd.tabfirst()
      ]])
      nvim:lua(ending)
      nvim:wait("#vim.api.nvim_list_wins() == 1")
      assert.same({ true, "running" }, nvim:get("{ float.closed, (float.native:status()) }"))
    end)

    it("can be a float that has the cursor of another tab page: " .. ending, function()
      open("{ position = 'float' }")
      -- This leaves the float as both the current window and the previous one.
      nvim:lua([[
        local config = { relative = "editor", row = 0, col = 0, width = 1, height = 1 }
        api.nvim_win_close(api.nvim_open_win(api.nvim_create_buf(false, true), true, config), true)
        vim.cmd.tabnew()
      ]])
      nvim:lua(ending)
      assert.is_true(nvim:get("api.nvim_win_is_valid(api.nvim_tabpage_get_win(1))"))
    end)
  end

  for _, command in ipairs({ "only", "botright 2split | wincmd p" }) do
    for _, position in ipairs({ "float", "bottom", "right" }) do
      it(
        ("shows a full-screen program as before: %s, after :%s"):format(position, command),
        function()
          nvim:cmd("set sidescrolloff=20 scrolloff=8 list listchars=eol:$ number signcolumn=yes")
          nvim:cmd(command)
          -- Neovim draws a terminal later, so the program answers a line to show that it has.
          nvim:write(
            "paint",
            [[trap 'echo >> resized' WINCH; set -- $(stty size); printf '\033[?1049h'
            for row in $(seq $1); do printf "\033[$row;1H%-$(($2 - 4))s|" "row $row"; done
            printf END; read line; printf '\033[1;1HROW'; read line]]
          )
          nvim:lua(
            "term = tt.open('stty -echo; exec sh paint', { win = { position = ... } })",
            position
          )
          nvim:prints("END")
          nvim:wait_mode("t")
          local before = table.concat(nvim:screen(), "\n", 1, 22)
          nvim:lua("term:hide()")
          nvim:wait_mode("n")
          nvim:lua("term:show()")
          nvim:type("<CR>")
          nvim:prints("ROW")
          assert.equal((before:gsub("row", "ROW", 1)), table.concat(nvim:screen(), "\n", 1, 22))
          assert.is_nil(nvim:read("resized"))
          nvim:lua("term:hide(); vim.cmd('enew | buffer 1')")
          assert.equal("yes", nvim:get("vim.wo.signcolumn"))
        end
      )
    end
  end

  it("keeps its options to itself", function()
    nvim:cmd("set number scrolloff=8")
    open("{ position = 'current', wo = { wrap = true, cursorline = true } }")
    assert.same({ false, true }, nvim:get("{ vim.wo.number, vim.wo.wrap }"))
    nvim:wait_mode("t")
    nvim:lua("term:hide()")
    nvim:settle()
    assert.same(
      { true, false, 8 },
      nvim:get("{ vim.wo.number, vim.wo.cursorline, vim.fn.eval('&scrolloff') }")
    )
  end)

  it("passes a file that is opened in it on to an editing window", function()
    nvim:write("a.txt", "1\n2\n3\n")
    for _, position in ipairs({ "bottom", "float" }) do
      nvim:lua("editing = api.nvim_get_current_win()")
      open(("{ position = %q }"):format(position))
      nvim:type([[<C-\><C-n>:edit +3 a.txt<CR>]])
      nvim:wait("api.nvim_get_current_win() == editing and vim.fn.line('.') == 3")
      assert.equal(position == "bottom", nvim:get("term:is_visible()"))
      assert.equal("n", nvim:mode())
      nvim:lua("term:close(); vim.cmd('enew | bwipeout a.txt')")
    end
  end)

  it("becomes an ordinary window for a file without fixbuf", function()
    open("{ position = 'bottom', fixbuf = false }")
    nvim:cmd("edit a.txt")
    nvim:wait("vim.w.snacks_win == nil and not term:is_visible()")
    nvim:lua("term:show()")
    assert.equal(3, nvim:windows())
  end)

  it("scrolls to what was printed while it was hidden", function()
    nvim:lua("term = tt.open('read x; seq 100; cat', { win = { enter = false } }):hide()")
    nvim:lua([[api.nvim_chan_send(vim.bo[term.buf].channel, "\r")]])
    nvim:prints("100")
    nvim:lua("term:show()")
    nvim:sees("100")
  end)
end)
