local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe("the import", function()
  local nvim = Child.each(H.options())
  local MAIN = { filename = "src/main.rs", row = 12, col = 4 }

  -- Puts a sample where Harpoon keeps it, moved to this editor's project.
  local function install(sample, folder, name)
    local text = H.read(("%s/spec/marks/samples/%s.json"):format(Child.root, sample))
    local path = ("%s/%s/nvim/%s.json"):format(nvim.home, folder, name or "harpoon")
    H.write(path, (text:gsub("/home/me/shop", nvim.cwd)))
    return path
  end

  for _, folder in ipairs({ "data", "config" }) do
    it("takes Harpoon 1's marks and commands from the " .. folder .. " folder", function()
      install("harpoon1", folder)
      assert.same({ "src/main.rs", "", "café.md", "Makefile" }, H.files(nvim))
      assert.same(MAIN, nvim:get("mark.get_marked_file(1)"))
      assert.same({ "cargo test", "date +%s" }, H.cmds(nvim))
    end)
  end

  it("happens once and only reads", function()
    local path = install("harpoon1", "data")
    local before = H.read(path)
    nvim:lua("mark.clear_all(); require('harpoon.term').set_cmd_list({})")
    assert.same({ {}, {} }, { H.files(nvim:restart()), H.cmds(nvim) })
    H.write(H.store(nvim), "damage")
    assert.same({}, H.files(nvim:restart()))
    assert.same({}, H.files(nvim:restart()))
    assert.equal(before, H.read(path))
  end)

  it("brings the lists of branches, and the settings of the config folder", function()
    install("harpoon1", "config")
    H.git(nvim.cwd, "init", "--initial-branch=fix/login")
    assert.same({ "src/login.rs" }, H.files(nvim:restart()))
  end)

  it("reads those settings in any Unicode encoding, and says when it cannot", function()
    local path, text = nvim.home .. "/config/nvim/harpoon.json", '{"menu": {"width": 33}}\r\n'
    local function menu(content)
      H.write(path, content)
      nvim:lua("require('tiny-term').override_harpoon()")
      return nvim:get("harpoon.get_menu_config()")
    end
    assert.same({ width = 33 }, menu("\239\187\191" .. text))
    assert.same({ width = 33 }, menu("\255\254" .. vim.iconv(text, "utf-8", "utf-16le")))
    assert.same({ {}, {} }, { menu(""), nvim:notes() })
    assert.same({}, menu(text .. ","))
    assert.matches(
      "^tiny%-term: the settings in .* are not used: .*trailing characters",
      nvim:notes()[1]
    )
  end)

  it("takes Harpoon 2's marks from its former file", function()
    install("harpoon2", "data")
    assert.same({ "src/main.rs", "", "café.md" }, H.files(nvim))
  end)

  it("takes them from the project's own file, behind Harpoon 1's", function()
    install("harpoon2", "data", "harpoon/" .. vim.fn.sha256(nvim.cwd))
    local harpoon1 = { projects = { ["$PROJECT"] = { mark = { marks = { "first" } } } } }
    H.write(nvim.home .. "/data/nvim/harpoon.json", vim.json.encode(harpoon1))
    nvim:lua("vim.env.PROJECT = ...", nvim.cwd)
    assert.same({ "first", "src/main.rs", "café.md" }, H.files(nvim))
    assert.same(MAIN, nvim:get("mark.get_marked_file(2)"))
  end)

  it("finds a list that Harpoon kept for a folder below the root", function()
    H.git(nvim.cwd, "init")
    nvim:write("sub/x", "")
    local harpoon1 = { projects = { [nvim.cwd .. "/sub"] = { mark = { marks = { "x" } } } } }
    H.write(nvim.home .. "/data/nvim/harpoon.json", vim.json.encode(harpoon1))
    nvim:lua(
      "harpoon.setup({ scope = 'root' }); vim.cmd.cd('sub'); mark.status(); vim.cmd.cd('..')"
    )
    assert.same({ "sub/x" }, H.files(nvim))
  end)

  it("reports a damaged source once, and reads the others", function()
    H.write(nvim.home .. "/data/nvim/harpoon.json", '{"projects": {')
    install("harpoon2", "data", "harpoon/" .. vim.fn.sha256(nvim.cwd))
    nvim:lua("mark.add_file('b')")
    assert.same({ "src/main.rs", "b", "café.md" }, H.files(nvim))
    nvim:wait("#notes > 0")
    assert.matches(
      "^tiny%-term: not imported from Harpoon: [^\n]* is damaged[^\n]*$",
      table.concat(nvim:notes(), "\n")
    )
  end)
end)
