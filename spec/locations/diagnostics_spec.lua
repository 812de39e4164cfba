local Project = require("spec.run.support")

describe("diagnostics = true", function()
  local nvim = Project.each()

  local LOG = "a.c:2:3: error: broken\nb.c:3:1: warning: odd\nb.c:1: note: see\n"
  local FOUND = { "a.c:1:2 ERROR broken", "b.c:0:0 HINT see", "b.c:2:0 WARN odd" }

  before_each(function()
    nvim:write("log", LOG)
  end)

  local function diagnostics()
    return nvim:lua([[
      local ours = vim.diagnostic.get(nil, { namespace = api.nvim_create_namespace("tiny-term") })
      return vim.fn.sort(vim.tbl_map(function(it)
        local name, severity = vim.fn.bufname(it.bufnr), vim.diagnostic.severity[it.severity]
        return ("%s:%d:%d %s %s"):format(name, it.lnum, it.col, severity, it.message)
      end, ours))
    ]])
  end

  it("shows a run's locations until it passes, beside those of others", function()
    nvim:lua([[
      vim.diagnostic.set(api.nvim_create_namespace("lsp"), 0, { { lnum = 0, col = 0, message = "x" } })
    ]])
    nvim:run(Project.BUILD, { diagnostics = true })
    assert.same(FOUND, diagnostics())
    nvim:sees("E two")
    nvim:run("true", { diagnostics = true })
    assert.same(FOUND, diagnostics())
    nvim:write("log", "b.c:1:1: error: only this\n")
    nvim:run(Project.BUILD, { diagnostics = true })
    assert.same({ "b.c:0:0 ERROR only this" }, diagnostics())
    nvim:write("log", "b.c:1:1: warning: harmless\n")
    nvim:rerun()
    assert.same({ {}, 1 }, { diagnostics(), nvim:get("#vim.diagnostic.get()") })
  end)

  it("loads no buffer, and shows them in a file that is opened later", function()
    nvim:run(Project.BUILD, { diagnostics = true })
    assert.same({ 0, 0 }, nvim:get("{ vim.fn.bufloaded('b.c'), vim.fn.buflisted('b.c') }"))
    nvim:cmd("edit b.c")
    nvim:sees("W three")
    nvim:cmd("edit a.c | bwipeout b.c | edit b.c")
    nvim:sees("W three")
  end)

  it("shows nothing in a file that is opened after the command has passed", function()
    nvim:run(Project.BUILD, { diagnostics = true })
    nvim:write("log", "")
    nvim:rerun()
    nvim:cmd("edit b.c")
    nvim:settle()
    assert.same({}, nvim:api("buf_get_extmarks", 0, -1, 0, -1, { type = "sign" }))
    assert.same({}, diagnostics())
  end)

  it("gives a line the sign of its worst location", function()
    nvim:write("log", "a.c:2:1: error: undeclared\na.c:2:1: note: reported once\n")
    nvim:run(Project.BUILD, { diagnostics = true })
    nvim:sees("E two")
  end)

  it("is off by default, and a call overrules setup()", function()
    nvim:run(Project.BUILD)
    nvim:lua("tt.setup({ diagnostics = true })")
    nvim:run(Project.BUILD, { diagnostics = false })
    assert.same({}, diagnostics())
    nvim:run(Project.BUILD)
    assert.same(FOUND, diagnostics())
  end)

  it("works for a shell's command, without a list", function()
    nvim:open_shell("bash", { diagnostics = true })
    nvim:shell_runs(Project.BUILD)
    nvim:shell_runs("true")
    assert.same({ FOUND, 0 }, { diagnostics(), nvim:list_id() })
    nvim:write("log", "")
    nvim:shell_runs(Project.BUILD)
    assert.same({}, diagnostics())
  end)

  it("gives a file at most 1,000, also beyond its last line", function()
    nvim:run("seq -f 'a.c:%g:90: error: x' 1500; exit 1", { diagnostics = true })
    assert.same({ 1000, 1500 }, { #diagnostics(), #nvim:list() })
  end)
end)
