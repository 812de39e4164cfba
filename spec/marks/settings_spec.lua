local Child = require("spec.support.child")
local H = require("spec.marks.support")

local SETUP = "require('tiny-term').setup"
local OVERRIDE = "require('tiny-term.harpoon.override')()"

describe("our own setup of marks", function()
  local nvim = Child.each()

  it("loads no library, and leaves Harpoon's name alone until asked", function()
    assert.is_nil(nvim:get("package.loaded['tiny-term.marks.command']"))
    nvim:lua(SETUP .. "({ marks = { mark_branch = true } })")
    assert.is_false(nvim:get("(pcall(require, 'harpoon'))"))
    nvim:lua(OVERRIDE .. "; require('harpoon').setup(); require('harpoon.ui')")
    assert.is_nil(nvim:get("package.loaded.tiny_term_native"))
    for _, name in ipairs({
      "harpoon",
      "harpoon.mark",
      "harpoon.ui",
      "harpoon.cmd-ui",
      "harpoon.tmux",
    }) do
      assert.is_true(nvim:get("require(...) == require('tiny-term.' .. ...)", name))
    end
  end)

  it("goes by the root, and by the directory under the override unless told", function()
    local SCOPE = "require('tiny-term.harpoon').get_global_settings().scope"
    assert.equal("root", nvim:get(SCOPE))
    nvim:lua(OVERRIDE)
    assert.equal("cwd", nvim:get(SCOPE))
    nvim:lua(SETUP .. "({ marks = { scope = 'root' } }); require('harpoon').setup({})")
    assert.equal("root", nvim:get(SCOPE))
  end)

  it("names each fault by its path", function()
    assert.equal(
      "tiny-term: marks.menu.width: expected number, got boolean; "
        .. "marks.tabine: unknown option (did you mean tabline?)",
      nvim:fails(SETUP .. "({ marks = { tabine = true, menu = { width = true } } })")
    )
  end)
end)

describe("Harpoon's setup", function()
  local nvim = Child.each(H.options())

  it("takes settings at the top or under global_settings, and ignores others", function()
    nvim:lua("harpoon.setup(...)", {
      save_on_toggle = true,
      global_settings = { enter_on_sendcmd = true },
      menu = { width = 70 },
      nav_first_in_list = true,
    })
    local settings = nvim:get("harpoon.get_global_settings()")
    assert.is_true(
      settings.save_on_toggle and settings.enter_on_sendcmd and settings.save_on_change
    )
    assert.same({ width = 70 }, nvim:get("harpoon.get_menu_config()"))
  end)

  it("hands out copies of the settings", function()
    nvim:lua("harpoon.get_global_settings().save_on_change = false")
    nvim:lua("harpoon.get_menu_config().width = 5; mark.add_file('a')")
    assert.same({}, nvim:get("harpoon.get_menu_config()"))
    assert.same({ "a" }, H.files(nvim:restart()))
  end)

  it("gives a project its presets by a name with $HOME", function()
    nvim:lua("vim.env.HOME = ...", vim.fs.dirname(nvim.cwd))
    local project = { term = { cmds = { "own" } }, mark = { marks = { "a" } } }
    nvim:lua("harpoon.setup(...)", {
      term = { cmds = { "general" } },
      projects = { ["$HOME/" .. vim.fs.basename(nvim.cwd)] = project },
    })
    assert.same({ { "own" }, { "a" } }, { H.cmds(nvim), H.files(nvim) })
    nvim:cmd("cd " .. Child.tempdir())
    assert.same({ { "general" }, {} }, { H.cmds(nvim), H.files(nvim) })
  end)

  it("gives preset marks to a project that was looked at before", function()
    assert.equal("", nvim:get("mark.status()"))
    nvim:lua("harpoon.setup(...)", { projects = { [nvim.cwd] = { mark = { marks = { "a" } } } } })
    assert.same({ "a" }, H.files(nvim))
  end)

  it("points to presets that are no list", function()
    nvim:lua("harpoon.setup({ term = { cmds = { dev = 'make' } } })")
    assert.matches(
      'in the `term` or `projects` setting: index: .*"dev"',
      nvim:fails("mark.status()")
    )
  end)

  it("shows the marks in the tabline as text, until that is turned off", function()
    nvim:lua("harpoon.setup({ tabline = true, tabline_prefix = '%[', tabline_suffix = ']' })")
    nvim:lua("mark.set_mark_list({ 'a/x', '', 'x', 'b/%{1+1}' }); ui.nav_file(3)")
    assert.equal("%[1 a/x]%[2 (empty)]%[3 x]%[4 %{1+1}]", nvim:screen()[1])
    assert.matches("HarpoonActive#x]", nvim:get("require('tiny-term.marks').tabline()"))
    nvim:lua("mark.rm_file('a/x')")
    nvim:sees("%[1 (empty)]")
    nvim:lua("harpoon.setup({})")
    assert.same({ "", 1 }, nvim:get("{ vim.o.tabline, vim.o.showtabline }"))
  end)

  it("draws the tabline of a session that version 0.1.0 wrote with its options", function()
    H.marked(nvim, "a", "b")
    nvim
      :restart()
      :cmd("set showtabline=2 tabline=%!v:lua.require'tiny-term.harpoon.tabline'.render()")
    nvim:sees("   1 a      2 b")
  end)
end)

describe("the health of marks", function()
  local nvim = Child.each(H.options())

  local function report()
    nvim:cmd("set runtimepath+=. | silent checkhealth tiny-term")
    return table.concat(nvim:lines(), "\n")
  end

  it("names the store and the override", function()
    H.marked(nvim, "a")
    local text = report()
    assert.matches("OK Store: " .. vim.pesc(H.store(nvim)) .. " %(slots: 1, commands: 0%)", text)
    assert.matches('OK require%("harpoon"%) gives tiny%-term', text)
  end)

  it("points to a file that was set aside, and to a second Harpoon", function()
    H.write(H.store(nvim), "damage")
    nvim:write("lua/harpoon/init.lua", "")
    assert.matches(
      "WARNING A damaged store.*damaged%-1.*WARNING harpoon is installed too",
      report()
    )
  end)

  it("fails on a store of a newer version", function()
    H.write(H.store(nvim), '{ "version": 9 }')
    assert.matches("ERROR [^\n]* has version 9", report())
  end)
end)
