local Child = require("spec.support.child")
local support = require("spec.colorize.support")

local GITHUB = table.concat({
  "2025-03-01T10:00:00.1Z ##[group]Run make",
  "2025-03-01T10:00:00.2Z ^[36;1mmake^[0m",
  "2025-03-01T10:00:00.3Z ##[endgroup]",
  "2025-03-01T10:00:00.4Z a.c:1:1: error: x",
  "",
}, "\n")

local GITLAB = table.concat({
  "^[0Ksection_start:1:prepare[collapsed=true]\r^[0K^[36;1mPreparing^[0;m",
  "pulling",
  "section_end:2:prepare\r^[0K^[0Ksection_start:2:script\r^[0KExecuting",
  "^[0Ksection_start:3:deps[collapsed=true]\r^[0KInstalling",
  "fetching",
  "^[0Ksection_end:4:deps\r^[0Ktesting",
  "section_end:5:script\r^[0KJob succeeded",
  "",
}, "\n")

describe("the sections of a CI log", function()
  local nvim = Child.each()
  before_each(function()
    support.prepare(nvim)
  end)

  -- The fold level of each line, with "+" behind it if the line is in a closed fold.
  local FOLDS = [[table.concat(vim.tbl_map(function(line)
    return vim.fn.foldlevel(line) .. (vim.fn.foldclosed(line) > 0 and "+" or "")
  end, vim.fn.range(1, vim.fn.line("$"))), " ")]]
  local function has_folds(expected)
    Child.poll(function()
      return nvim:get(FOLDS) == expected
    end, function()
      return expected .. ", but found " .. nvim:get(FOLDS)
    end)
  end

  it("are closed folds for GitHub's groups, whatever 'foldmethod' was", function()
    nvim:cmd("set foldmethod=indent foldlevel=99")
    support.open(nvim, GITHUB)
    nvim:lua("colorize()")
    has_folds("1+ 1+ 1+ 0")
    assert.matches("##%[group%]Run make", nvim:screen()[1])
    nvim:cmd("edit other")
    assert.equal("indent", nvim:get("vim.wo.foldmethod"))
  end)

  it("are nested folds for GitLab's, closed where the log asks for it", function()
    support.open(nvim, GITLAB)
    nvim:lua("colorize({})")
    has_folds("1+ 1+ 1 2+ 2+ 1 0")
    assert.same({ "Preparing", "pulling", "Executing" }, vim.list_slice(nvim:lines(), 1, 3))
  end)

  it("are folded in a window that shows the buffer later, and only once", function()
    support.open(nvim, GITLAB)
    nvim:cmd("enew")
    nvim:lua("colorize({ buf = 1 })")
    nvim:cmd("buffer 1")
    has_folds("1+ 1+ 1 2+ 2+ 1 0")
    nvim:type("ggzo")
    nvim:cmd("enew | buffer 1")
    nvim:lua("colorize({})")
    has_folds("1 1 1 2+ 2+ 1 0")
    nvim:cmd("bwipeout")
  end)

  it("are folded as a followed log grows, and stay as the user left them", function()
    local function append(...)
      nvim:api("buf_set_lines", 0, -1, -1, true, { ... })
    end
    nvim:cmd("setlocal buftype=nofile")
    nvim:lua("colorize({ follow = true })")
    append("##[group]a", "1", "##[endgroup]")
    has_folds("0 1+ 1+ 1+")
    nvim:type("2Gzo")
    append("##[group]b", "2", "##[endgroup]", "##[group]c", "3")
    has_folds("0 1 1 1 1+ 1+ 1+ 1 1")
  end)

  it("open for ]e and [e, which move between the errors of the log", function()
    nvim:write("a.c", "")
    support.open(nvim, "top\n##[group]cc\n^[1ma.c:1:1: ^[31merror:^[m x\n##[endgroup]\n" .. GITHUB)
    nvim:lua("colorize({})")
    nvim:type("]e")
    assert.same({ 3, -1 }, nvim:get("{ vim.fn.line('.'), vim.fn.foldclosed('.') }"))
    nvim:type("gg2]e")
    assert.equal(8, nvim:get("vim.fn.line('.')"))
    nvim:type("[e")
    assert.equal(3, nvim:get("vim.fn.line('.')"))
    nvim:cmd("edit!")
    assert.equal("", nvim:get("vim.fn.maparg(']e')"))
  end)

  it("leave a log without any, and a user who wants no folds, alone", function()
    nvim:cmd("set foldmethod=marker nofoldenable")
    support.open(nvim, "^[31mone\ntwo\n")
    nvim:lua("colorize()")
    assert.equal("marker", nvim:get("vim.wo.foldmethod"))
    nvim:cmd("bwipeout")
    support.open(nvim, GITHUB)
    nvim:lua("colorize()")
    assert.is_false(nvim:get("vim.wo.foldenable"))
    nvim:type("zi")
    has_folds("1+ 1+ 1+ 0")
  end)
end)
