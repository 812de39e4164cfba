local Editor = require("spec.support.terminals")
local support = require("spec.toggleterm.support")
local shows = support.shows

describe("a session with toggleterm terminals", function()
  local nvim = Editor.each()

  local function reopen()
    nvim:restart()
    support.prepare(nvim)
    nvim:cmd("source Session.vim")
    nvim:settle()
  end
  local RUNNING = [[vim.tbl_map(function(term)
    return ("%d %s %s"):format(term.id, term.direction, term:_display_name())
  end, terms.get_all(true))]]

  it("brings them back with their ids, names, places and keys", function()
    support.prepare(nvim)
    nvim:lua([[
      vim.cmd.edit("a.txt")
      Terminal:new({ count = 9, cmd = "cat", hidden = true, direction = "float" }):spawn()
      tg.toggle(3, 30, nil, "vertical", "side")
      vim.cmd("wincmd t | mksession")
    ]])
    reopen()
    assert.same({ "3 vertical side", "9 float cat" }, nvim:get(RUNNING))
    shows(nvim, "-* 3", "n")
    assert.same({ 1, 2 }, nvim:get("{ #terms.get_all(), #tt.list() }"))
    nvim:type("<C-w>l")
    shows(nvim, "- 3*", "t")
    assert.matches("#toggleterm#3$", nvim:api("buf_get_name", 0))
    nvim:type("<F2>")
    shows(nvim, "-*", "n")
    assert.same({}, nvim:notes())
  end)

  it("that toggleterm wrote starts each of them once, as one of ours", function()
    -- This is how toggleterm starts a job, and all that a session keeps of its terminal.
    nvim:lua([[
      vim.cmd("edit a.txt | botright 6new")
      vim.fn.jobstart("echo run >> runs; cat;#toggleterm#4", { term = true })
      vim.bo.buflisted = false
      vim.cmd("wincmd t | mksession")
    ]])
    nvim:receives("runs", "run\n")
    reopen()
    shows(nvim, "-* 4", "n")
    assert.same({ "4 horizontal echo run >> runs; cat" }, nvim:get(RUNNING))
    assert.equal(6, nvim:get("api.nvim_win_get_height(terms.get(4).window)"))
    nvim:receives("runs", "run\nrun\n")
    assert.same({ 1, {} }, { nvim:get("#tt.list()"), nvim:notes() })
  end)
end)
