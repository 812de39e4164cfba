local Child = require("spec.support.child")
local ansi = require("spec.colorize.support").ansi

describe("the native ansi table", function()
  local nvim = Child.each()
  before_each(function()
    nvim:lua("ansi = require('tiny_term_native').ansi")
  end)

  it("gives text and spans", function()
    local text = ansi("é^[1;2;31;48;2;1;2;3mb\n^[0;4:3;58;5;200m^]8;;file:///c\ac^]8;;\a^[m\255\n")
    assert.same({
      { "éb", "c\255", "" },
      {
        { row = 0, col = 2, end_col = 3, bold = true, dim = true, fg = 1, bg = "#010203" },
        { row = 1, col = 0, end_col = 1, undercurl = true, sp = 200, url = "file:///c" },
      },
    }, nvim:get("{ ansi.parse(...) }", text))
    assert.same({ { "" }, {} }, nvim:get("{ ansi.parse('') }"))
  end)

  it("streams, and says from which row the output has changed", function()
    nvim:lua("parser = ansi.Parser.new()")
    local function feed(chunk)
      return nvim:get("{ parser:feed(...) }", ansi(chunk))
    end
    assert.same({ { "one", "" }, {}, 0 }, feed("one\n^[3"))
    assert.same({ { "two" }, { { row = 1, col = 0, end_col = 3, fg = 1 } }, 1 }, feed("1mtwo"))
    assert.same({ {}, {}, 2 }, feed("^[m"))
    assert.same({ { "ONE" }, {}, 0 }, feed("^[F^[JONE"))
  end)

  it("refuses what is not a string", function()
    assert.equal("tiny-term: text: expected string, got nil", nvim:fails("ansi.parse()"))
    assert.equal(
      "tiny-term: chunk: expected string, got number",
      nvim:fails("ansi.Parser.new():feed(1)")
    )
  end)
end)
