local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe("saved commands", function()
  local nvim = Child.each(H.options())
  local TEXT = "require('tiny-term.marks.cmds').text"

  it("are added once, removed by index and kept", function()
    nvim:lua("term = require('harpoon.term')")
    nvim:lua("term.set_cmd_list({ 'a', 'b' }); tmux.add_cmd('c'); tmux.add_cmd('a')")
    nvim:lua("tmux.rm_cmd(1); tmux.rm_cmd(9); tmux.rm_cmd(); term.emit_changed()")
    assert.same({ "b", "c" }, H.cmds(nvim:restart()))
    assert.same(
      { 2, true, false, false },
      nvim:get(
        "{ tmux.get_length(), tmux.valid_index(2), tmux.valid_index(3), tmux.valid_index() }"
      )
    )
  end)

  it("follow the presets, of which one can be removed for good", function()
    local SETUP = "harpoon.setup({ term = { cmds = { 'dev', 'test' } } })"
    nvim:lua(SETUP .. "; tmux.add_cmd('mine'); tmux.rm_cmd(1)")
    nvim:restart():lua(SETUP)
    assert.same({ "test", "mine" }, H.cmds(nvim))
  end)

  it("are formatted only when arguments are given", function()
    nvim:lua("tmux.add_cmd('date +%s')")
    assert.same({ "date +%s", false }, nvim:get("{ " .. TEXT .. "(1) }"))
    nvim:lua("harpoon.setup({ enter_on_sendcmd = true })")
    assert.same({ "date +x", true }, nvim:get("{ " .. TEXT .. "(1, 'x') }"))
  end)

  it("name the cause of bad input", function()
    assert.equal("tiny-term: there is no saved command 3", nvim:fails(TEXT .. "(3)"))
    assert.equal(
      "tiny-term: command: expected a string or an index, got nil",
      nvim:fails(TEXT .. "()")
    )
    assert.matches('^tiny%-term: cannot format "%%d": ', nvim:fails(TEXT .. "('%d', 'x')"))
    assert.equal("tiny-term: command: expected a string, got table", nvim:fails("tmux.add_cmd({})"))
    assert.matches("over the limit of 65536$", nvim:fails("tmux.add_cmd(('x'):rep(70000))"))
  end)
end)
