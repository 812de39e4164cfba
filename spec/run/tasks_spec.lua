-- How each manifest is read is tested in src/tasks/tests/.
local Project = require("spec.run.support")

describe("tasks", function()
  local nvim = Project.each()

  local RECIPE = ":\n\t@echo $@ in $(notdir $(CURDIR))\n"

  before_each(function()
    nvim:write("Makefile", "X := $(shell touch listed)\nall test" .. RECIPE)
    nvim:write("lib one/Makefile", "test docs" .. RECIPE)
    nvim:lua([[
      vim.ui.select = function(items, opts, on_choice)
        offered = vim.tbl_map(opts.format_item, items)
        on_choice(items[choice or 0])
      end
    ]])
  end)

  local function completions(line)
    return nvim:get("vim.fn.getcompletion(..., 'cmdline')", "TinyTermRun " .. line)
  end

  it("are listed without running anything, with the file's package first", function()
    nvim:lua("require('tiny-term.harpoon.term').add_cmd('./deploy --dry-run')")
    nvim:cmd([[edit lib\ one/src/new.c]])
    local lib, saved = nvim.cwd .. "/lib one", "./deploy --dry-run"
    assert.same({
      { name = "test", cmd = "make test", cwd = lib, source = "make" },
      { name = "docs", cmd = "make docs", cwd = lib, source = "make" },
      { name = "all", cmd = "make all", cwd = nvim.cwd, source = "make" },
      { name = "test", cmd = "make test", cwd = nvim.cwd, source = "make" },
      { name = saved, cmd = saved, cwd = nvim.cwd, source = "saved" },
    }, nvim:get("tt.tasks()"))
    assert.is_nil(nvim:read("listed"))
  end)

  it("lose only those of a broken manifest, with one message", function()
    nvim:write("package.json", '{ "scripts": ')
    assert.equal(2, nvim:get("#tt.tasks()"))
    assert.same({ "make all", "make test" }, completions(""))
    assert.equal(1, #nvim:notes())
    assert.matches("cannot read .*/package.json: .* at line 1", nvim:notes()[1])
  end)

  it("are offered in the picker, with the recent ones first", function()
    nvim:cmd([[edit lib\ one/a.c]])
    assert.matches("make docs passed", nvim:outcome_of("choice = 2; vim.cmd.TinyTermRun()"))
    nvim:sees("docs in ")
    nvim:run("make test")
    nvim:lua("choice = nil; vim.cmd.TinyTermRun()")
    assert.same({
      "make test  [make]",
      "make docs  [make in lib one]",
      "make test  [make in lib one]",
      "make all  [make]",
    }, nvim:get("offered"))
  end)

  it("are completed, and then run in their own directories", function()
    nvim:cmd([[edit lib\ one/a.c]])
    assert.same({ "docs", "all", "test" }, completions("make "))
    for keys, printed in pairs({
      ["make d<Tab>"] = "docs in ",
      ["cd<Tab>"] = "test in ",
      ["make t<Tab>"] = "test in " .. vim.fs.basename(nvim.cwd),
    }) do
      assert.matches(
        "passed",
        nvim:outcome_of(function()
          nvim:type(":TinyTermRun " .. keys .. "<CR>")
        end)
      )
      local is_in_lib = printed:find("in $") ~= nil
      nvim:sees(printed)
      assert.equal(is_in_lib, nvim:screen_text():find("in %S+ one") ~= nil)
    end
  end)

  it("give way to programs and files in completion", function()
    assert(vim.list_contains(completions("mkdi"), "mkdir"))
    assert.same({ "build.sh" }, completions("sh bui"))
  end)

  it("say when there are none", function()
    nvim:api("set_current_dir", Project.tempdir())
    assert.matches("no tasks", nvim:outcome_of("vim.cmd.TinyTermRun()"))
  end)
end)
