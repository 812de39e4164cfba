local Project = require("spec.run.support")

describe("a watch", function()
  local nvim = Project.each()

  before_each(function()
    nvim:run(Project.BUILD, { watch = true })
    nvim:lua([[
      starts = 0
      api.nvim_create_autocmd("User", {
        pattern = "TinyTermStart",
        callback = function() starts = starts + 1 end,
      })
    ]])
  end)

  -- The runs that have started since the watch did. A timer that is set now fires after any that
  -- the watch has set.
  local function starts()
    nvim:lua("later = false; vim.defer_fn(function() later = true end, 200)")
    nvim:wait("later")
    return nvim:get("starts")
  end

  local EDIT_BOTH = "edit a.c | call append(0, 'x') | edit b.c | call append(0, 'x')"

  it("runs once for a :wall, even with a formatter that takes its time", function()
    nvim:outcome_of("vim.cmd(...)", EDIT_BOTH .. " | wall")
    assert.equal(1, starts())
    nvim:cmd("autocmd BufWritePre * lua vim.system({ 'sleep', '0.2' }):wait(); vim.wait(100)")
    nvim:outcome_of("vim.cmd(...)", EDIT_BOTH .. " | wall")
    assert.equal(2, starts())
  end)

  it("does not run because of what it has saved, or its command has written", function()
    nvim:write("build.sh", "echo generated >> b.c")
    nvim:outcome_of("vim.cmd(...)", EDIT_BOTH .. " | write")
    assert.matches("^x", nvim:read("a.c"))
    assert.equal(1, starts())
    nvim:outcome_of("vim.cmd('edit a.c | write | TinyTermRerun')")
    assert.equal(2, starts())
  end)

  it("ignores files that are not the project's", function()
    nvim:cmd("write .git/COMMIT_EDITMSG")
    nvim:cmd("write " .. nvim.cwd .. "-sibling.c")
    assert.equal(0, starts())
  end)

  it("leaves a hidden window hidden, and the user's own list current", function()
    nvim:lua("term:hide()")
    nvim:cmd("vimgrep /two/j b.c")
    local theirs = nvim:list_id()
    assert.matches("1 error", nvim:outcome_of("vim.cmd.write()"))
    assert.same({ 1, theirs }, { nvim:windows(), nvim:list_id() })
  end)

  it("ends with :TinyTermStop", function()
    nvim:cmd("write | TinyTermStop")
    nvim:cmd("write")
    assert.equal(0, starts())
    assert.matches("nothing is running", nvim:outcome_of("vim.cmd.TinyTermStop()"))
  end)

  it("ends with the next run", function()
    nvim:run("true")
    nvim:cmd("write")
    assert.equal(1, starts())
  end)
end)
