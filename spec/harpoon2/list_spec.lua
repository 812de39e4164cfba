local Child = require("spec.support.child")
local H = require("spec.harpoon2.support")

for _, name in ipairs({ "__harpoon_files", "named" }) do
  describe("the list " .. name, function()
    local nvim = Child.each(H.options())
    before_each(function()
      nvim:lua("list = harpoon:list(...); function item(value) return { value = value } end", name)
    end)

    -- Checks the list as it is, and as a new editor reads it.
    local function holds(expected)
      assert.same(expected, nvim:get("list:display()"))
      assert.same({ #expected, #expected }, nvim:get("{ list:length(), list._length }"))
      H.beside(nvim, function(other)
        assert.same(expected, H.shown(other, name))
      end)
    end

    it("adds into the first hole, and leaves one when it removes", function()
      H.record(nvim, "ADD", "REMOVE")
      nvim:lua("list:add(item('a')):add(item('b')):add(item('c')):add(item('d')):add(item('a'))")
      nvim:lua("list:remove(item('a')):remove_at(2):removeAt(4):remove_at(9):append(item('e'))")
      holds({ "e", "", "c" })
      assert.same(
        { "ADD 4 d", "REMOVE 1 a", "REMOVE 2 b", "REMOVE 4 d", "ADD 1 e" },
        nvim:get("vim.list_slice(events, 4)")
      )
      assert.same({ { value = "c" }, 3 }, nvim:get("{ list:get_by_value('c') }"))
      assert.matches("append%(%) is deprecated", nvim:notes()[1])
    end)

    it("prepends up to the first hole, and stores sparse slots and a clearing at once", function()
      nvim:lua("list:replace_at(12, item('z')); list:add(item('a')):prepend(item('b'))")
      holds({ "b", "a", "", "", "", "", "", "", "", "", "", "z" })
      nvim:lua("list:replace_at(1, item('z'))")
      holds({ "z", "a" })
      nvim:lua("list:clear()")
      holds({})
    end)

    it("sees direct edits of its items, and stores them with the next change", function()
      nvim:lua("list:add(item('a')):add(item('b')):add(item('c'))")
      nvim:lua("table.insert(list.items, 1, table.remove(list.items, 3)); table.remove(list.items)")
      assert.same({ 2, { "c", "a" } }, nvim:get("{ list._length, list:display() }"))
      nvim:lua("list:add(item('d'))")
      holds({ "c", "a", "d" })
    end)

    it("stores a new table of items and an edited item at exit", function()
      nvim:lua("list:replace_at(3, { value = 'a', context = { row = 1, col = 0 } })")
      nvim:lua("list.items = { list.items[3] }; list.items[1].context.row = 7")
      assert.same(
        { { value = "a", context = { row = 7, col = 0 } } },
        nvim:restart():lua("return harpoon:list(...).items", name)
      )
    end)

    it("gives back any item exactly", function()
      local items = {
        { value = "cd ../a/./b/ && make\n", context = { row = 1, col = 0 } },
        { value = "a", context = { row = 2, col = 1, label = "é" }, tags = { "x" } },
        { value = { 1, 2 } },
        { value = "caf\233", context = { row = 0, col = 0 } },
        { value = nvim.cwd .. "/b", context = { row = 3, col = 0 } },
      }
      nvim:lua("for _, item in ipairs(...) do list:add(item) end", items)
      assert.same(items, nvim:restart():lua("return harpoon:list(...).items", name))
    end)

    it("holds a file several times if `equals` allows it", function()
      local BY_LINE = [[harpoon:setup({ default = {
        equals = function(a, b) return a.value == b.value and a.context.row == b.context.row end,
        display = function(item) return item.value .. ":" .. item.context.row end,
        BufLeave = function() end,
      } })]]
      nvim:write("a", ("line\n"):rep(9))
      nvim:lua(BY_LINE .. "vim.cmd.edit('a')")
      nvim:lua("for _, row in ipairs({ 2, 5, 2, 7 }) do vim.fn.cursor(row, 1); list:add() end")
      nvim:lua("list:remove_at(1); vim.cmd('9 | enew')")
      nvim:restart():lua(BY_LINE)
      assert.same({ "", "a:5", "a:7" }, H.shown(nvim, name))
    end)

    it("refuses what cannot be stored, and stays as it was", function()
      nvim:lua("list:add(item('a'))")
      assert.matches(
        "^tiny%-term: item 2 cannot be stored: ",
        nvim:fails("list:add({ run = print })")
      )
      assert.matches("over the limit of 65536$", nvim:fails("list:add(item(('x'):rep(70000)))"))
      assert.matches("from 1 to 1000, got 0$", nvim:fails("list:replace_at(0, item('b'))"))
      nvim:lua("list.items[2] = { value = 'b', run = print }; list:remove_at(2)")
      holds({ "a" })
    end)

    it("does not add a buffer that has no name", function()
      nvim:lua("list:add():prepend():replace_at(2)")
      holds({})
      assert.equal("tiny-term: there is no file name to mark", nvim:notes()[1])
    end)

    it("with `encode = false` holds anything and stores nothing", function()
      nvim:lua("harpoon:setup({ [...] = { encode = false } })", name)
      nvim:lua("list:add({ value = 'a', run = print }); harpoon:sync()")
      assert.same({ "a" }, nvim:get("list:display()"))
      assert.same({}, H.shown(nvim:restart(), name))
    end)
  end)
end

describe("the default list", function()
  local nvim = Child.each(H.options())

  it("is the marks of Harpoon 1 and of :TinyTermMark, in the table that callers hold", function()
    H.listed(nvim, "a")
    H.record(nvim, "LIST_CHANGE")
    nvim:lua("items, changes = harpoon:list().items, 0; first = items[1]")
    nvim:lua("mark.on('changed', function() changes = changes + 1 end)")
    nvim:cmd("TinyTermMark add b")
    nvim:lua("mark.set_mark_list({ 'b', 'a' })")
    assert.is_true(nvim:get("items[1].value == 'b' and items[2] == first"))
    nvim:lua("harpoon:list():remove_at(1)")
    assert.same({ "", "a" }, H.files(nvim))
    assert.same({ 3, { "LIST_CHANGE", "LIST_CHANGE" } }, nvim:get("{ changes, events }"))
  end)

  it("follows a rename, also with an item that holds more than a cursor", function()
    nvim:write("a", "")
    nvim:lua("harpoon:list():add({ value = 'a', label = 'mine' })")
    nvim:cmd("edit a | silent saveas b")
    assert.same(
      { "b", "mine" },
      nvim:restart():lua([[
      local item = harpoon:list():get(1)
      return { item.value, item.label }
    ]])
    )
  end)

  it("refuses a terminal, which a named list may hold", function()
    nvim:lua("vim.cmd.terminal(); harpoon:list():add(); harpoon:list('terminals'):add()")
    assert.same({ "tiny-term: a terminal cannot be marked" }, nvim:notes())
    assert.same({ 0, 1 }, { #H.shown(nvim), #H.shown(nvim, "terminals") })
  end)
end)
