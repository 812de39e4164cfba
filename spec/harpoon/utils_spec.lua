local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe("harpoon.utils", function()
  local nvim = Child.each(H.options())
  before_each(function()
    nvim:lua("utils = require('harpoon.utils')")
  end)

  it("names a buffer as its mark is named, so that a statusline can compare them", function()
    for _, name in ipairs({ "app/[id]/a.ts", nvim.home .. "/outside", "made://page" }) do
      nvim:lua("vim.api.nvim_set_current_buf(vim.fn.bufadd(...)); mark.set_current_at(1)", name)
      assert.same(
        { name, name },
        nvim:get(
          "{ utils.normalize_path(vim.api.nvim_buf_get_name(0)), mark.get_marked_file_name(1) }"
        )
      )
    end
    assert.equal("", nvim:get("utils.normalize_path('')"))
    assert.matches("name: expected string", nvim:fails("utils.normalize_path()"))
  end)

  it("gives the keys of the project and of the branch", function()
    local KEYS = "{ utils.project_key(), utils.branch_key() }"
    assert.same({ nvim.cwd, nvim.cwd }, nvim:get(KEYS))
    H.git(nvim.cwd, "init", "--initial-branch=fix/a")
    assert.same({ nvim.cwd, nvim.cwd .. "-fix/a" }, nvim:get(KEYS))
    assert.equal(nvim.home .. "/data/nvim", nvim:get("utils.data_path"))
  end)

  it("runs a program for its lines and its status", function()
    local cmd = { "sh", "-c", "pwd; echo two; echo oops >&2; exit 3" }
    assert.same(
      { { nvim.home, "two" }, 3, { "oops" } },
      nvim:get("{ utils.get_os_command_output(...) }", cmd, nvim.home)
    )
    assert.matches("cannot run nope: ENOENT", nvim:fails("utils.get_os_command_output({ 'nope' })"))
  end)

  it("splits text and recognises blanks", function()
    assert.same({ "", "a", "b.c" }, nvim:get("utils.split_string('/a/b.c', '/')"))
    assert.same(
      { true, false },
      nvim:get("{ utils.is_white_space(' \\t'), utils.is_white_space(' a') }")
    )
  end)
end)
