local Child = require("spec.support.child")
local support = require("spec.colorize.support")
local ansi, shows = support.ansi, support.shows

describe("follow", function()
  local nvim = Child.each()
  before_each(function()
    support.prepare(nvim)
  end)

  local function set_lines(first, last, text)
    nvim:api("buf_set_lines", 0, first, last, true, vim.split(ansi(text), "\n"))
  end

  local function console(text)
    nvim:cmd("setlocal buftype=nofile")
    set_lines(0, -1, text)
    nvim:lua("colorize({ follow = true })")
  end

  it("carries the style over to appended lines, until it is turned off", function()
    console("^[31mone")
    set_lines(-1, -1, "two")
    shows(nvim, "<r one>\n<r two>")
    set_lines(-1, -1, "three^[m four\n^[32mfive")
    shows(nvim, "<r one>\n<r two>\n<r three> four\n<g five>")
    nvim:lua("colorize({ follow = false })")
    set_lines(0, -1, "^[31mraw")
    nvim:lua("vim.schedule(function() idle = true end)")
    nvim:wait("idle")
    assert.same({ ansi("^[31mraw") }, nvim:lines())
  end)

  it("works in the quickfix window, as its list grows, is replaced and comes back", function()
    local function fill(action, text)
      nvim:lua("vim.fn.setqflist({}, ...)", action, { lines = vim.split(ansi(text), "\n") })
    end
    fill(" ", "^[31mone^[m")
    nvim:cmd("highlight clear QuickFixLine | copen | only")
    nvim:lua("colorize({ follow = true })")
    shows(nvim, "|| <r one>")
    fill("a", "^[32mtwo^[m\nthree")
    shows(nvim, "|| <r one>\n|| <g two>\n|| three")
    fill("a", "^[34mfour^[m")
    shows(nvim, "|| <r one>\n|| <g two>\n|| three\n|| <b four>")
    fill(" ", "plain\n^[34mnew")
    shows(nvim, "|| plain\n|| <b new>")
    fill("r", "other\n^[32mlist^[m\nlonger")
    shows(nvim, "|| other\n|| <g list>\n|| longer")
    nvim:cmd("silent colder")
    shows(nvim, "|| <r one>\n|| <g two>\n|| three\n|| <b four>")
    nvim:cmd("new | cclose")
    fill("r", "^[32mhidden^[m")
    nvim:cmd("copen | only")
    shows(nvim, "|| <g hidden>")
    assert.same({ false, false }, nvim:get("{ vim.bo.modifiable, vim.bo.modified }"))
  end)

  it("takes chunks that end anywhere, and redraws of earlier lines", function()
    console("")
    for _, step in ipairs({
      { "a 1%^[3", "a 1%" },
      { "2m\nb 1%\n", "a 1%\n<g b 1%>\n" },
      { "^[2A^[31ma 9", "<r a 9>%\n<g b 1%>\n" },
      { "9%^[m\n\ndone", "<r a 99%>\n<g b 1%>\ndone" },
    }) do
      nvim:api("buf_set_text", 0, -1, -1, -1, -1, vim.split(ansi(step[1]), "\n"))
      shows(nvim, step[2])
    end
  end)

  it("colours what goes in above a prompt, while the user types", function()
    nvim:lua("vim.bo.buftype = 'prompt'; colorize({ follow = true })")
    nvim:type("ihel")
    shows(nvim, "% hel")
    set_lines(-2, -2, "^[31mone^[m")
    shows(nvim, "<r one>\n% hel")
    nvim:type("lo")
    set_lines(-2, -2, "^[32mtwo^[m")
    shows(nvim, "<r one>\n<g two>\n% hello")
  end)

  it("goes on when the console is trimmed or cleared", function()
    console("^[31mone\ntwo")
    nvim:cmd("1delete")
    set_lines(-1, -1, "three")
    shows(nvim, "<r two>\n<r three>")
    nvim:api("buf_set_lines", 0, 0, -1, true, {})
    set_lines(-1, -1, "two\n^[34mblue")
    shows(nvim, "\ntwo\n<b blue>")
  end)

  it("colours a file again when it is read again", function()
    support.open(nvim, "^[31mone\n")
    nvim:lua("colorize({ follow = true })")
    local path = nvim:write("out.log", ansi("^[31mone\ntwo\n"))
    vim.uv.fs_utime(path, 1, 1)
    nvim:cmd("checktime")
    shows(nvim, "<r one>\n<r two>")
    assert.same({ false, true }, nvim:get("{ vim.bo.modified, vim.bo.readonly }"))
  end)

  it("does not fight undo", function()
    console("^[31mone^[m")
    nvim:type("u")
    nvim:wait("vim.fn.getline(1) == ...", ansi("^[31mone^[m"))
    nvim:type("u")
    shows(nvim, "")
    nvim:type("<C-r><C-r>")
    shows(nvim, "<r one>")
  end)

  it("waits while text is locked", function()
    console("one")
    nvim:lua(
      [[
        local line = ...
        vim.keymap.set("n", "x", function() vim.wait(20000, function() return ran end) end, { expr = true })
        vim.api.nvim_buf_set_lines(0, -1, -1, true, { line })
        vim.schedule(function() ran = true end)
        vim.cmd.normal("x")
      ]],
      ansi("^[31mtwo")
    )
    shows(nvim, "one\n<r two>")
    assert.same({}, nvim:notes())
  end)
end)
