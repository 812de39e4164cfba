local Child = require("spec.support.child")
local H = require("spec.harpoon2.support")

local function keyed(key)
  return ("harpoon:setup({ settings = { key = function() return %q end } })"):format(key)
end

describe("the stored lists", function()
  local nvim = Child.each(H.options())

  it("open from the sample that has named lists and custom items", function()
    H.write(H.store(nvim), H.read(Child.root .. "/spec/marks/samples/store-v1-lists.json"))
    assert.same({
      { value = "src/main.rs", context = { row = 12, col = 4 } },
      { value = "src/main.rs", context = { row = 80, col = 0 } },
      { value = "README.md", context = { row = 3, col = 0, label = "intro" } },
    }, nvim:get("harpoon:list().items"))
    assert.same({ "", "make" }, H.shown(nvim, "cmd"))
    assert.same({ "src/main.rs", "", "README.md" }, H.files(nvim))
  end)

  it("are not written for lists that are only looked at", function()
    local store = H.store(nvim)
    nvim:lua("harpoon:list(); harpoon:list('named'); harpoon:sync(); vim.cmd('edit a | edit b')")
    nvim:restart()
    assert.is_nil(vim.uv.fs_stat(store))
  end)

  it("belong to the working directory, while a list that is held stays with its own", function()
    H.listed(nvim, "a", "sub/b")
    nvim:lua(
      "held = harpoon:list(); harpoon:list('named'):add({ value = 'top' }); vim.cmd.cd('sub')"
    )
    assert.same({ {}, {} }, { H.shown(nvim), H.shown(nvim, "named") })
    nvim:lua("vim.cmd.edit('c'); held:add(); harpoon:list():add(); vim.cmd.cd('..')")
    assert.is_true(nvim:get("harpoon:list() == held"))
    assert.same({ "a", "sub/b", "sub/c" }, H.shown(nvim:restart()))
    assert.same({ "top" }, H.shown(nvim, "named"))
    nvim:cmd("cd sub")
    assert.same({ "c" }, H.shown(nvim))
  end)

  it("under a key that is a folder are its marks, from any directory", function()
    H.listed(nvim, "a", "sub/b")
    nvim:lua(keyed(nvim.cwd) .. "vim.cmd.cd('sub')")
    assert.same({ nvim.cwd .. "/a", "b" }, H.shown(nvim))
    nvim:cmd("TinyTermMark add c")
    assert.same({ "a", "sub/b", "sub/c" }, H.shown(nvim:restart()))
  end)

  it("under any other key are read back, in another checkout too", function()
    local KEY, absolute = keyed("git@example.com:shop.git"), nvim.cwd .. "/here"
    nvim:lua(KEY .. "harpoon:list('named'):add({ value = 'x' })")
    H.listed(nvim, "a")
    nvim:lua("harpoon:list():add({ value = ..., context = { row = 1, col = 0 } })", absolute)
    assert.same({}, H.shown(nvim:restart()))
    nvim:lua(KEY .. "vim.cmd.cd(...)", Child.tempdir())
    assert.same({ { "a", absolute }, { "x" } }, { H.shown(nvim), H.shown(nvim, "named") })
    assert.same({ "a", absolute }, H.files(nvim))
  end)

  it("follow a key that changes, and the branch with mark_branch", function()
    nvim:lua("key = 'one'; harpoon:setup({ settings = { key = function() return key end } })")
    H.listed(nvim, "a")
    nvim:lua("key = 'two'")
    assert.same({ {}, {} }, { H.shown(nvim), H.files(nvim) })
    H.git(nvim.cwd, "init", "--initial-branch=main")
    nvim:lua("key = nil; harpoon.setup({ mark_branch = true })")
    H.listed(nvim, "b")
    H.git(nvim.cwd, "switch", "--create=topic")
    assert.same({}, H.shown(nvim))
    H.git(nvim.cwd, "symbolic-ref", "HEAD", "refs/heads/main")
    assert.same({ "b" }, H.shown(nvim))
  end)

  for _, name in ipairs({ "__harpoon_files", "named" }) do
    it("keep all that four editors add to " .. name .. " at once, under one value too", function()
      local editors = { nvim }
      for number = 2, 4 do
        editors[number] = Child.start(H.options({ cwd = nvim.cwd, home = nvim.home }))
      end
      for number, editor in ipairs(editors) do
        editor:lua(
          [[
            local name, number = ...
            harpoon:setup({ default = { equals = vim.deep_equal } })
            vim.schedule(function()
              for row = 1, 20 do
                harpoon:list(name):add({ value = "a", context = { row = row, col = number } })
              end
              done = true
            end)
          ]],
          name,
          number
        )
      end
      for _, editor in ipairs(editors) do
        editor:wait("done")
      end
      for number = 2, 4 do
        editors[number]:stop()
      end
      local seen = {}
      for _, item in pairs(nvim:restart():lua("return harpoon:list(...).items", name)) do
        seen[item.context.row .. ":" .. item.context.col] = true
      end
      assert.same({ 80, 80 }, { vim.tbl_count(seen), #H.shown(nvim, name) })
    end)

    it("merge a direct edit of " .. name .. " with another editor's changes", function()
      nvim:lua("list = harpoon:list(...):add({ value = 'a' }):add({ value = 'b', n = 1 })", name)
      H.beside(nvim, function(other)
        other:lua(
          "local list = harpoon:list(...); list.items[2].n = 2; list:add({ value = 'c' })",
          name
        )
      end)
      nvim:lua("table.remove(list.items, 1)")
      assert.same(
        { { value = "b", n = 2 }, { value = "c" } },
        nvim:restart():lua("return harpoon:list(...).items", name)
      )
    end)

    it("keep every change to " .. name .. " that returned before kill -9", function()
      H.beside(nvim, function(writer)
        writer:lua("list = harpoon:list(...)", name)
        writer:type(
          ":lua for n = 1, 999 do list:add({ value = 'v' .. n, n = n }); "
            .. "vim.fn.writefile({ '' }, 'done', 'a') end<CR>"
        )
        Child.poll(function()
          return #(nvim:read("done") or "") >= 5
        end, "the writer to add items")
        writer:kill()
      end)
      local items = nvim:lua("return harpoon:list(...).items", name)
      assert.is_true(#items >= #nvim:read("done"))
      assert.same({ { value = "v" .. #items, n = #items }, {} }, { items[#items], nvim:notes() })
    end)
  end

  it("keep an item that cannot be decoded", function()
    nvim:lua("harpoon:list('named'):add({ value = 'a', n = 1 })")
    nvim:restart():lua("harpoon:setup({ named = { decode = error } })")
    nvim:lua("harpoon:list('named'):prepend({ value = 'b' })")
    assert.same({ value = "a", n = 1 }, nvim:restart():get("harpoon:list('named'):get(2)"))
  end)

  it("go on working beside a damaged store", function()
    H.write(H.store(nvim), '{"named_lists": [')
    nvim:lua("harpoon:list('named'):add({ value = 'a' })")
    nvim:wait("#notes == 1 and notes[1].message:find('was damaged')")
    assert.same({ "a" }, H.shown(nvim:restart(), "named"))
  end)
end)

describe("Harpoon 2's own files", function()
  local nvim = Child.each(H.options())

  local function install(key, lists)
    local path = ("%s/data/nvim/harpoon/%s.json"):format(nvim.home, vim.fn.sha256(key))
    H.write(path, vim.json.encode({ [key] = lists, stale = { cmd = { '{"value":"stale"}' } } }))
    return path
  end

  it("give a named list once, also to a project that has a store, and are left alone", function()
    H.listed(nvim, "a")
    local path = install(nvim.cwd, { cmd = { vim.NIL, '{"value":"make","context":{"n":1}}' } })
    local before = H.read(path)
    assert.same(
      { vim.NIL, { value = "make", context = { n = 1 } } },
      nvim:get("harpoon:list('cmd').items")
    )
    nvim:lua("harpoon:list('cmd'):clear()")
    assert.same({ {}, before }, { H.shown(nvim:restart(), "cmd"), H.read(path) })
  end)

  it("give the default list with its custom and repeated items, under the user's key", function()
    local items = {
      { value = "a", context = { row = 2, col = 0 } },
      { value = "b", context = { row = 1, col = 0, label = "x" } },
      { value = "a", context = { row = 9, col = 0 } },
    }
    install("shop:main", { __harpoon_files = vim.tbl_map(vim.json.encode, items) })
    nvim:lua(keyed("shop:main"))
    assert.same(items, nvim:get("harpoon:list().items"))
  end)

  it("are looked up again if the key is set after the project was first entered", function()
    install(nvim.cwd .. "/", { __harpoon_files = { '{"value":"a"}' }, cmd = { '{"value":"b"}' } })
    nvim:lua("mark.status();" .. keyed(nvim.cwd .. "/"))
    assert.same({ { "a" }, { "b" } }, { H.shown(nvim), H.shown(nvim, "cmd") })
  end)

  it("give items in the user's own encoding to the user's decode", function()
    install(nvim.cwd, { __harpoon_files = { "a:3" }, named = { "b:4" } })
    nvim:lua([[harpoon:setup({ default = {
      encode = function(item) return item.value .. ":" .. item.row end,
      decode = function(text) return { value = text:sub(1, 1), row = tonumber(text:sub(3)) } end,
    } })]])
    assert.same(
      { { value = "a", row = 3 }, { value = "b", row = 4 } },
      nvim:get("{ harpoon:list():get(1), harpoon:list('named'):get(1) }")
    )
  end)

  it("are reported if they are damaged, and the lists work", function()
    H.write(install(nvim.cwd, {}), "{")
    nvim:lua("harpoon:list('cmd'):add({ value = 'make' })")
    assert.same({ "make" }, H.shown(nvim, "cmd"))
    assert.matches("not imported from Harpoon: .* is damaged", nvim:wait("notes[1]").message)
  end)
end)
