local Editor = require("spec.support.terminals")

describe("the toggle map", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua("vim.keymap.set({ 'n', 't' }, '<F2>', '<Plug>(tiny-term-toggle)')")
  end)

  local function shows(keys, name)
    nvim:type(keys)
    nvim:wait_mode("t")
    assert.equal(
      name,
      nvim:get("vim.iter(tt.list()):find(function(t) return t:valid() end).native:name()")
    )
    nvim:type("<F2>")
    nvim:wait_mode("n")
  end

  it("brings back the shell that it hid, unless a count names another", function()
    shows("<F2>", "sh")
    shows("2<F2>", "sh 2")
    shows("<F2>", "sh 2")
    shows("1<F2>", "sh")
    shows("<F2>", "sh")
  end)

  it("brings back no shell of another directory, and none that is closed", function()
    shows("2<F2>", "sh 2")
    nvim:cmd("cd " .. Editor.tempdir())
    shows("<F2>", "sh")
    nvim:cmd("cd - | TinyTermClose sh 2")
    shows("<F2>", "sh")
  end)
end)

describe(":TinyTerm", function()
  local nvim = Editor.each()

  for _, name in ipairs({ "%", "%:S", "%:p:S", "#", "#:S" }) do
    it("makes " .. name .. " one word", function()
      local file = vim.fn.fnameescape(nvim:write("it's a $(b).txt", "text\n"))
      nvim:cmd("edit " .. file .. (name:find("#") and " | enew" or ""))
      nvim:cmd("TinyTerm cat " .. name .. " > copy")
      nvim:receives("copy", "text\n")
    end)
  end

  it("completes programs, and then files", function()
    nvim:write("some file", "")
    assert.is_true(
      vim.list_contains(nvim:get("vim.fn.getcompletion('TinyTerm ca', 'cmdline')"), "cat")
    )
    assert.same({ "some\\ file" }, nvim:get("vim.fn.getcompletion('TinyTerm cat so', 'cmdline')"))
  end)
end)

describe(":TinyTermQuickfix", function()
  local nvim = Editor.each()

  it("says how many locations it has listed, also from a folded log", function()
    nvim:write("a.c", "")
    nvim:cmd("edit " .. nvim:write("log", "##[group]Build\na.c:1:1: error: x\n##[endgroup]\n"))
    nvim:cmd("TinyTermColorize")
    nvim:sees("##[group]Build")
    assert.equal("tiny-term: listed 1 location", nvim:cmd("TinyTermQuickfix"))
  end)
end)

describe(":TinyTermUpdate", function()
  local nvim = Editor.each()

  it("moves a plain terminal to another layout, where its toggle finds it", function()
    nvim:lua("term = tt.toggle()")
    nvim:cmd("TinyTermUpdate! layout=float")
    assert.is_true(nvim:get("term:is_floating() and api.nvim_get_current_buf() == term.buf"))
    assert.is_true(nvim:get("tt.toggle() and tt.toggle():is_floating()"))
  end)
end)
