local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe("going to a mark", function()
  local nvim = Child.each(H.options())

  it("goes round in both directions, over gaps", function()
    nvim:lua("ui.nav_next(); ui.nav_prev(); ui.nav_file(1)")
    H.marked(nvim, "a", "b", "c")
    nvim:lua("mark.rm_file('b')")
    local visited = {}
    for _, step in ipairs({ "prev()", "prev()", "prev()", "next()", "file(2)", "file('c')" }) do
      nvim:lua("ui.nav_" .. step)
      table.insert(visited, H.position(nvim)[1])
    end
    assert.same({ "c", "a", "c", "a", "a", "c" }, visited)
    assert.same({ 2, "c" }, nvim:get("{ #vim.fn.getbufinfo({ buflisted = 1 }), vim.fn.bufname() }"))
  end)

  it("opens every name literally, also after a restart", function()
    local names = {
      "app/[id]/50% #1.tsx",
      "a/x.lua",
      "x.lua",
      "$HOME/`id`|*",
      "+1 -x",
      "./~lock",
      "two\nlines",
    }
    if vim.uv.os_uname().sysname == "Linux" then
      table.insert(names, "caf\233.txt")
    end
    for _, name in ipairs(names) do
      nvim:lua("mark.add_file(...)", nvim:write(name, #name .. "\n"))
    end
    nvim:restart()
    assert.same(names, H.files(nvim))
    for index, name in ipairs(names) do
      nvim:lua("ui.nav_file(...)", index)
      assert.same(
        { { tostring(#name) }, "M" .. index },
        { nvim:lines(), nvim:get("mark.status()") }
      )
    end
  end)

  it("keeps a link's name, and knows its file under any other", function()
    local outside = Child.tempdir() .. "/real"
    H.write(outside, "1\n2\n")
    assert(vim.uv.fs_symlink(outside, nvim.cwd .. "/link"))
    nvim:lua("mark.add_file('link'); mark.add_file(...); vim.cmd.edit(...)", outside)
    assert.same({ "link" }, H.files(nvim))
    assert.equal("M1", nvim:get("mark.status()"))
    nvim:type("j:bwipeout<CR>:lua ui.nav_file(1)<CR>")
    assert.same({ "link", 2, 0 }, H.position(nvim))
  end)

  it("returns to the exact cursor after a delete and after a restart", function()
    H.marked(nvim, "a")
    nvim:type(":lua ui.nav_file(1)<CR>5G8|:bdelete<CR>:lua ui.nav_file(1)<CR>")
    assert.same({ "a", 5, 7 }, H.position(nvim))
    nvim:type("jl")
    assert.same({ "a", 6, 8 }, H.position(nvim))
    nvim:restart():lua("ui.nav_file(1)")
    assert.same({ "a", 6, 8 }, H.position(nvim))
  end)

  it("returns to it in a buffer that was loaded unseen, and with 'startofline'", function()
    H.marked(nvim, "a", "b")
    nvim:lua("mark.set_mark_list({ { filename = 'a', row = 4, col = 9 }, 'b' })")
    nvim:lua("vim.o.startofline = true; vim.fn.bufload(vim.fn.bufadd('a')); ui.nav_file(1)")
    assert.same({ "a", 4, 9 }, H.position(nvim))
    nvim:lua("ui.nav_file(2); ui.nav_file(1)")
    assert.same({ "a", 4, 9 }, H.position(nvim))
  end)

  it("clamps the cursor to a file that shrank", function()
    nvim:write("a", "one\ntwé\n")
    nvim:lua(
      "mark.set_mark_list({ { filename = 'a', row = 2 ^ 32 - 1, col = 2 ^ 32 - 1 } }); ui.nav_file(1)"
    )
    assert.same({ "a", 2, 2 }, H.position(nvim))
  end)

  it("stores a cursor soon after a switch, and at once when asked", function()
    H.marked(nvim, "a", "b")
    local function stored_row(index)
      return vim.json.decode(H.read(H.store(nvim))).marks[index].row
    end
    nvim:type(":lua ui.nav_file(2)<CR>7G:lua mark.store_offset()<CR>")
    assert.equal(7, stored_row(2))
    nvim:type("9G:lua ui.nav_file(1)<CR>")
    Child.poll(function()
      return stored_row(2) == 9
    end, "the cursor to be stored")
  end)

  it("passes on Vim's refusal to leave a changed buffer", function()
    H.marked(nvim, "a")
    nvim:type(":set nohidden<CR>itext<Esc>")
    assert.matches("^tiny%-term: E37: No write", nvim:fails("ui.nav_file(1)"))
    assert.same({ "text" }, nvim:lines())
  end)

  for answer, expected in pairs({ o = { "a", 3, 0 }, q = { "b", 1, 0 } }) do
    it("asks about a swap file, and obeys " .. answer, function()
      H.marked(nvim, "a", "b")
      nvim:lua("mark.set_mark_list({ { filename = 'a', row = 3 }, 'b' }); ui.nav_file(2)")
      H.beside(nvim, function(other)
        other:cmd("set updatecount=1 | edit a | call setline(1, 'unsaved') | preserve")
        other:kill()
      end)
      nvim:api("ui_attach", 80, 40, vim.empty_dict()) -- With no screen, Neovim does not ask.
      nvim:type(":set updatecount=1 nomore<CR>:lua ui.nav_file(1)<CR>")
      Child.poll(function()
        return nvim:mode() == "r?"
      end, "the prompt")
      nvim:type(answer .. "<Esc>")
      assert.same(expected, H.position(nvim))
      assert.equal(answer == "o", nvim:get("vim.bo.readonly"))
    end)
  end
end)
