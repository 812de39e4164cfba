local Child = require("spec.support.child")
local H = require("spec.harpoon2.support")

describe("selecting from a list", function()
  local nvim = Child.each(H.options())
  before_each(function()
    nvim:lua("list = harpoon:setup():list()")
  end)

  local function after(code)
    nvim:lua(code)
    return H.position(nvim)[1]
  end

  it("opens a name literally, listed, and tells the listeners in order", function()
    H.listed(nvim, "app/[id]/page.tsx")
    H.record(nvim, "SELECT", "NAVIGATE")
    nvim:lua("harpoon:extend(require('harpoon.extensions').builtins.command_on_nav('3'))")
    nvim:cmd("edit app/d/page.tsx")
    assert.equal("app/[id]/page.tsx", after("list:select(1); list:select(2)"))
    assert.same(
      { true, 3, 1, { "SELECT 1 app/[id]/page.tsx", "NAVIGATE" } },
      nvim:get("{ vim.bo.buflisted, vim.fn.line('.'), list._index, events }")
    )
  end)

  it("opens splits and tab pages", function()
    H.listed(nvim, "a")
    nvim:lua("list:select(1, { vsplit = true }); list:select(1, { split = true })")
    local layout = nvim:get("vim.fn.winlayout()")
    assert.same({ "row", "col" }, { layout[1], layout[2][1][1] })
    assert.equal("a", after("list:select(1, { tabedit = true })"))
    assert.equal(2, nvim:get("vim.fn.tabpagenr()"))
  end)

  it("gives only a new buffer the item's cursor, clamped, and needs no context", function()
    H.listed(nvim, "a", "b")
    nvim:lua("list.items[1].context = { row = 99, col = 99 }; list.items[2].context = nil")
    nvim:lua("list:select(1)")
    assert.same({ row = 20, col = 22 }, nvim:get("list.items[1].context"))
    nvim:lua("list:select(2); list.items[1].context.row = 4; list:select(1)")
    assert.same({ "a", 20, 21 }, H.position(nvim))
  end)

  for _, name in ipairs({ "__harpoon_files", "named" }) do
    it("comes back to where each file of " .. name .. " was left, also at exit", function()
      nvim:write("a", ("a line\n"):rep(9))
      nvim:write("b", ("a line\n"):rep(9))
      nvim:lua("list = harpoon:list(...)", name)
      nvim:type(":edit a<CR>:lua list:add()<CR>4Gw:edit b<CR>:lua list:add()<CR>6G")
      nvim:wait("vim.fn.line('.') == 6")
      nvim:restart():lua("list = harpoon:list(...); list:select(1)", name)
      assert.same({ "a", 4, 2 }, H.position(nvim))
      nvim:lua("list:select(2)")
      assert.same({ "b", 6, 0 }, H.position(nvim))
    end)
  end

  it("steps over holes from the current file, and stops at the ends unless it may wrap", function()
    H.listed(nvim, "a", "b", "c", "d")
    nvim:lua("list:remove_at(2)")
    assert.equal("c", after("list:next()"))
    assert.equal("d", after("list:next(); list:next()"))
    assert.equal("a", after("list:next({ ui_nav_wrap = true })"))
    assert.equal("d", after("list:prev({ ui_nav_wrap = true })"))
    assert.equal("c", after("list:select(1); list:next()"))
    assert.equal("a", after("list:select(4); vim.cmd.edit('c'); list:prev(); list:prev()"))
    assert.equal(1, nvim:get("list._index"))
  end)

  it("steps from an `_index` that a config assigns", function()
    H.listed(nvim, "a", "b", "c")
    assert.equal("c", after("list:select(1); list._index = list._length + 1; list:prev()"))
    assert.equal("a", after("list._index = 0; list:next()"))
  end)

  it("calls a list's own select, with nil for a hole if it asks for that", function()
    nvim:lua([[
      calls = {}
      harpoon:setup({ cmd = { select_with_nil = true, select = function(item, list, options)
        table.insert(calls, ("%s %s %s"):format(item and item.value, list.name, options))
      end } })
      local cmds = harpoon:list("cmd"):add({ value = "make" }):add({ value = "test" })
      cmds:select(5, "as is"); cmds:select(2); cmds:prev()
    ]])
    assert.same({ "nil cmd as is", "test cmd nil", "make cmd nil" }, nvim:get("calls"))
  end)

  it("names and opens files from `get_root_dir`, wherever the editor is", function()
    nvim:write("sub/a", "")
    nvim:lua(
      "local root = ...; harpoon:setup({ default = { get_root_dir = function() return root end } })",
      nvim.cwd
    )
    nvim:lua(
      "vim.cmd('cd sub | edit a'); list = harpoon:list():add(); vim.cmd('enew | bwipeout a')"
    )
    assert.same({ { "sub/a" }, { "a" } }, { H.shown(nvim), H.files(nvim) })
    assert.equal("sub/a", after("list:select(1)"))
  end)

  it("runs the hooks of lists that were asked for, and listeners past one that fails", function()
    nvim:lua([[
      seen = {}
      local function hook(event, list) vim.fn.writefile({ event.event .. list.name }, "log", "a") end
      harpoon:setup({ asked = { VimLeavePre = hook }, idle = { VimLeavePre = hook } })
      harpoon:extend({ LIST_CREATED = function() error("broken", 0) end })
      harpoon:extend({
        LIST_CREATED = function(list) seen.same = harpoon:list(list.name) == list end,
        LIST_READ = function(list) seen.read = harpoon:list(list.name).name end,
      })
      harpoon:list("asked")
    ]])
    assert.same(
      { { same = true, read = "asked" }, { "tiny-term: broken" } },
      { nvim:get("seen"), nvim:notes() }
    )
    assert.equal("VimLeavePreasked\n", nvim:restart():read("log"))
  end)
end)
