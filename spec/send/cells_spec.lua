local Editor = require("spec.support.terminals")
local support = require("spec.send.support")

describe("a cell", function()
  local nvim = Editor.each()

  before_each(function()
    support.map_keys(nvim)
    support.record(nvim, "input")
  end)

  it("runs from one marker to the next, and the next key skips text cells", function()
    nvim:cmd("set filetype=python")
    support.set_lines(
      nvim,
      { "a", "# %%", "b", "c", "", "# %% [markdown]", "# Why", "#%%", "", "d" }
    )
    nvim:sends({ { "2Ggx", "b\nc" }, { "gggX", "a" }, { "gX", "b\nc" }, { "gX", "d" } })
    assert.same({ 10, 0 }, nvim:api("win_get_cursor", 0))
  end)

  it("has its marker in the buffer's own comment syntax", function()
    nvim:cmd("set filetype=vim")
    support.set_lines(nvim, { "a", '" %% Second', "b" })
    nvim:sends({ { "Ggx", "b" } })
  end)

  for _, filetype in ipairs({ "markdown", "quarto" }) do
    it("is a fenced block in " .. filetype, function()
      nvim:cmd("set filetype=" .. filetype)
      support.set_lines(
        nvim,
        { "Text", "```{r}", "# %%", "a", "```", "- Item", "  ~~~", "  b", "  ~~~" }
      )
      nvim:type("gx")
      nvim:sends({ { "gXgX", "# %%\na" }, { "gX", "b" } })
      assert.same({ "tiny-term: the cursor is not in a cell with code" }, nvim:notes())
    end)
  end
end)
