local Child = require("spec.support.child")
local support = require("spec.colorize.support")

describe("a large buffer", function()
  local nvim = Child.each()

  -- Redraws, plain stretches and an open style fall on both sides of the edges between batches.
  local UNIT = ("^[32m+ added^[m\n"):rep(700)
    .. ("plain\n"):rep(200)
    .. "^[31m1%\n1%\n^[2A99%\n^[2Kdone\n"
    .. ("open\n"):rep(96)
    .. "^[m\n"
  local TEXT = ("plain\n"):rep(5000) .. UNIT:rep(40) .. ("plain\n"):rep(5000) .. "^[34mend\n"

  before_each(function()
    support.prepare(nvim)
    support.open(nvim, TEXT)
    nvim:lua([[
      raw = vim.fn.getline(1, "$")
      expected = require("tiny_term_native").ansi.parse(table.concat(raw, "\n"))
      function on_done() done = (done or 0) + 1 end
    ]])
  end)

  local function assert_finished()
    assert.is_true(nvim:get("vim.deep_equal(expected, vim.fn.getline(1, '$'))"))
    nvim:cmd("$ | call search('99%', 'b') | normal! zt")
    assert.matches("^<r 99%%>\n<r done>\n<r open>", support.picture(nvim))
    nvim:cmd("$")
    assert.matches("plain\n<b end>$", support.picture(nvim))
  end

  it("is done on return with sync, and nothing else has moved", function()
    nvim:cmd([[execute "normal! 7000Gzt" | let @= = "1 + 1" | let @" = "kept"]])
    assert.equal(1, nvim:lua("colorize({ sync = true, on_done = on_done }); return done"))
    assert.same(
      { 7000, 7000, "1 + 1", "kept", false },
      nvim:get(
        "{ vim.fn.line('.'), vim.fn.line('w0'), vim.fn.getreg('=', 1), vim.fn.getreg(), vim.bo.mod }"
      )
    )
    assert_finished()
  end)

  it("goes in slices, and shows how far it is", function()
    nvim:lua("colorize({ on_done = on_done }); early = done")
    nvim:wait("done")
    assert.is_nil(nvim:get("early"))
    assert.same({ false, true }, nvim:get("{ vim.bo.modified, vim.bo.readonly }"))
    assert.is_nil(nvim:screen_text():find("colorizing"))
    assert_finished()

    nvim:cmd("edit! | 1")
    local top = nvim:lua([[
      colorize({})
      vim.cmd.redraw()
      return vim.iter(vim.fn.range(1, 80)):map(function(col) return vim.fn.screenstring(1, col) end):join("")
    ]])
    assert.matches("^plain +colorizing %d+%% $", top)
  end)

  it("can be closed meanwhile", function()
    nvim:lua("colorize({ on_done = on_done }); vim.cmd.bwipeout()")
    support.open(nvim, TEXT)
    nvim:lua("colorize({ on_done = function() second = true end })")
    nvim:wait("second")
    assert.is_nil(nvim:get("done"))
    assert.same({}, nvim:notes())
  end)

  it("can be edited and colorized again meanwhile", function()
    nvim:lua([[
      colorize({ on_done = on_done })
      vim.bo.readonly = false
      vim.cmd("1,2delete")
      expected = vim.list_slice(expected, 3)
      colorize({ on_done = on_done })
    ]])
    nvim:wait("done == 2")
    assert.is_true(nvim:get("vim.bo.modified"))
    assert_finished()
  end)

  it("may be one long line, hidden, and with an edit to undo", function()
    nvim:cmd("bwipeout")
    support.open(nvim, ("^[31mred^[m plain "):rep(40000) .. "\n")
    nvim:cmd("execute 'normal! A!' | let g:long = bufnr() | hide enew")
    nvim:lua("colorize({ buf = vim.g.long, on_done = on_done })")
    nvim:wait("done")
    nvim:cmd("execute 'buffer' g:long | set nowrap | normal! 0")
    assert.is_true(nvim:get("vim.fn.getline(1) == ('red plain '):rep(40000) .. '!'"))
    assert.matches("^<r red> plain <r red>", support.picture(nvim))
    nvim:cmd("undo")
    assert.is_true(nvim:get("vim.fn.getline(1):find('^\\27.*!$') ~= nil"))
  end)

  for _, sync in ipairs({ true, false }) do
    it("is one step to undo and to redo, with sync = " .. tostring(sync), function()
      nvim:cmd("normal! xu")
      nvim:lua("colorize({ sync = ..., on_done = on_done })", sync)
      nvim:wait("done")
      nvim:cmd("set noreadonly | undo")
      assert.is_true(nvim:get("vim.deep_equal(raw, vim.fn.getline(1, '$'))"))
      nvim:cmd("redo")
      assert_finished()
    end)
  end
end)
