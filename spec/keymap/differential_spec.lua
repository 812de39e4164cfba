-- Two editors get the same mappings and the same keys, and one has a chain that falls through.
-- To search further: KEYMAP_SEED=7 KEYMAP_CASES=2000 make test FILTER=differential
local Child = require("spec.support.child")
local cases = require("spec.keymap.cases")

local SEED = tonumber(vim.env.KEYMAP_SEED) or 1
local COUNT = tonumber(vim.env.KEYMAP_CASES) or 108

local function play(nvim, case, chained)
  nvim:lua("stage.prepare(...)", case, chained)
  nvim:type(case.keys)
  -- The key under test may be one that the script relies on to end in Normal mode.
  Child.poll(function()
    return not nvim:api("get_mode").blocking or nvim:type("<Esc>")
  end, "the last command to end")
  local mode = nvim:mode()
  if mode == "t" then
    nvim:cmd("stopinsert")
    nvim:type("<Ignore>")
    nvim:wait_mode("nt")
  end
  nvim:cmd("if reg_recording() != '' | execute 'normal! q' | endif")
  return { mode = mode, state = nvim:get("stage.observe()") }
end

describe("a chain that falls through, in a differential test,", function()
  local plain, chained = Child.each(), Child.each()

  for _, mode in ipairs(cases.MODES) do
    it("ends as no chain does in mode " .. mode, function()
      for _, nvim in ipairs({ plain, chained }) do
        nvim:lua("stage = dofile(...)", Child.root .. "/spec/keymap/stage.lua")
      end
      for _, case in ipairs(cases.generate(mode, SEED, COUNT)) do
        assert.same(play(plain, case, false), play(chained, case, true), vim.inspect(case))
      end
      assert.is_true(chained:get("stage.presses") > COUNT / 2)
      assert.same({}, chained:notes())
    end)
  end
end)
