local Child = require("spec.support.child")
local H = require("spec.marks.support")

local SAMPLE = H.read(Child.root .. "/spec/marks/samples/store-v1.json")

describe("the store", function()
  local nvim = Child.each(H.options())

  local function stored_files()
    local marks = vim.json.decode(H.read(H.store(nvim))).marks
    return vim.tbl_map(function(mark)
      return mark.file
    end, marks)
  end

  it("opens the sample of version 1", function()
    H.write(H.store(nvim), SAMPLE)
    nvim:lua("harpoon.setup({ term = { cmds = { 'make', 'cargo test' } } })")
    assert.same(
      { "src/main.rs", "", "app/[id]/café.tsx", "caf\233.txt", "/etc/hosts" },
      H.files(nvim)
    )
    assert.same(
      { filename = "src/main.rs", row = 12, col = 4 },
      nvim:get("mark.get_marked_file(1)")
    )
    assert.same({ "cargo test", "date +%s\n" }, H.cmds(nvim))
    H.git(nvim.cwd, "init", "--initial-branch=fix/login")
    nvim:lua("harpoon.setup({ mark_branch = true })")
    assert.same({ "src/login.rs" }, H.files(nvim))
  end)

  it("keeps all that eight editors add at once", function()
    local editors = { nvim }
    for number = 2, 8 do
      editors[number] = Child.start(H.options({ cwd = nvim.cwd, home = nvim.home }))
    end
    for number, editor in ipairs(editors) do
      editor:type(
        (":lua for n = 1, 25 do mark.add_file('%d-' .. n) end done = true<CR>"):format(number)
      )
    end
    for _, editor in ipairs(editors) do
      editor:wait("done")
    end
    for number = 2, 8 do
      editors[number]:stop()
    end
    assert.equal(200, #H.files(nvim:restart()))
    assert.is_false(vim.list_contains(H.files(nvim), ""))
  end)

  it("holds the old list or the new after kill -9", function()
    local lists = { vim.fn.map(vim.fn.range(300), "'a' .. v:val"), { "b" } }
    local store = H.store(nvim)
    for round = 1, 5 do
      H.beside(nvim, function(writer)
        writer:lua("lists = ...; mark.set_mark_list(lists[1])", lists)
        writer:type(
          ":lua while true do mark.set_mark_list(lists[2]) mark.set_mark_list(lists[1]) end<CR>"
        )
        local changes, last = 0, H.read(store)
        Child.poll(function()
          local now = H.read(store)
          assert.is_table(vim.json.decode(now))
          changes, last = changes + (now == last and 0 or 1), now
          return changes >= round
        end, "the writer to write")
        writer:kill()
      end)
      local found = H.files(nvim)
      assert.same(lists[#found == 1 and 2 or 1], found)
    end
    nvim:lua("mark.clear_all()")
    assert.same({ {}, {} }, { stored_files(), nvim:notes() })
  end)

  it("shows another editor's change in the very next status", function()
    nvim:cmd("edit a")
    assert.equal("", nvim:get("mark.status()"))
    H.beside(nvim, function(other)
      other:lua("mark.set_mark_list({ 'b', 'a' })")
    end)
    assert.equal("M2", nvim:get("mark.status()"))
  end)

  it("is not written when nothing changed", function()
    local store = H.store(nvim)
    nvim:lua("mark.clear_all(); harpoon.save(); vim.cmd('edit x | edit y')")
    nvim:restart()
    assert.is_nil(vim.uv.fs_stat(vim.fs.dirname(store)))

    H.marked(nvim, "a", "b")
    assert(vim.uv.fs_utime(store, 1, 1))
    nvim:lua([[
      ui.nav_file(1); ui.nav_next(); mark.add_file(); mark.store_offset(); harpoon.save()
      ui.toggle_quick_menu(); vim.cmd.write(); ui.toggle_quick_menu()
    ]])
    nvim:restart()
    assert.equal(1, vim.uv.fs_stat(store).mtime.sec)
  end)

  it("with save_on_change off is written only by save(), over others' changes", function()
    nvim:lua(
      "harpoon.setup({ save_on_change = false }); mark.add_file('mine'); tmux.add_cmd('make')"
    )
    H.beside(nvim, function(other)
      other:lua("mark.add_file('theirs')")
    end)
    assert.same({ "theirs" }, stored_files())
    nvim:lua("harpoon.save(); mark.add_file('unsaved')")
    assert.same({ { "theirs", "mine" }, { "make" } }, { H.files(nvim:restart()), H.cmds(nvim) })
  end)

  it("says that it cannot write, and catches up when it can", function()
    H.marked(nvim, "a")
    assert(vim.uv.fs_chmod(H.store(nvim), tonumber("400", 8)))
    H.marked(nvim, "b")
    assert.matches(
      "^tiny%-term: cannot write .*read%-only; changes stay in this editor",
      nvim:notes()[1]
    )
    assert.same({ { "a" }, { "a", "b" } }, { stored_files(), H.files(nvim) })
    assert(vim.uv.fs_chmod(H.store(nvim), tonumber("600", 8)))
    assert.same({ "a", "b" }, H.files(nvim:restart()))
  end)

  it("sets a damaged file aside and says so once", function()
    local store, damage = H.store(nvim), SAMPLE:sub(1, 90)
    H.write(store, damage)
    nvim:lua("mark.status(); mark.status(); mark.add_file('a')")
    nvim:wait("#notes > 0")
    assert.equal(1, #nvim:notes())
    assert.equal(damage, H.read(nvim:notes()[1]:match("was damaged %(EOF.*kept as (.*)")))
    assert.same({ { "a" }, {} }, { H.files(nvim:restart()), nvim:notes() })
  end)

  it("does not write to a file of a newer version", function()
    local newer = '{ "version": 2, "marks": [{ "file": "a" }] }'
    H.write(H.store(nvim), newer)
    nvim:lua("mark.add_file('b')")
    assert.same({ "a", "b" }, H.files(nvim))
    assert.matches("has version 2 of the format and is left alone", nvim:notes()[1])
    assert.equal(newer, H.read(H.store(nvim:restart())))
  end)

  it("reads a file that was edited on Windows, and keeps its unknown fields", function()
    local text = '{\r\n"note": "é",\r\n"marks": [{ "file": "é", "tag": 1 }]\r\n}\r\n'
    for _, saved in ipairs({
      "\239\187\191" .. text,
      "\255\254" .. vim.iconv(text, "utf-8", "utf-16le"),
    }) do
      H.write(H.store(nvim), saved)
      nvim:lua("mark.set_mark_list({ 'b', 'é' })")
      local stored = vim.json.decode(H.read(H.store(nvim)))
      assert.same(
        { "é", { file = "é", row = 1, col = 0, tag = 1 } },
        { stored.note, stored.marks[2] }
      )
    end
  end)

  it("holds no settings", function()
    nvim:lua("harpoon.setup({ enter_on_sendcmd = true, term = { cmds = { 'preset' } } })")
    nvim:lua("tmux.add_cmd('mine')")
    assert.same({ "preset", "mine" }, H.cmds(nvim))
    local expected = { version = 1, root = nvim.cwd, marks = {}, cmds = { "mine" } }
    assert.same(expected, vim.json.decode(H.read(H.store(nvim))))
  end)
end)
