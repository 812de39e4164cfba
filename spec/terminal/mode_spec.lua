local Editor = require("spec.support.terminals")

describe("the mode in a terminal", function()
  local nvim = Editor.each()

  local WAYS_IN = {
    toggle = function()
      nvim:lua("term:hide(); term:toggle()")
    end,
    focus = function()
      nvim:lua("tt.focus()")
    end,
    keyboard = function()
      nvim:type("<C-w>j")
    end,
    mouse = function()
      nvim:cmd("set mousetime=0")
      nvim:click(15, 30)
    end,
    ["its tab"] = function()
      nvim:click(nvim:sees("▶ sh"))
    end,
    ["Insert mode"] = function()
      nvim:lua("term:hide(); vim.keymap.set('i', '<F2>', tt.toggle)")
      nvim:type("i<F2>")
    end,
    ["Visual mode"] = function()
      nvim:lua("term:hide(); vim.keymap.set('x', '<F2>', tt.toggle)")
      nvim:type("v<F2>")
    end,
    [":buffer"] = function()
      nvim:lua("term:hide(); vim.cmd.buffer(term.buf)")
    end,
  }

  for way, go_in in vim.spairs(WAYS_IN) do
    it("is the same by way of " .. way, function()
      for insert, mode in pairs({ [true] = "t", [false] = "nt" }) do
        nvim:lua("tt.setup({ start_insert = ..., auto_insert = ... }); term = tt.toggle()", insert)
        nvim:wait_mode(mode)
        nvim:type([[<C-\><C-n><C-w>k]])
        nvim:wait_mode("n")
        go_in()
        nvim:wait("api.nvim_get_current_buf() == term.buf")
        nvim:settle()
        nvim:wait_mode(mode)
        nvim:lua("term:close()")
        nvim:wait_mode("n")
      end
    end)
  end

  it("follows start_insert at the start and auto_insert later", function()
    nvim:lua("term = tt.toggle(nil, { start_insert = false })")
    nvim:settle()
    assert.equal("nt", nvim:mode())
    nvim:lua("term:hide():show()")
    nvim:wait_mode("t")
  end)

  it("is Terminal mode after term:focus()", function()
    nvim:lua("term = tt.open('cat', { interactive = false }):hide(); term:focus()")
    nvim:wait_mode("t")
  end)

  it("is Terminal mode, keys and all, when one terminal is closed for another", function()
    nvim:lua(
      "term = tt.open('cat'); vim.keymap.set('t', '<F2>', function() term:close(); term = tt.open() end)"
    )
    nvim:wait_mode("t")
    nvim:type("<F2>echo $((6 * 7))<CR>")
    nvim:prints("42")
  end)

  it("never spills into another buffer", function()
    for _, code in ipairs({
      "tt.open('cat'):hide()",
      "tt.open('cat'):close()",
      "tt.open(); vim.cmd.wincmd('p')",
      "tt.open('cat', { win = { enter = false } })",
      "api.nvim_win_set_buf(api.nvim_open_win(0, false, { split = 'left' }), tt.list()[1].buf)",
    }) do
      nvim:lua(code)
      nvim:settle()
      assert.equal("n", nvim:mode(), code)
    end
  end)
end)
