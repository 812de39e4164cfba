local Editor = require("spec.support.terminals")

describe("Escape in a terminal", function()
  local nvim = Editor.each()

  local function record(opts, before)
    nvim:lua("term = tt.open(..., " .. opts .. ")", (before or "") .. Editor.RECORDER)
    nvim:prints("ready>")
  end

  it("reaches the program once if it stands alone", function()
    record("{}")
    nvim:type("<Esc>")
    nvim:receives("input", "\27")
    nvim:type("x")
    nvim:receives("input", "\27x")
    assert.equal("t", nvim:mode())
  end)

  it("keeps its place among other keys", function()
    record("{}")
    nvim:type("a<Esc>…<Esc><Up><Esc>b")
    nvim:receives("input", "a\27…\27\27[A\27b")
    assert.equal("t", nvim:mode())
  end)

  it("leaves Terminal mode if it comes twice, and the program gets neither", function()
    record("{}")
    nvim:type("<Esc><Esc>")
    nvim:wait_mode("nt")
    nvim:type("ix")
    nvim:receives("input", "x")
  end)

  it("reaches a full-screen program without waiting for a second one", function()
    record("{}", [[printf '\033[?1049h'; ]])
    nvim:type("<Esc><Esc>")
    nvim:wait_mode("nt")
    nvim:type("ix")
    nvim:receives("input", "\27x")
  end)

  it("is an ordinary key with term_normal off", function()
    record("{ win = { keys = { term_normal = false } } }")
    nvim:type("<Esc><Esc>x")
    nvim:receives("input", "\27\27x")
  end)

  for _, case in ipairs({
    { "python3 -q", ">>>", "print(6 * 7)" },
    { "sh", "sh>", "echo $((6 * 7))" },
    { "bash --norc -o vi", "sh>", "echo $((6 * 7))" },
  }) do
    it("does not damage the text that " .. case[1] .. " is sent after a pair", function()
      nvim:lua("term = tt.open(...)", case[1])
      nvim:prints(case[2])
      nvim:type("<Esc><Esc>")
      nvim:wait_mode("nt")
      nvim:lua("term:send({ ... })", case[3])
      nvim:prints("\n42\n")
    end)
  end
end)
