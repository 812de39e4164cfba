-- The keys that follow a terminal's output, in a terminal that is opened as a user would.
local Child = require("spec.support.child")
local support = require("spec.locations.support")

local TEXT = "one\n  two words\nthree\n"

describe("in a terminal", function()
  local nvim = Child.each()

  -- Shows `output` in a split, and puts the cursor on the first `word` of it.
  local function show(output, word)
    nvim:write("output.txt", output .. "\nthe end\n")
    nvim:lua([[require("tiny-term").open("cat output.txt; read line", {
      win = { position = "bottom", height = 12 },
      interactive = false,
    })]])
    nvim:sees("the end")
    nvim:type("gg0")
    nvim:lua("vim.fn.search('\\\\V' .. ..., 'c')", word)
  end

  describe("gf", function()
    it("uses the window that shows the file already", function()
      nvim:write("a.c", TEXT)
      nvim:cmd("edit a.c | vsplit notes.txt")
      show("a.c:2:7: error: x", "a.c")
      nvim:type("gf")
      support.arrives(nvim, "a.c:2:7")
      assert.same({ 2, 1 }, nvim:get("{ vim.fn.winnr(), vim.fn.bufwinnr('notes.txt') }"))
    end)

    it("lands on the right character behind a tab and wide characters", function()
      nvim:write("a.c", '\tf("日本😀", nope);\n')
      show("a.c:1:21: error: x", "a.c")
      nvim:type("gf")
      support.arrives(nvim, "a.c:1:18")
    end)

    it("looks in 'path' before the files of the project", function()
      nvim:write("include/a.h", TEXT)
      nvim:write("other/a.h", TEXT)
      nvim:cmd("set path+=include")
      show("see a.h:2:7", "a.h")
      nvim:type("gf")
      support.arrives(nvim, "include/a.h:2:7")
    end)

    it("asks which file is meant if the project has several of that name", function()
      nvim:write("one/a.h", TEXT)
      nvim:write("two/deep/a.h", TEXT)
      nvim:lua([[vim.ui.select = function(items, opts, on_choice)
        offered = vim.tbl_map(opts.format_item, items)
        on_choice(items[2])
      end]])
      show("see a.h:2:7", "a.h")
      nvim:type("gf")
      support.arrives(nvim, "two/deep/a.h:2:7")
      assert.same({ "one/a.h", "two/deep/a.h" }, nvim:get("offered"))
    end)

    for answer, place in pairs({
      e = "a.c:2:7",
      o = "a.c:2:7",
      q = "notes.txt:1:1",
      a = "notes.txt:1:1",
    }) do
      it(
        ("reports no error when %s answers the question about a swap file"):format(answer),
        function()
          nvim:write("a.c", TEXT)
          nvim:cmd(
            "set swapfile directory=. updatecount=1 | edit a.c | call setline(1, 'x') | preserve"
          )
          nvim:lua([[
          local swap = vim.fn.readblob(".a.c.swp")
          vim.cmd("edit! notes.txt | bwipeout! a.c | autocmd! nvim.swapfile")
          local file = assert(io.open(".a.c.swp", "wb"))
          file:write(swap)
          file:close()
        ]])
          show("a.c:2:7: error: x", "a.c")
          -- Without a user interface, Neovim does not ask.
          nvim:api("ui_attach", 80, 24, vim.empty_dict())
          nvim:api("input", "gf")
          nvim:wait_mode("r?")
          nvim:api("input", answer)
          support.arrives(nvim, place)
          assert.same({}, nvim:notes())
          assert.equal(place:find("^notes") and "" or "one", nvim:lines()[1])
        end
      )
    end
  end)

  describe("gx", function()
    before_each(function()
      nvim:lua("vim.ui.open = function(what) opened = what end")
    end)

    it("opens the whole of a URL from either row that it was wrapped over", function()
      local url = "https://example.com/start" .. ("/deep"):rep(20) .. "/finish?a=1"
      show("see " .. url .. ".", "start")
      nvim:type("gx")
      assert.equal(url, nvim:wait("opened"))
      nvim:lua("opened = nil")
      nvim:type("j0gx")
      assert.equal(url, nvim:wait("opened"))
    end)

    it("leaves other text to the global mapping", function()
      show("see report.pdf", "report")
      nvim:type("gx")
      assert.equal("report.pdf", nvim:wait("opened"))
    end)
  end)

  describe("]e and [e", function()
    local function line_after(keys)
      nvim:type(keys)
      return nvim:get("vim.fn.line('.')")
    end

    before_each(function()
      nvim:write("a.c", TEXT)
      local lines = {
        "building",
        "a.c:1:1: warning: " .. ("long "):rep(20),
        "a.c:1:1: note: why",
        "gone.c:1:1: error: not here",
        "a.c:2:1: error: x",
        "a.c:3:1: error: y",
      }
      show(table.concat(lines, "\n"), "building")
    end)

    it("move between errors and warnings, and take a count", function()
      local lines = vim.tbl_map(line_after, { "]e", "]e", "[e", "9]e", "2[e", "<C-o>" })
      assert.same({ 2, 6, 2, 7, 2, 7 }, lines)
    end)

    it("say so at the end", function()
      assert.equal(1, line_after("[e"))
      assert.same({ "tiny-term: no error above the cursor" }, nvim:notes())
    end)
  end)

  it("[e finds the errors of each command of a shell in that command's directory", function()
    nvim:write("one/a.c", TEXT)
    nvim:write("two/b.c", TEXT)
    nvim:write("fail", 'echo "$1.c:1:1: error: x"\n')
    nvim:lua("require('tiny-term').open(nil, { shell = 'bash', win = { position = 'current' } })")
    nvim:wait_mode("t")
    nvim:type("cd one<CR>sh ../fail a<CR>cd ../two<CR>sh ../fail b<CR>echo the' 'end<CR>")
    nvim:sees("the end")
    nvim:type("<C-\\><C-n>G[e")
    assert.equal("b.c:1:1: error: x", nvim:get("vim.fn.getline('.')"))
    nvim:type("[e")
    assert.equal("a.c:1:1: error: x", nvim:get("vim.fn.getline('.')"))
  end)
end)
