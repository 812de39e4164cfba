local Child = require("spec.support.child")

describe("other systems and versions", function()
  local nvim = Child.each()

  it("finds .\\x.bat in the terminal's directory by the rule for Windows", function()
    -- Here a backslash is part of the file's name, so that name stands for the path on Windows.
    vim.fn.mkdir(nvim.cwd .. "/sub")
    nvim:write("sub/.\\x.bat", "#!/bin/sh\necho it has run; read x\n")
    vim.fn.setfperm(nvim.cwd .. "/sub/.\\x.bat", "rwxr-xr-x")
    local open = "require('tiny-term').open({ [[.\\x.bat]] }, { cwd = 'sub' })"
    assert.matches("no such program", nvim:fails(open))
    nvim:lua("require('tiny-term.util.compat').IS_WINDOWS = true; " .. open)
    nvim:sees("it has run")
  end)

  it("colorizes without Neovim's experimental function for redrawing", function()
    nvim:lua([[
      vim.api.nvim__redraw = nil
      vim.api.nvim_set_current_line("\27[31mred\27[0m text")
      require("tiny-term").colorize()
    ]])
    nvim:sees("red text")
    assert.same({}, nvim:notes())
  end)

  it("takes the buffer of a key chain under the name that Neovim 0.12 uses", function()
    nvim:lua("require('tiny-term.keymap').set('n', 'Q', { 'fallback' }, { buf = 0 })")
    assert.equal(1, nvim:get("vim.fn.maparg('Q', 'n', false, true).buffer"))
    nvim:lua("require('tiny-term.keymap').del('n', 'Q', { buf = 0 })")
    assert.equal(0, nvim:get("#vim.api.nvim_buf_get_keymap(0, 'n')"))
  end)

  it("keeps experimental and deprecated calls in one module", function()
    local found = {}
    for _, path in ipairs(vim.fn.globpath(Child.root, "{lua,plugin}/**/*.lua", true, true)) do
      local text = vim.fn.readblob(path)
      if text:find("nvim__") or text:find("on_line =") then
        table.insert(found, vim.fs.basename(path))
      end
    end
    assert.same({ "compat.lua" }, found)
  end)

  it("passes the check that runs on the systems that have no specs", function()
    local argv = { vim.v.progpath, "--clean", "-l", "scripts/smoke.lua" }
    local result = vim.system(argv, { cwd = Child.root }):wait()
    assert.equal(0, result.code, result.stdout .. result.stderr)
  end)
end)
