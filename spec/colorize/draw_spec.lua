local Child = require("spec.support.child")
local support = require("spec.colorize.support")

describe("the colours", function()
  local nvim = Child.each()
  before_each(function()
    support.prepare(nvim)
  end)

  local function colorize(text)
    support.open(nvim, text)
    nvim:lua("colorize({ sync = true })")
  end

  local function looks(count)
    local found = {}
    for col = 1, count do
      found[col] = support.look(nvim, 0, col - 1)
    end
    return found
  end

  it("carries the background of an erased line to the edge of the window", function()
    support.open(nvim, "^[44mtitle^[K^[m\n^[42m^[2K^[m\n^[41m^[Kmatch^[m^[K\nend^[44m^[K")
    nvim:lua("colorize({})")
    local function edges()
      return vim.tbl_map(function(row)
        return support.look(nvim, row, 79).background or 0
      end, { 0, 1, 2, 3 })
    end
    assert.same({ "title", "", "match", "end" }, nvim:lines())
    assert.same({ support.BLUE, support.GREEN, 0, support.BLUE }, edges())
    assert.is_nil(support.look(nvim, 3, 2).background)
    nvim:cmd("set noreadonly")
    nvim:type("ggAs<Esc>jddp")
    nvim:lua("colorize({})")
    assert.same({ support.BLUE, 0, support.GREEN, support.BLUE }, edges())
  end)

  it("show every attribute", function()
    nvim:cmd("highlight Normal guifg=#c0c0c0 guibg=#303030")
    local cases = {
      { "1;3;7;9", { bold = true, italic = true, reverse = true, strikethrough = true } },
      { "38;5;67;48:2::1:2:3", { foreground = 0x5f87af, background = 0x010203 } },
      { "4:3;58;5;196", { undercurl = true, special = 0xff0000 } },
      { "4", { underline = true } },
      { "21", { underdouble = true } },
      { "4:4", { underdotted = true } },
      { "4:5", { underdashed = true } },
      { "2", { foreground = 0x909090 } },
      { "8", { foreground = 0x303030 } },
    }
    colorize(vim.iter(cases):fold("", function(text, case)
      return text .. "^[0;" .. case[1] .. "mx"
    end))
    for index, look in ipairs(looks(#cases)) do
      assert.same(cases[index][2], look)
    end
  end)

  it("follow a colorscheme, and g:terminal_color_* at the next call", function()
    colorize("^[31mx^[38;5;67mx")
    assert.same({ { foreground = support.RED }, { foreground = 0x5f87af } }, looks(2))
    nvim:write("colors/mine.vim", "highlight clear\nlet g:terminal_color_1 = '#aa1122'")
    nvim:cmd("set runtimepath+=. | colorscheme mine")
    assert.same({ { foreground = 0xaa1122 }, { foreground = 0x5f87af } }, looks(2))
    nvim:lua("vim.g.terminal_color_1 = 'Orange'; colorize({})")
    assert.same({ foreground = 0xffa500 }, support.look(nvim, 0, 0))
  end)

  it("work without 'termguicolors'", function()
    support.pipe(nvim, "^[91ma^[0;48;5;21mb^[0;38;2;250;0;5mc", "set notermguicolors")
    local found = looks(3)
    assert.same({ 9 + 1, 0x0000ff }, { found[1].foreground, found[2].background })
    assert.equal(0xff0000, found[3].foreground)
  end)

  it("are the terminal's own 16 where the user has chosen none", function()
    support.pipe(nvim, "^[31ma", "set termguicolors")
    assert.equal(support.RED, support.look(nvim, 0, 0).foreground)
  end)

  it("take a bounded number of groups", function()
    local rows = {}
    for index = 0, 80 * 22 * 3 - 1 do
      local cell = ("^[38;2;%d;%d;9;48;5;%dmx"):format(index % 256, index / 256, index % 251)
      rows[#rows + 1] = index % 80 == 79 and cell .. "\n" or cell
    end
    colorize(table.concat(rows))
    nvim:cmd("redraw | execute 'normal! 23Gzt' | redraw | execute 'normal! 45Gzt'")
    assert.is_number(support.look(nvim, 21, 79).foreground)
    local count = nvim:get("#vim.fn.getcompletion('TinyTermAnsi', 'highlight')")
    assert.is_true(count > 2048 and count <= 3072)
  end)

  it("are drawn wherever a long line is scrolled to", function()
    colorize(("^[31mred^[m 漢\t"):rep(5000) .. "^[32mend")
    assert.equal(1, #nvim:lines())
    for _, wrap in ipairs({ "wrap", "nowrap" }) do
      nvim:cmd("set " .. wrap .. " | normal! 0")
      assert.equal(support.RED, support.look(nvim, 0, 0).foreground)
      nvim:cmd("normal! $")
      assert.equal(support.GREEN, support.look(nvim, nvim:sees("end")).foreground)
    end
  end)

  it("make a link of OSC 8, which gx opens", function()
    colorize("see ^]8;;https://example.com/a;b^\\the page^]8;;^\\ now\n")
    assert.equal("see the page now", nvim:screen()[1])
    nvim:lua("vim.ui.open = function(url) opened = url end")
    nvim:type("fpgx")
    assert.equal("https://example.com/a;b", nvim:wait("opened"))
  end)
end)
