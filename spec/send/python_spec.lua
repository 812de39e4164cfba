local Editor = require("spec.support.terminals")
local support = require("spec.send.support")

describe("code that is sent to Python", function()
  local nvim = Editor.each()

  before_each(function()
    support.map_keys(nvim)
    nvim:lua("term = tt.open('python3 -q', { win = { position = 'bottom' } })")
    nvim:prints(">>>")
    nvim:type([[<C-\><C-n><C-w>k]])
  end)

  local function prints_42(lines, keys)
    nvim:wait_mode("n")
    support.set_lines(nvim, lines)
    nvim:type(keys)
    nvim:prints("\n42\n")
    assert.is_nil(nvim:output():find("Error"))
  end

  it("keeps the indent of a block that goes line by line", function()
    prints_42({
      "    for n in [6]:",
      "        if n:",
      "            n *= 7",
      "    else:",
      "        pass",
      "    print(n)",
    }, "gs_j.j.j.j.j.")
  end)

  it("may have a comment at the margin", function()
    prints_42({ "    n = 6", "# Why", "    print(n * 7)" }, "gsG")
  end)

  it("keeps its tabs", function()
    prints_42({ "print(len('a\tb') * 14)" }, "gs_")
  end)

  it("waits while the REPL is busy, and is dropped by an interrupt", function()
    support.set_lines(nvim, { "print('bu' + 'sy'); import time; time.sleep(99)", "a = 1", "b = 2" })
    nvim:type("gs_")
    nvim:prints("busy")
    nvim:type("jgsjgi")
    nvim:prints("KeyboardInterrupt")
    nvim:lua("term:send({ 'if 1:', '  print(\"a\" in dir())' })")
    nvim:prints("\nFalse\n")
    assert.is_nil(nvim:output():find("a = 1"))
  end)
end)
