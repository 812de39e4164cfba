local Child = require("spec.support.child")
local Tmux = require("spec.support.tmux")

describe("the tmux runner", function()
  local tmux = Tmux.each()
  local nvim = Child.each()

  local function run(argv, opts)
    opts = vim.tbl_extend("keep", opts or {}, { socket = tmux.socket, timeout = 20000 })
    return nvim:get("{ pcall(require('tiny_term_native')._private.tmux.run, ...) }", argv, opts)
  end

  it("keeps every word a word", function()
    for _, word in ipairs({ "select 1;", ";", "a\\;", "$HOME `id` é" }) do
      local commands = { { "set-buffer", "--", word }, { "show-buffer" } }
      assert.same({ true, word }, run(commands))
    end
  end)

  it("carries more than a pipe holds, both ways", function()
    local text = ("0123456789"):rep(30000)
    assert.same({ true, "" }, run({ "load-buffer", "-" }, { stdin = text }))
    assert.same({ true, text }, run({ "show-buffer" }))
  end)

  it("returns tmux's own complaint", function()
    assert.same({ true, vim.NIL, "can't find pane: %99" }, run({ "select-pane", "-t", "%99" }))
  end)

  it("gives up on a hung server", function()
    tmux:hang()
    assert.same(
      { false, "tiny-term: tmux: no answer within 50 ms" },
      run({ "list-panes" }, { timeout = 50 })
    )
  end)

  it("says that tmux is missing", function()
    nvim:lua("vim.env.PATH = ...", nvim.cwd)
    assert.same({ false, "tiny-term: tmux: not installed, or not on $PATH" }, run({ "list-panes" }))
  end)
end)
