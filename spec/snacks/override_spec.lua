local Child = require("spec.support.child")

local INSTALL = ("vim.opt.runtimepath:append(%q)"):format(Child.root .. "/spec/snacks/host")
local ROUTES = {
  option = "require('tiny-term').setup({ override_snacks = true })",
  ["function"] = "require('tiny-term').override_snacks().override_snacks()",
  assignment = "require('snacks'); Snacks.terminal = require('tiny-term')",
}

describe("the override of Snacks", function()
  local nvim = Child.each()

  local function is_reached_by(...)
    for _, call in ipairs({ ... }) do
      local filetype = ("vim.bo[%s('cat').buf].filetype"):format(call)
      assert.equal("snacks_terminal", nvim:get(filetype), call)
    end
    assert.equal(1, nvim:get("#require('tiny-term').list()"))
  end

  for route, override in vim.spairs(ROUTES) do
    it("catches every caller by " .. route, function()
      nvim:lua(INSTALL)
      nvim:lua(override)
      is_reached_by(
        "Snacks.terminal",
        "require('snacks').terminal.get",
        "require('snacks.terminal').toggle"
      )
      assert.is_table(nvim:get("Snacks.config.styles.terminal.bo"))
      assert.is_string(nvim:get("Snacks.terminal.meta.desc"))
    end)

    it("catches callers that kept the module or its toggle by " .. route, function()
      nvim:lua(
        INSTALL .. "; require('snacks'); kept = require('snacks.terminal'); toggle = kept.toggle"
      )
      nvim:lua(override)
      is_reached_by("kept.get", "toggle")
    end)
  end

  it("works with no Snacks, and is taken up by one that loads later", function()
    nvim:lua(ROUTES.option)
    is_reached_by("Snacks.terminal", "require('snacks.terminal').get")
    assert.is_false(nvim:get("(pcall(require, 'snacks'))"))
    nvim:lua(INSTALL .. "; require('snacks')")
    is_reached_by("require('snacks.terminal').get", "Snacks.terminal")
    assert.equal("snacks_terminal", nvim:get("Snacks.config.styles.terminal.bo.filetype"))
  end)

  it("works by assignment when we were required before Snacks was there", function()
    nvim:lua("require('tiny-term'); assert(not pcall(require, 'snacks.terminal'))")
    nvim:lua(INSTALL .. "; " .. ROUTES.assignment)
    is_reached_by("require('snacks.terminal').get")
  end)

  it("leaves Snacks alone until it is asked for, and after it is undone", function()
    nvim:lua(INSTALL .. "; require('snacks'); tt = require('tiny-term'); theirs = Snacks.terminal")
    assert.equal("the host's", nvim:get("theirs.toggle()"))
    assert.equal("tiny_term", nvim:get("vim.bo[tt.open().buf].filetype"))
    nvim:lua("Snacks.terminal = tt; Snacks.terminal = theirs")
    assert.equal("the host's", nvim:get("theirs.toggle()"))
  end)

  it("dispatches through functions that a user wraps", function()
    nvim:lua(ROUTES.option)
    nvim:lua([[
      local open = Snacks.terminal.open
      Snacks.terminal.open = function(_, opts) return open("cat", opts) end
    ]])
    assert.equal("cat", nvim:get("Snacks.terminal('other').cmd"))
  end)
end)
