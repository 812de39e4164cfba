local Child = require("spec.support.child")
local support = require("spec.locations.support")

describe("a saved log", function()
  local nvim = Child.each()

  it("gives the same list before and after it is colorized", function()
    nvim:write("a.c", "")
    local lines = {
      "[1/2] cc\r\27[Ka.c:3:1: error: x",
      "a.c:9:9: error: drawn over",
      "\27[1A\27[2K2031-01-02T12:30:45.1Z \27[1ma.c:4:2: \27[35mwarning: \27[my",
    }
    nvim:write("build.log", table.concat(lines, "\n") .. "\n")
    nvim:cmd("edit build.log | lua require('tiny-term').quickfix()")
    assert.same({ "a.c:3:1 E x", "a.c:4:2 W y" }, support.list(nvim))

    nvim:cmd("cexpr [] | lua require('tiny-term').colorize()")
    nvim:wait("vim.fn.getline(1) == 'a.c:3:1: error: x'")
    nvim:lua("require('tiny-term').quickfix()")
    assert.same({ "a.c:3:1 E x", "a.c:4:2 W y" }, support.list(nvim))
  end)
end)
