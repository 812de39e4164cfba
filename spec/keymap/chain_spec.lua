local Child = require("spec.support.child")

describe("the native Chain", function()
  local nvim = Child.each()

  before_each(function()
    nvim:lua("Chain = require('tiny_term_native').Chain")
  end)

  it("tells how a run ended, with no other module loaded", function()
    local function outcome(reply, last)
      return nvim:get(("{ Chain.new({ function() return %s end, %s }):run() }"):format(reply, last))
    end
    assert.same({ "fallback" }, outcome("nil", "'fallback'"))
    assert.same({ "exhausted" }, outcome("false", ""))
    assert.same({ "keys", "é\255" }, outcome("'é\\255'", "'fallback'"))
    assert.same({ "handled" }, outcome("0", "'fallback'"))
    assert.is_nil(nvim:get("package.loaded['tiny-term.keymap']"))
  end)

  it("finds named steps in its commands, and hands those to every step", function()
    local seen = nvim:lua([[
      local seen, commands = {}, {}
      function commands.note(given) seen[#seen + 1] = given == commands end
      Chain.new({ "note", commands.note }, commands):run()
      return seen
    ]])
    assert.same({ true, true }, seen)
  end)

  it("can be run by one of its own steps", function()
    nvim:lua([[
      depth = 0
      chain = Chain.new({ function() depth = depth + 1 return depth < 3 and chain:run() end })
    ]])
    assert.same({ "keys", "keys" }, nvim:get("{ chain:run() }"))
    assert.equal(3, nvim:get("depth"))
  end)

  it("raises a step's error, or hands it over and goes on", function()
    nvim:lua("chain = Chain.new({ function() error('boom', 0) end, 'fallback' })")
    assert.equal("tiny-term: boom", nvim:fails("chain:run()"))
    assert.equal("fallback", nvim:get("chain:run(function(text) cause = text end)"))
    assert.equal("boom", nvim:get("cause"))
  end)

  it("refuses what is not a list of steps", function()
    for steps, message in pairs({
      ["'show'"] = "chain: expected a list of commands and functions, got string",
      ["{ 'fallback', 3 }"] = "chain[2]: expected a command name or a function, got number",
      ["{ nil, 'fallback' }"] = "chain[1]: expected a command name or a function, got nil",
      ["{ 'a' }, { b = print }"] = 'chain[1]: unknown command "a"; valid: b, fallback, fallback_to_mappings',
      ["{}, 1"] = "commands: expected table, got number",
    }) do
      assert.equal("tiny-term: " .. message, nvim:fails("Chain.new(" .. steps .. ")"))
    end
  end)

  it("is collected even if a step refers to it", function()
    nvim:lua([[
      local chain
      chain = Chain.new({ function() return chain end })
      weak = setmetatable({ chain }, { __mode = "v" })
    ]])
    nvim:wait_collected("weak[1]")
  end)
end)
