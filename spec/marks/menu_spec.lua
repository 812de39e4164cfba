local Child = require("spec.support.child")
local H = require("spec.marks.support")

local OPEN = ":lua ui.toggle_quick_menu()<CR>"

describe("the menu of marks", function()
  local nvim = Child.each(H.options())
  before_each(function()
    H.marked(nvim, "a", "b", "c")
  end)

  local function closed()
    nvim:wait("#vim.api.nvim_tabpage_list_wins(0) == 1 and vim.fn.bufnr('harpoon-menu') == -1")
  end

  it("starts on the current file, shows gaps and flags missing files", function()
    nvim:lua("mark.add_file('gone'); mark.rm_file('a'); ui.nav_file(3)")
    nvim:type(OPEN)
    assert.same({ "(empty)", "b", "c", "gone" }, nvim:lines())
    assert.equal(3, nvim:get("vim.fn.line('.')"))
    nvim:sees("4 gone (missing)")
    assert.equal(1, select(2, nvim:screen_text():gsub("missing", "")))
    nvim:type("Ax")
    nvim:sees("3 cx (missing)")
  end)

  it("reorders, deletes and adds, and a moved line keeps its cursor", function()
    nvim:lua("mark.set_mark_list({ { filename = 'a', row = 5, col = 3 }, 'b', 'c' })")
    nvim:type(OPEN .. "dd")
    nvim:wait("mark.get_length() == 2")
    nvim:type("jpggddGo<CR>./d<Esc>q")
    closed()
    assert.same({ "c", "a", "d" }, H.files(nvim:restart()))
    assert.same({ filename = "a", row = 5, col = 3 }, nvim:get("mark.get_marked_file(2)"))
  end)

  it("moves a line that is copied before it is deleted", function()
    nvim:type(OPEN .. "yyGp:write<CR>")
    assert.same({ "a", "b", "c" }, H.files(nvim))
    nvim:type("ggddq")
    assert.same({ "b", "c", "a" }, H.files(nvim))
  end)

  it("is left by q, Escape, a toggle, :quit, :close, :bdelete or another window", function()
    for _, leave in ipairs({ "q", "<Esc>", OPEN, ":quit<CR>", "<C-w>c", ":bdelete!<CR>", "<C-w>w" }) do
      nvim:lua("mark.set_mark_list({ 'a', 'b' })")
      nvim:type(OPEN .. "dd" .. leave)
      closed()
      assert.same({ "b" }, H.files(nvim), leave)
    end
  end)

  it("is not emptied by undo or by :edit!", function()
    nvim:type(OPEN .. "uu:edit!<CR>q")
    closed()
    assert.same({ "a", "b", "c" }, H.files(nvim))
  end)

  it("with save_on_change off takes edits at :write, or at a toggle if so set", function()
    nvim:lua("harpoon.setup({ save_on_change = false })")
    nvim:type(OPEN .. "ddq")
    assert.same({ "a", "b", "c" }, H.files(nvim))
    nvim:type(OPEN .. "dd:write<CR>ddq")
    assert.same({ "b", "c" }, H.files(nvim))
    nvim:lua("harpoon.setup({ save_on_change = false, save_on_toggle = true })")
    nvim:type(OPEN .. "ddq")
    assert.same({ "c" }, H.files(nvim))
  end)

  for key, layout in pairs({
    ["<CR>"] = { "leaf", 1 },
    ["<C-v>"] = { "row", 1 },
    ["<C-x>"] = { "col", 1 },
    ["<C-t>"] = { "leaf", 2 },
  }) do
    it("opens the line's file at its cursor with " .. key, function()
      nvim:write("50% #1", "1\n2 2\n")
      nvim:lua("mark.set_mark_list({ 'a', { filename = '50% #1', row = 2, col = 2 } })")
      nvim:type(OPEN .. "O<Esc>G" .. key)
      assert.same({ "50% #1", 2, 2 }, H.position(nvim))
      assert.same(layout, nvim:get("{ vim.fn.winlayout()[1], vim.fn.tabpagenr() }"))
    end)
  end

  it("gives way to a jump from the user's own key", function()
    nvim:cmd("autocmd FileType harpoon nnoremap <buffer> q <Cmd>lua ui.nav_file(2)<CR>")
    nvim:type(OPEN .. "q")
    closed()
    assert.same({ "b", 1, 0 }, H.position(nvim))
  end)

  it("keeps what another editor changed meanwhile", function()
    nvim:type(OPEN)
    H.beside(nvim, function(other)
      other:lua("mark.add_file('theirs'); mark.rm_file('b')")
    end)
    nvim:type("Gddggp:write<CR>omine<Esc>q")
    assert.same({ "a", "c", "mine", "theirs" }, H.files(nvim))
  end)

  it("saves to the list that it opened on", function()
    nvim:type(OPEN .. ":cd " .. Child.tempdir() .. "<CR>ddq")
    assert.same({}, H.files(nvim))
    assert.same({ "b", "c" }, H.files(nvim:restart()))
  end)

  it("keeps names that a line cannot show as they are", function()
    local names = { "(empty)", "two\nlines", "end ", "caf\233" }
    nvim:lua("mark.set_mark_list(...)", names)
    nvim:type(OPEN .. "oz<Esc>q")
    table.insert(names, 2, "z")
    assert.same(names, H.files(nvim))
  end)

  it("stays open, with the list untouched, when it holds too much", function()
    nvim:type(OPEN .. "yy1000pq")
    assert.equal("tiny-term: the number of marks (1003) is over the limit of 1000", nvim:notes()[1])
    assert.equal("harpoon", nvim:get("vim.bo.filetype"))
    assert.same({ "a", "b", "c" }, H.files(nvim))
  end)

  it("refuses to be written to a file", function()
    nvim:lua("harpoon.setup({ save_on_change = false })")
    nvim:type(OPEN .. "dd:write list.txt<CR>q")
    assert.same({ "tiny-term: a menu cannot be written to a file" }, nvim:notes())
    assert.same({ "a", "b", "c" }, H.files(nvim))
  end)

  it("stays in the middle of a screen that is resized", function()
    nvim:type(OPEN .. ":set columns=120 lines=41<CR>")
    local config = nvim:api("win_get_config", 0)
    assert.same({ 14, 29, 60 }, { config.row, config.col, config.width })
    nvim:type(":set columns=40<CR>")
    assert.equal(38, nvim:api("win_get_width", 0))
    assert.is_true(nvim:get("vim.wo.number"))
  end)

  it("takes its size and border from the settings, within the screen", function()
    local borderchars = { "t", "r", "b", "l", "1", "2", "3", "4" }
    nvim:lua(
      "harpoon.setup({ menu = ... })",
      { width = 500, height = 4.5, borderchars = borderchars }
    )
    nvim:type(OPEN)
    local top = nvim:sees("t Marks t")
    assert.equal("4" .. ("b"):rep(78) .. "3", nvim:screen()[top + 6])
  end)
end)

describe("the menu of commands", function()
  local nvim = Child.each(H.options())
  local OPEN_CMDS = ":TinyTermMark cmds<CR>"

  it("edits the saved commands, and keeps another editor's", function()
    nvim:lua("require('harpoon.term').set_cmd_list({ 'make', 'ls\\n', 'old' })")
    nvim:type(OPEN_CMDS)
    nvim:sees("2 ls^@")
    H.beside(nvim, function(other)
      other:lua("tmux.add_cmd('theirs')")
    end)
    nvim:type("ddp:write<CR>Gccdate +%s<Esc>q")
    assert.same({ "ls\n", "make", "theirs", "date +%s" }, H.cmds(nvim))
  end)

  it("asks for a terminal, and sends nothing on Escape or a bad answer", function()
    nvim:lua("tmux.add_cmd('make')")
    nvim:type(OPEN_CMDS .. "<CR><Esc>" .. OPEN_CMDS .. "<CR>two<CR>")
    nvim:wait("#notes > 0")
    assert.same({ 'tiny-term: expected the number of a terminal, got "two"' }, nvim:notes())
    assert.equal(1, nvim:get("#vim.api.nvim_list_bufs()"))
  end)
end)
