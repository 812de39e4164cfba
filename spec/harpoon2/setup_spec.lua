local Child = require("spec.support.child")
local H = require("spec.harpoon2.support")

describe("the one setup of both Harpoons", function()
  local nvim = Child.each(H.options())

  it("takes a colon or a dot, adds up, returns the object and loads no library", function()
    assert.is_true(nvim:get("harpoon:setup() == harpoon and harpoon.setup() == harpoon"))
    nvim:lua("harpoon.setup({ settings = { save_on_toggle = true }, mine = { color = 1 } })")
    nvim:lua("harpoon:setup({ settings = { sync_on_ui_close = true }, mine = { size = 2 } })")
    assert.same(
      { true, true, { color = 1, size = 2 }, nvim.cwd },
      nvim:lua([[local config = harpoon.config
        return { config.settings.save_on_toggle, config.settings.sync_on_ui_close, config.mine,
          config.settings.key() }]])
    )
    assert.is_nil(nvim:get("package.loaded.tiny_term_native"))
  end)

  it("gives each key to the version that knows it", function()
    nvim:lua("harpoon.setup({ enter_on_sendcmd = true, term = { cmds = { 'make' } } })")
    nvim:lua("harpoon.setup({ menu = { width = 5 }, settings = { save_on_toggle = true } })")
    nvim:lua("harpoon:setup({ term = { select = function() ran = true end } }); harpoon:setup()")
    nvim:lua("harpoon:list('term'):add({ value = 'x' }):select(1)")
    local settings = nvim:get("harpoon.get_global_settings()")
    assert.same({ true, false, {}, { "make" }, true }, {
      settings.enter_on_sendcmd,
      settings.save_on_toggle,
      settings.menu,
      H.cmds(nvim),
      nvim:get("ran"),
    })
  end)

  it("accepts values that are no tables, and names a function that is none", function()
    nvim:lua("harpoon:setup({ enabled = true, settings = false })")
    assert.same({}, H.shown(nvim, "enabled"))
    assert.equal(
      'tiny-term: default.select: expected function, got "edit"',
      nvim:fails("harpoon:setup({ default = { select = 'edit' } })")
    )
  end)

  it("reaches the lists that exist already", function()
    local CODEC = [[harpoon:setup({ pairs = {
      encode = function(item) return item.value .. "=" .. item.n end,
      decode = function(text) return { value = text:match("^%a+"), n = text:match("%d+") } end,
      display = function(item) return item.value .. item.n end,
    } })]]
    nvim:lua(CODEC .. "harpoon:list('pairs'):add({ value = 'a', n = 1 })")
    nvim:restart():lua("early = harpoon:list('pairs')")
    assert.same({ "a" }, nvim:get("early:display()"))
    nvim:lua(CODEC)
    assert.same({ "a1" }, nvim:get("early:display()"))
  end)

  it("survives the workarounds for Harpoon's stale data, and a second override", function()
    H.listed(nvim, "a")
    nvim:lua([[
      harpoon.data = require("harpoon.data").Data:new(harpoon.config)
      harpoon.lists[harpoon.config.settings.key()] = nil
      harpoon:list():add({ value = "b" })
      harpoon.lists = {}
      require("tiny-term").override_harpoon()
      require("harpoon"):setup():sync()
    ]])
    assert.same({ "a", "b" }, H.shown(nvim))
  end)

  it("offers the stock functions, the default list's name, a dump and a log", function()
    nvim:lua([[
      local config = require("harpoon.config")
      local stock = config.get_default_config().default
      harpoon:setup({ other = { create_list_item = function(...)
        return { value = stock.create_list_item(...).value .. "!" }
      end } })
      config.DEFAULT_LIST = "other"
      vim.cmd.edit("a")
      harpoon:list():add()
      harpoon.logger:log("one\ntwo", { n = 3 }, nil)
      harpoon.logger:show()
    ]])
    assert.equal("other", nvim:get("harpoon:info().default_list_name"))
    assert.same({ [nvim.cwd] = { other = { '{"value":"a!"}' } } }, nvim:get("harpoon:dump()"))
    assert.same({ "one two { n = 3 } nil" }, nvim:lines())
  end)

  it("is reported by the health check, with its key and its lists", function()
    nvim:lua("harpoon:setup({ settings = { key = function() return 'shop' end } })")
    nvim:lua("harpoon:list('cmd'):add({ value = 'make' })")
    nvim:cmd("silent checkhealth tiny-term")
    assert.matches(
      'key "shop".*Named lists of Harpoon 2 in that store: 1',
      table.concat(nvim:lines())
    )
  end)
end)
