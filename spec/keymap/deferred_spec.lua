local Child = require("spec.support.child")

describe("key chains before the first build", function()
  local plugin
  local INIT = [[
    keymap = require("tiny-term.keymap")
    keymap.set("i", "a", { function() return "set " end })
    keymap.set("i", "b", { function() return "deleted" end })
    keymap.del("i", "b")
    require("tiny-term").setup({ keymap = { c = { function() return " option" end } } })
    finished = true
  ]]
  local nvim = Child.each(function()
    plugin = Child.tempdir()
    local copy = vim.system({ "cp", "-R", Child.root .. "/lua", Child.root .. "/plugin", plugin })
    assert.equal(0, copy:wait().code)
    assert(os.rename(plugin .. "/lua/tiny_term_native.so", plugin .. "/aside"))
    vim.fn.writefile(vim.split(INIT, "\n"), plugin .. "/init.lua")
    return { plugin = plugin, args = { "--cmd", "luafile " .. plugin .. "/init.lua" } }
  end)

  it("let init.lua finish, with one warning that names the cure", function()
    assert.is_true(nvim:get("finished"))
    assert.equal(1, #nvim:notes())
    assert.matches("key chains are not set yet: .* not built%. Run :TinyTermBuild", nvim:notes()[1])
    nvim:type("iabc")
    assert.same({ "abc" }, nvim:lines())
  end)

  it("are set in their order once the library is there", function()
    assert(os.rename(plugin .. "/aside", plugin .. "/lua/tiny_term_native.so"))
    nvim:lua("keymap.set('i', 'd', { function() return '!' end })")
    nvim:type("iabcd")
    assert.same({ "set b option!" }, nvim:lines())
  end)
end)
