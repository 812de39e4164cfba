local Editor = require("spec.support.terminals")

describe(":checkhealth tiny-term", function()
  local nvim = Editor.each()

  local function report()
    nvim:cmd("checkhealth tiny-term")
    return table.concat(nvim:lines(), "\n")
  end

  it("passes with every override on", function()
    nvim:lua(
      "tt.setup({ override_snacks = true, override_harpoon = true, override_ergoterm = true })"
    )
    nvim:lua("tt.override_toggleterm()")
    local text = report()
    for _, line in ipairs({
      "OK LuaJIT",
      "OK tiny_term_native %d",
      "OK Shell: /bin/sh",
      "OK tmux %d",
      "OK Store: ",
      "OK Options: override_ergoterm, ",
      "OK Snacks.terminal is tiny%-term",
      'OK require%("ergoterm"%)',
      'OK require%("harpoon"%)',
      'OK require%("toggleterm"%)',
      ":TermNew and :TermSelect are ergoterm's",
    }) do
      assert.matches(line, text)
    end
    assert.is_nil(text:find("ERROR") or text:find("WARNING"), text)
  end)

  it("names a bad option, a missing shell, a missing tmux and a lost override", function()
    nvim:lua([[
      tt.setup({ shell = "/no/shell", persist = true, override_snacks = true })
      pcall(tt.setup, { colour = 1 })
      Snacks.terminal, vim.env.PATH = {}, "/nowhere"
    ]])
    local text = report()
    assert.matches("ERROR setup%(%) failed: colour: unknown option", text)
    assert.matches("ERROR Shell: no such program.-/no/shell", text)
    assert.matches("ERROR tmux is missing", text)
    assert.matches("ERROR override_snacks is on", text)
  end)
end)
