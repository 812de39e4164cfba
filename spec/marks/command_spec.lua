local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe(":TinyTermMark", function()
  local nvim = Child.each()

  local function complete(line)
    return nvim:get("vim.fn.getcompletion(..., 'cmdline')", "TinyTermMark " .. line)
  end

  local function menu()
    nvim:cmd("TinyTermMark")
    local lines = nvim:lines()
    nvim:cmd("TinyTermMark menu")
    return lines
  end

  it("does all that marks need with no Lua and no setup", function()
    nvim:cmd("edit a")
    for _, line in ipairs({ "add", "add 50% #1 | x", "toggle c\\ d", "set 4", "prev", "save" }) do
      nvim:cmd("TinyTermMark " .. line)
    end
    assert.equal("c d", H.position(nvim)[1])
    assert.same({ "(empty)", "50% #1 | x", "c d", "a" }, menu())
    nvim:restart():cmd("TinyTermMark go 4\nTinyTermMark remove\nTinyTermMark quickfix")
    assert.equal(2, nvim:get("#vim.fn.getqflist()"))
    nvim:cmd("TinyTermMark clear")
    assert.same({ { "" }, {} }, { menu(), nvim:notes() })
  end)

  it("has <Plug> maps that take a count", function()
    for key, name in pairs({ a = "add", s = "set", g = "go", n = "next", m = "menu" }) do
      nvim:cmd(("nmap ,%s <Plug>(tiny-term-mark-%s)"):format(key, name))
    end
    nvim:type(":edit a<CR>,a:edit b<CR>3,s,n")
    assert.equal("a", H.position(nvim)[1])
    nvim:type("3,g")
    assert.equal("b", H.position(nvim)[1])
    nvim:type(",m")
    assert.same({ "a", "(empty)", "b" }, nvim:lines())
  end)

  it("completes subcommands, files, marked files and numbers", function()
    nvim:write("[id]/a b", "")
    nvim:cmd("TinyTermMark add x y")
    assert.same({ "clear", "cmds" }, complete("c"))
    assert.same({ "[id]/a\\ b" }, complete("add [id]/a\\ "))
    assert.same({ "x\\ y" }, complete("remove "))
    assert.same({ "1" }, complete("go "))
    assert.same({}, complete("next "))
  end)

  it("says what is wrong", function()
    for _, line in ipairs({ "go 2", "go two", "clear all", "add", "list" }) do
      nvim:cmd("TinyTermMark " .. line)
    end
    assert.same({
      "tiny-term: there is no mark 2",
      'tiny-term: go: expected the number of a mark, got "two"',
      "tiny-term: clear takes no argument",
      "tiny-term: there is no file name to mark",
      'tiny-term: unknown subcommand "list"; valid: '
        .. "add, clear, cmds, go, menu, next, prev, quickfix, remove, save, set, toggle",
    }, nvim:notes())
  end)

  it("refuses a terminal and a file tree, but not a buffer that its name brings back", function()
    nvim:cmd("terminal")
    nvim:cmd("TinyTermMark add")
    nvim:cmd("enew | setlocal buftype=nofile | file NvimTree_1")
    nvim:cmd("TinyTermMark toggle")
    nvim:cmd("enew | setlocal buftype=nofile | file minifiles://1/src")
    nvim:cmd("TinyTermMark set 2")
    assert.same({
      "tiny-term: a terminal cannot be marked",
      'tiny-term: "NvimTree_1" is not a file, so it cannot be marked',
      'tiny-term: "src" is not a file, so it cannot be marked',
    }, nvim:notes())
    nvim:cmd("autocmd BufReadCmd made://* setlocal buftype=nofile")
    nvim:cmd("edit made://page | TinyTermMark add")
    assert.same(
      "made://page",
      nvim:get("require('tiny-term.harpoon.mark').get_marked_file_name(1)")
    )
  end)
end)
