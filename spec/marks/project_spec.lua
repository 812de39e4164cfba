local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe("a project", function()
  local nvim = Child.each(H.options())
  before_each(function()
    H.git(nvim.cwd, "init", "--initial-branch=main")
    H.git(nvim.cwd, "commit", "--allow-empty", "--message=start")
  end)

  it("is the working directory while we stand in for Harpoon", function()
    H.marked(nvim, "sub/a")
    nvim:type(":edit sub/a<CR>4G:cd sub<CR>")
    assert.same({}, H.files(nvim))
    assert.same(
      { filename = "sub/a", row = 4, col = 2 },
      nvim:restart():get("mark.get_marked_file(1)")
    )
  end)

  it("by its root outlasts :cd and 'autochdir', with names that open from there", function()
    nvim:lua("harpoon.setup({ scope = 'root' })")
    H.marked(nvim, "x", "sub/x")
    nvim:lua("vim.o.autochdir = true; ui.nav_file(2)")
    assert.same({ nvim.cwd .. "/x", "x" }, H.files(nvim))
    assert.same({ "M2", 2 }, nvim:get("{ mark.status(), mark.get_index_of('x') }"))
    nvim:type(":TinyTermMark<CR>")
    assert.same({ "x", "sub/x" }, nvim:lines())
    nvim:type("gg<CR>")
    assert.same({ "x", 1, 0 }, H.position(nvim))
  end)

  it("has a list for each branch, and notices a switch without starting git", function()
    nvim:lua("vim.env.PATH = ''; harpoon.setup({ mark_branch = true })")
    nvim:lua("vim.cmd.edit('a'); mark.add_file(); tmux.add_cmd('make')")
    assert.equal("M1", nvim:get("mark.status()"))
    for _, switch in ipairs({ "--create=fix/a-b", "--detach" }) do
      H.git(nvim.cwd, "switch", switch)
      assert.equal("", nvim:get("mark.status()"))
      nvim:lua("mark.add_file(...)", switch)
      assert.same({ { switch }, { "make" } }, { H.files(nvim), H.cmds(nvim) })
    end
    H.git(nvim.cwd, "switch", "main")
    assert.same({ "a" }, H.files(nvim))
  end)

  it("ends at a linked worktree, which has its own branch", function()
    H.git(nvim.cwd, "worktree", "add", "tree", "-b", "topic")
    nvim:write("tree/sub/a", "")
    nvim:lua("harpoon.setup({ scope = 'root', mark_branch = true })")
    nvim:lua("vim.cmd.cd('tree/sub'); mark.add_file('a')")
    local stored = vim.json.decode(H.read(H.store(nvim)))
    assert.same(
      { nvim.cwd .. "/tree", "sub/a" },
      { stored.root, stored.branches.topic.marks[1].file }
    )
  end)

  it("is the one that git names under its environment variables", function()
    local elsewhere = Child.tempdir()
    H.git(elsewhere, "init", "--bare", "--initial-branch=dotfiles", "bare")
    H.git(elsewhere, "init", "--initial-branch=configured", "own")
    H.git(elsewhere .. "/own", "config", "core.worktree", nvim.cwd .. "/sub")
    nvim:write("sub/deep/a", "")
    local git = nvim.cwd .. "/.git"
    for _, env in ipairs({
      { GIT_DIR = elsewhere .. "/bare", GIT_WORK_TREE = nvim.cwd .. "/sub" },
      { GIT_DIR = elsewhere .. "/own/.git" },
      { GIT_DIR = git },
      { GIT_DIR = "../../.git", GIT_WORK_TREE = ".." },
      { GIT_DIR = elsewhere .. "/missing" },
      { GIT_WORK_TREE = nvim.cwd .. "/sub" },
      { GIT_CEILING_DIRECTORIES = "/nowhere:" .. nvim.cwd },
      { GIT_CEILING_DIRECTORIES = nvim.cwd .. "/sub/deep" },
    }) do
      local dir = nvim.cwd .. "/sub/deep"
      local function ask(...)
        local result = vim.system({ "git", ... }, { cwd = dir, env = env }):wait()
        return result.code == 0 and vim.trim(result.stdout) or nil
      end
      nvim:restart({ env = env }):cmd("cd sub/deep")
      nvim:lua("harpoon.setup({ scope = 'root', mark_branch = true })")
      local found = nvim:get("{ require('tiny-term.marks.store').call('where') }")
      assert.same(
        { env, ask("rev-parse", "--show-toplevel") or dir, ask("branch", "--show-current") },
        { env, found[1], found[3] ~= vim.NIL and found[3] or nil }
      )
    end
  end)

  it("outlasts the deletion of the working directory", function()
    nvim:lua("harpoon.setup({ scope = 'root' })")
    H.marked(nvim, "a", "sub/b")
    nvim:lua("vim.cmd.cd('sub'); mark.status()")
    vim.fn.delete(nvim.cwd .. "/sub", "rf")
    nvim:lua("ui.nav_file(1)")
    assert.equal("M1", nvim:get("mark.status()"))
  end)
end)
