local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe("harpoon.mark", function()
  local nvim = Child.each(H.options())

  it("marks the current buffer once, with its cursor", function()
    nvim:write("a.lua", "one\ntwo words\n")
    nvim:type(":edit a.lua<CR>jw:lua mark.add_file()<CR>gg:lua mark.add_file()<CR>")
    assert.same({ filename = "a.lua", row = 2, col = 4 }, nvim:get("mark.get_marked_file(1)"))
    assert.same(
      { "M1", 1, 1 },
      nvim:get("{ mark.status(), mark.get_current_index(), mark.get_length() }")
    )
  end)

  it("takes a number for a buffer, and gives each file its own cursor", function()
    nvim:write("a", "1\n2\n3\n")
    nvim:write("b", "1\n2\n3\n")
    nvim:type(":edit a<CR>j:edit b<CR>G")
    nvim:lua("mark.add_file('new'); mark.add_file(1); mark.add_file('b')")
    assert.same(
      { 1, 2, 3 },
      nvim:get("vim.tbl_map(function(i) return mark.get_marked_file(i).row end, { 1, 2, 3 })")
    )
    assert.equal("M2", nvim:get("mark.status(1)"))
    nvim:lua("mark.rm_file(1)")
    assert.same({ "new", "", "b" }, H.files(nvim))
  end)

  it("leaves a gap, fills it first, and drops gaps at the end", function()
    H.marked(nvim, "a", "b", "c")
    nvim:lua("mark.rm_file('b'); mark.rm_file('never marked')")
    assert.same(
      { true, false, false, false },
      nvim:get(
        "{ mark.valid_index(1), mark.valid_index(2), mark.valid_index(4), mark.valid_index() }"
      )
    )
    H.marked(nvim, "d")
    assert.same({ "a", "d", "c" }, H.files(nvim))
    nvim:lua("mark.rm_file('d'); mark.rm_file('c')")
    assert.same({ "a" }, H.files(nvim))
  end)

  it("toggles, and says which way", function()
    assert.equal("Mark added", nvim:cmd("lua mark.toggle_file('a')"))
    assert.equal("Mark removed", nvim:cmd("lua mark.toggle_file('a')"))
    assert.same({}, H.files(nvim))
  end)

  it("moves the current file to a slot", function()
    H.marked(nvim, "a", "b")
    nvim:lua("ui.nav_file(1); mark.set_current_at(4)")
    assert.same({ "", "b", "", "a" }, H.files(nvim))
    nvim:lua("mark.set_current_at(2)")
    assert.same({ "", "a" }, H.files(nvim))
  end)

  it("finds a mark by index or by any spelling of its name", function()
    H.marked(nvim, "a/x.lua", "x.lua")
    for _, name in ipairs({ "x.lua", "./x.lua", "a/../x.lua", nvim.cwd .. "/x.lua" }) do
      assert.equal(2, nvim:get("mark.get_index_of(...)", name))
      assert.equal("x.lua", nvim:get("mark.get_marked_file(...).filename", name))
    end
    assert.equal(2, nvim:get("mark.get_index_of(2)"))
    assert.equal("a/x.lua", nvim:get("mark.get_marked_file_name(1)"))
    for _, absent in ipairs({ 0, -1, 1.5, 3, 2 ^ 40, "x", ".lua", "" }) do
      assert.same({}, nvim:get("{ mark.get_index_of(...), mark.get_marked_file(...) }", absent))
    end
  end)

  it("replaces the list, and a bare name keeps its cursor", function()
    nvim:lua("mark.set_mark_list({ { filename = 'a', row = 7, col = 2 }, 'b' })")
    nvim:lua("mark.set_mark_list({ 'c', [3] = 'a', [4] = 'c', [5] = '' })")
    assert.same({ "c", "", "a", "", "" }, H.files(nvim))
    assert.same({ filename = "a", row = 7, col = 2 }, nvim:get("mark.get_marked_file(3)"))
    nvim:lua("mark.remove_empty_tail()")
    assert.equal(3, nvim:get("mark.get_length()"))
    nvim:lua("mark.clear_all()")
    assert.same({}, H.files(nvim:restart()))
  end)

  it("fills the quickfix list with true positions, past a gap", function()
    H.marked(nvim, "a", "b", "c")
    nvim:lua("mark.set_mark_list({ 'a', '', { filename = 'c', row = 9, col = 7 } })")
    nvim:lua("mark.to_quickfix_list()")
    nvim:sees("3: c")
    nvim:type("j<CR>")
    assert.same({ "c", 9, 7 }, H.position(nvim))
  end)

  it("tells every listener of a change, and of nothing else", function()
    nvim:lua([[
      seen = {}
      mark.on("changed", function() error("mine", 0) end)
      mark.on("changed", function() table.insert(seen, mark.get_length()) end)
      mark.add_file("a"); mark.add_file("a"); mark.rm_file("b"); mark.clear_all()
    ]])
    assert.same({ 1, 0 }, nvim:get("seen"))
    assert.same({ "tiny-term: mine", "tiny-term: mine" }, nvim:notes())
  end)

  it("refuses an excluded filetype and the menu", function()
    nvim:lua("harpoon.setup({ excluded_filetypes = { 'lua' } }); vim.cmd.edit('a.lua')")
    for _, call in ipairs({
      "add_file()",
      "set_current_at(1)",
      "toggle_file()",
      "add_file('b.lua')",
    }) do
      assert.equal(
        'tiny-term: filetype "lua" is in excluded_filetypes',
        nvim:fails("mark." .. call)
      )
    end
    nvim:lua("ui.toggle_quick_menu()")
    assert.equal("tiny-term: a menu cannot be marked", nvim:fails("mark.add_file()"))
  end)

  it("names the cause of bad input and keeps the list", function()
    H.marked(nvim, "a")
    assert.equal("tiny-term: there is no file name to mark", nvim:fails("mark.add_file()"))
    nvim:cmd("edit b")
    for call, message in pairs({
      ["add_file(99)"] = "there is no buffer 99",
      ["add_file(true)"] = "expected a file name or a buffer number, got true",
      ["add_file(('x'):rep(5000))"] = "the length of a file name (5000) is over the limit of 4096",
      ["get_index_of()"] = "expected a file name or an index, got nil",
      ["set_current_at(0)"] = "index: expected a whole number from 1 to 1000, got 0",
      ["set_current_at(1e9)"] = "index: expected a whole number from 1 to 1000, got 1000000000",
      ["set_mark_list()"] = "list: expected a table, got nil",
      ["set_mark_list({ 'b', 7 })"] = "mark: expected a string, got 7",
      ["set_mark_list({ {} })"] = "filename: expected a string, got nil",
      ["set_mark_list({ { filename = 'b', row = -1 } })"] = "row: expected a whole number from 0, got -1",
      ["on('saved', print)"] = 'event: expected "changed", got "saved"',
    }) do
      assert.equal("tiny-term: " .. message, nvim:fails("mark." .. call))
    end
    assert.same({ "a" }, H.files(nvim))
  end)
end)

describe("the native MarkList", function()
  local nvim = Child.each()

  it("works with no other module", function()
    nvim:lua("list = require('tiny_term_native').MarkList.new()")
    assert.same({ 1, 2, 1 }, nvim:get("{ list:add('a', 3, 4), list:add('\\255'), list:add('a') }"))
    nvim:lua("list:set(5, 'c')")
    assert.same({ filename = "a", row = 3, col = 4 }, nvim:get("list:get(1)"))
    assert.same({ 2, 5, 5 }, nvim:get("{ list:remove('\\255'), list:index_of('c'), #list }"))
    assert.same(
      { 5, 1, 1, 5 },
      nvim:get("{ list:next(1), list:next(5), list:next(), list:prev() }")
    )
    assert.is_nil(nvim:get("list:get(2)"))
    assert.equal("tiny-term: file: expected a string, got nil", nvim:fails("list:add()"))
    assert.equal(0, nvim:lua("list:clear(); return #list"))
  end)
end)
