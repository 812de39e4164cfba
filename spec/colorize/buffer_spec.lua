local Child = require("spec.support.child")
local support = require("spec.colorize.support")
local ansi, open, shows = support.ansi, support.open, support.shows

describe("a colorized buffer", function()
  local nvim = Child.each()
  local RAW = "a ^[31mred^[m b\n^[32mgreen\nstill^[0m\tplain\n"
  local COLOURED = "a <r red> b\n<g green>\n<g still>   plain"
  before_each(function()
    support.prepare(nvim)
    open(nvim, RAW)
  end)

  it("is done on return, with its tabs, and can be searched and yanked", function()
    local lines = nvim:lua([[
      colorize({ on_done = function(buf) done = buf end })
      return done == vim.api.nvim_get_current_buf() and vim.fn.getline(1, "$")
    ]])
    assert.same({ "a red b", "green", "still\tplain" }, lines)
    nvim:type("/red b<CR>y$:nohlsearch<CR>")
    nvim:wait("vim.fn.getreg() == 'red b'")
    shows(nvim, COLOURED)
  end)

  it("leaves the file alone, and :e! brings it back", function()
    nvim:lua("colorize()")
    assert.same({ false, true }, nvim:get("{ vim.bo.modified, vim.bo.readonly }"))
    assert.matches("E45", nvim:fails("vim.cmd.write()"))
    nvim:cmd("edit!")
    assert.equal(ansi(RAW), table.concat(nvim:lines(), "\n") .. "\n")
    assert.is_false(nvim:get("vim.bo.readonly"))
    assert.same({}, nvim:api("buf_get_keymap", 0, "n"))
    assert.is_nil(support.picture(nvim):find("<"))
    nvim:lua("colorize()")
    shows(nvim, COLOURED)
  end)

  it("keeps unsaved edits undoable", function()
    nvim:type("Inew <Esc>")
    nvim:wait("vim.bo.modified")
    nvim:lua("colorize({})")
    assert.same({ true, false }, nvim:get("{ vim.bo.modified, vim.bo.readonly }"))
    nvim:type("u")
    nvim:wait("vim.fn.getline(1) == ...", ansi("new a ^[31mred^[m b"))
    nvim:type("u")
    nvim:wait("not vim.bo.modified")
    nvim:type("<C-r><C-r>")
    shows(nvim, "new " .. COLOURED)
  end)

  it("has colours that follow edits, and come back with undo", function()
    nvim:lua("colorize({}); vim.bo.readonly = false")
    for keys, expected in
      vim.spairs({
        ["I> <Esc>"] = "> a <r red> b\n<g green>\n<g still>   plain",
        ["fdi--<Esc>"] = "a <r re--d> b\n<g green>\n<g still>   plain",
        ["fei<CR><Esc>"] = "a <r r>\n<r ed> b\n<g green>\n<g still>   plain",
        ["wdw"] = "a b\n<g green>\n<g still>   plain",
        ["J"] = "a <r red> b <g green>\n<g still>   plain",
        ["gUU"] = "A <r RED> B\n<g green>\n<g still>   plain",
        ["Onew<Esc>"] = "new\n" .. COLOURED,
        [":normal ddp<CR>"] = "<g green>\na <r red> b\n<g still>   plain",
        ["dG"] = "",
        [":%s/re/RRE/<CR>:nohlsearch<CR>"] = "a <r RREd> b\n<g gRREen>\n<g still>   plain",
        [":move $<CR>"] = "<g green>\n<g still>   plain\na <r red> b",
        [":sort!<CR>"] = "<g still>   plain\n<g green>\na <r red> b",
      })
    do
      nvim:type("gg0" .. keys)
      shows(nvim, expected)
      nvim:type("u")
      shows(nvim, COLOURED)
    end
  end)

  it("loses nothing to a second call", function()
    nvim:lua("colorize({}); vim.bo.readonly = false")
    local tick = nvim:get("vim.b.changedtick")
    nvim:lua("colorize({}); vim.bo.readonly = false")
    assert.equal(tick, nvim:get("vim.b.changedtick"))
    nvim:api("buf_set_text", 0, 0, 0, 0, 0, { ansi("^[34mblue^[m ") })
    nvim:api("buf_set_lines", 0, -1, -1, true, { ansi("^[31mlast") })
    nvim:lua("colorize({})")
    shows(nvim, "<b blue> " .. COLOURED .. "\n<r last>")
  end)

  it("may be hidden and 'nomodifiable', and keeps the marks on its plain lines", function()
    nvim:lua(
      [[
        buf, ns = vim.api.nvim_create_buf(false, true), vim.api.nvim_create_namespace("")
        vim.api.nvim_buf_set_lines(buf, 0, -1, true, ...)
        vim.api.nvim_buf_set_extmark(buf, ns, 1, 2, {})
        vim.bo[buf].modifiable = false
        colorize({ buf = buf })
        vim.cmd.buffer(buf)
      ]],
      { ansi("^[31ma^[m"), "plain", ansi("^[32mb") }
    )
    shows(nvim, "<r a>\nplain\n<g b>")
    assert.is_false(nvim:get("vim.bo.modifiable"))
    assert.same({ { 1, 1, 2 } }, nvim:get("vim.api.nvim_buf_get_extmarks(buf, ns, 0, -1, {})"))
  end)

  it("maps gf, unless the buffer has its own", function()
    nvim:lua("colorize({})")
    assert.equal(1, nvim:get("vim.fn.maparg('gf', 'n', false, true).buffer"))
    nvim:cmd("edit! | nnoremap <buffer> gf <Cmd>let g:own = 1<CR>")
    nvim:lua("colorize({})")
    nvim:type("gf")
    nvim:wait("vim.g.own")
  end)

  it("takes all that it holds with it", function()
    nvim:lua([[
      colorize({ follow = true })
      vim.cmd.redraw()
      held = setmetatable({ require("tiny-term.colorize.buffer").of(1) }, { __mode = "v" })
      vim.cmd.bwipeout()
    ]])
    nvim:wait_collected("held[1]")
    assert.equal(0, nvim:get("vim.fn.exists('#tiny-term.colorize')"))
  end)

  it("is refused with the cause", function()
    nvim:cmd("badd other | call nvim_open_term(nvim_create_buf(0, 1), {})")
    for call, message in pairs({
      ["{ buf = 99 }"] = "cannot colorize buffer 99: there is no such buffer",
      ["{ buf = 2 }"] = "cannot colorize buffer 2: it is not loaded",
      ["{ buf = 3 }"] = "cannot colorize buffer 3: it is a terminal",
      ["{ sync = 1 }"] = "colorize.sync: expected boolean, got number",
      ["{ folow = true }"] = "colorize.folow: unknown option (did you mean follow?)",
      ["1"] = "colorize: expected table, got number",
    }) do
      assert.equal("tiny-term: " .. message, nvim:fails("colorize(" .. call .. ")"))
    end
    nvim:lua("colorize({ on_done = function() error('mine', 0) end })")
    assert.same({ "tiny-term: mine" }, nvim:notes())
  end)
end)

describe("the pager", function()
  local nvim = Child.each()
  before_each(function()
    support.prepare(nvim)
    nvim:cmd("set number relativenumber signcolumn=yes")
  end)

  it("is that window alone, on the last line, and q quits it", function()
    open(nvim, "^[31mone\ntwo\nthree\n")
    nvim:cmd("split")
    nvim:lua("colorize()")
    local STATE = "{ vim.wo.number, vim.wo.relativenumber, vim.wo.signcolumn, vim.fn.line('.') }"
    assert.same({ false, false, "no", 3 }, nvim:get(STATE))
    assert.is_true(nvim:get("vim.go.number"))
    nvim:type("q")
    nvim:wait("vim.fn.winnr('$') == 1")
    assert.same({ true, true, "yes", 1 }, nvim:get(STATE))
    nvim:type("qa")
    nvim:wait("vim.fn.reg_recording() == 'a'")
  end)

  it("is not set up when there are options", function()
    open(nvim, "one\ntwo\n")
    nvim:lua("colorize({ sync = true })")
    assert.same({ true, 1, "" }, nvim:get("{ vim.wo.nu, vim.fn.line('.'), vim.fn.maparg('q') }"))
  end)

  it("shows a pipe, and quits with no complaint", function()
    support.pipe(nvim, "^[31mpiped^[m\n")
    assert.equal("piped", nvim:screen()[1])
    nvim:type("iq")
    assert.equal(0, nvim:wait("status"))
  end)
end)
