local Editor = require("spec.support.terminals")

local function numbered_lines(count)
  return table.concat(vim.fn.range(1, count), "\n") .. "\n"
end

describe("a terminal's split", function()
  local nvim = Editor.each()

  for name, call in pairs({ toggle = "tt.toggle()", focus = "tt.focus()" }) do
    it("is not left under the float that " .. name .. "() was called from", function()
      nvim:lua("float = tt.open('cat')")
      nvim:wait_mode("t")
      nvim:lua("term = " .. call)
      nvim:wait("api.nvim_get_current_buf() == term.buf and not float:is_visible()")
      nvim:lua("float:show(); tt.focus(nil, { count = 1 })")
      nvim:wait("api.nvim_get_current_buf() == term.buf and not float:is_visible()")
      nvim:type("echo $((6 * 7))<CR>")
      nvim:prints("42")
    end)
  end

  for _, splitkeep in ipairs({ "screen", "topline" }) do
    it("leaves the file's cursor be, with 'splitkeep' at " .. splitkeep, function()
      nvim:cmd(
        "set splitkeep=" .. splitkeep .. " | edit " .. nvim:write("a.txt", numbered_lines(99))
      )
      nvim:type("20G$")
      nvim:wait("vim.fn.line('.') == 20")
      local view = nvim:get("vim.fn.winsaveview()")
      for _, close in ipairs({ "term:hide()", "vim.cmd.close()", "term:close()" }) do
        nvim:lua("term = tt.toggle()")
        nvim:sees("sh>")
        nvim:lua(close)
        nvim:wait_mode("n")
        nvim:settle()
        assert.same(view, nvim:get("vim.fn.winsaveview()"))
      end
    end)
  end

  it("leaves the cursor where the user has put it meanwhile", function()
    nvim:cmd("set splitkeep=screen | edit " .. nvim:write("a.txt", numbered_lines(99)))
    nvim:lua("vim.fn.cursor(20, 1); term = tt.toggle()")
    nvim:sees("sh>")
    nvim:type([[<C-\><C-n><C-w>k2G]])
    nvim:wait("vim.fn.line('.') == 2 and vim.bo.buftype == ''")
    nvim:lua("term:hide()")
    assert.equal(2, nvim:get("vim.fn.line('.')"))
  end)

  it("passes the jump of CTRL-O on to the window that shows the file", function()
    nvim:cmd("edit " .. nvim:write("a.txt", numbered_lines(99)))
    nvim:type("50G")
    nvim:wait("vim.fn.line('.') == 50")
    nvim:lua("file_win, term = api.nvim_get_current_win(), tt.toggle()")
    nvim:wait_mode("t")
    nvim:type([[<C-\><C-n><C-o>]])
    nvim:wait("api.nvim_get_current_win() == file_win and term:valid()")
    assert.equal(2, nvim:windows())
  end)

  for _, position in ipairs({ "bottom", "float" }) do
    it("passes on a file that is opened from TermClose: " .. position, function()
      nvim:cmd("edit " .. nvim:write("a.txt", ""))
      nvim:write("chosen.txt", "chosen\n")
      nvim:lua(
        [[
        term = tt.open("read line", { win = { position = ... } })
        term:on("TermClose", function() vim.cmd.edit("chosen.txt") end, { buf = true })
      ]],
        position
      )
      nvim:wait_mode("t")
      nvim:type("<CR>")
      nvim:wait("not term.buf")
      nvim:settle()
      assert.same({ 1, "chosen.txt" }, { nvim:windows(), nvim:get("vim.fn.expand('%:t')") })
      nvim:wait_mode("n")
    end)
  end

  it(
    "is entered in Terminal mode again after a plugin has closed it without autocommands",
    function()
      nvim:lua("term = tt.toggle()")
      nvim:wait_mode("t")
      nvim:cmd("noautocmd close")
      nvim:wait_mode("n")
      nvim:lua("tt.toggle()")
      nvim:wait_mode("t")
    end
  )

  it("can be closed and opened after 'lines' has grown without a redraw", function()
    local script = nvim:write(
      "script.lua",
      [[
      local tt = require("tiny-term")
      vim.o.lines = 40
      local term = tt.toggle()
      vim.api.nvim_win_set_height(term.win, 20)
      vim.o.lines = 80
      term:close()
      io.write(tostring(tt.toggle():valid()))
    ]]
    )
    local argv = { vim.v.progpath, "--clean", "--cmd", "set rtp^=" .. Editor.root, "-l", script }
    local result = vim.system(argv, { env = { SHELL = "/bin/sh" } }):wait()
    assert.same({ 0, 0, "true" }, { result.code, result.signal, result.stdout })
  end)
end)

describe("a terminal that is scrolled back", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua("term = tt.open('seq 200; cat', { win = { position = 'bottom' } })")
    nvim:prints("200")
    nvim:wait_mode("t")
  end)

  local RETURNS = {
    ["CTRL-W"] = function()
      nvim:type("<C-w>j")
    end,
    ["a click"] = function()
      nvim:cmd("set mousetime=0")
      nvim:click(15, 30)
    end,
  }
  for name, come_back in pairs(RETURNS) do
    it("keeps its place when entered with " .. name, function()
      nvim:type([[<C-\><C-n>50Gzt<C-w>k]])
      nvim:wait_mode("n")
      come_back()
      nvim:wait("api.nvim_get_current_buf() == term.buf")
      nvim:settle()
      assert.same({ "nt", 50 }, { nvim:mode(), nvim:get("vim.fn.line('w0')") })
      nvim:type("G<C-w>k")
      nvim:wait_mode("n")
      come_back()
      nvim:wait_mode("t")
    end)
  end
end)

describe("a terminal with a tab page of its own", function()
  local nvim = Editor.each()

  it("is gone back to from another tab page", function()
    nvim:lua("opts = { win = { position = 'tab' } }; term = tt.toggle(nil, opts)")
    nvim:cmd("tabfirst")
    nvim:wait_mode("n")
    nvim:lua("tt.toggle(nil, opts)")
    nvim:wait_mode("t")
    assert.same({ 2, 2 }, nvim:get("{ vim.fn.tabpagenr(), vim.fn.tabpagenr('$') }"))
  end)
end)

describe("a TermOpen autocommand with :startinsert", function()
  local nvim = Editor.each()

  for name, start in pairs({
    hidden = "require('tiny-term.ergoterm'):new():start()",
    ["not entered"] = "tt.open(nil, { win = { enter = false } })",
  }) do
    it("does not reach the file when the terminal starts " .. name, function()
      nvim:cmd("autocmd TermOpen * startinsert")
      nvim:api("buf_set_lines", 0, 0, -1, true, { "ab" })
      nvim:type(":lua " .. start .. "<CR>x")
      nvim:wait("api.nvim_get_current_line() ~= 'ab'")
      assert.same({ "b" }, nvim:lines())
    end)
  end
end)
