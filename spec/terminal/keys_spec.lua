local Editor = require("spec.support.terminals")

describe("win.keys", function()
  local nvim = Editor.each()

  local function open(win)
    nvim:lua("term = tt.open(..., { win = " .. win .. " })", Editor.RECORDER)
    nvim:prints("ready>")
  end

  it("hides with q, through whatever `hide` is by then", function()
    open("{}")
    nvim:lua("local hide = term.hide; function term:hide() replaced = true; return hide(self) end")
    nvim:type([[<C-\><C-n>q]])
    nvim:wait("replaced and not term:is_visible()")
  end)

  it("takes every form of entry", function()
    open([[{
      actions = { mark = function(self) self.marked = true end },
      keys = {
        typed = { "a", function(self) return self == term and "<Tab>" end, mode = "t", expr = true },
        action = { "b", "mark", mode = "t" },
        text = { "c", "C", mode = "t", expr = true },
        ["<C-t>"] = { "toggle", mode = { "n", "t" } },
        z = function(self) self.zed = true end,
        q = false,
      },
    }]])
    nvim:type([[abc<C-\><C-n>z<C-t>]])
    nvim:receives("input", "\tC")
    nvim:wait("term.marked and term.zed and not term:is_visible()")
    nvim:lua("term:show()")
    assert.equal("", nvim:get("vim.fn.maparg('q', 'n')"))
  end)

  it("takes a chain, whose fallback is the mapping from before or the key itself", function()
    nvim:cmd("tnoremap b B")
    open([[{ keys = {
      nav = { "a", { function(self, cmp) return self.stop and cmp.hide ~= nil end, "fallback" }, mode = "t" },
      b = { function() end, "fallback", mode = "t" },
      away = { "c", { function() return "C" end, "hide" }, mode = "t" },
      leave = { "d", { function() end, "hide" }, mode = "t" },
    } }]])
    nvim:type("ab")
    nvim:receives("input", "aB")
    nvim:lua("term.stop = true")
    nvim:type("acd")
    nvim:receives("input", "aBC")
    nvim:wait("not term:is_visible()")
  end)

  it("reports an action that throws, and goes on working", function()
    open([[{ keys = { x = { "x", function() error("oops", 0) end, mode = "t" } } }]])
    nvim:type("xy")
    nvim:receives("input", "y")
    assert.same({ "tiny-term: oops" }, nvim:notes())
  end)
end)
