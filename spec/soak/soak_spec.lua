local Editor = require("spec.support.terminals")

local STEPS, SEED = tonumber(vim.env.SOAK_STEPS) or 300, tonumber(vim.env.SOAK_SEED) or 1
-- Modules that load on first use, and tables that have grown, but not a leak at every step.
local MAX_GROWTH_KB = 400
local EXPECTED_NOTES = {
  "exited with code",
  "succeeded after",
  "ended before it was ready",
  "its job has ended",
  "E36",
  "nothing to rerun",
  " failed (",
  " passed in ",
  "has become busy",
  "nothing is running",
}

describe("a long, random session", function()
  local nvim = Editor.each()

  -- Jobs end and windows close at their own pace, so agreement is waited for.
  local function eventually(probe, what)
    local last
    Editor.poll(function()
      last = probe()
      return last == nil
    end, function()
      return ("%s: %s %s"):format(what, vim.inspect(last), nvim:errmsg())
    end)
  end

  local function run(count)
    for step = 1, count do
      local where = ("seed %d, step %d (%s)"):format(SEED, step, nvim:get("step()"))
      eventually(function()
        return nvim:get("audit.note_terminals() or audit.disagreement()")
      end, where)
      assert.equal("", nvim:errmsg(), where)
      for _, note in ipairs(nvim:lua("local all = notes; notes = {}; return all")) do
        assert(
          vim.iter(EXPECTED_NOTES):any(function(text)
            return note.message:find(text, 1, true)
          end),
          where .. ": " .. note.message
        )
      end
    end
    nvim:lua("audit.clear()")
  end

  it("keeps the registry true, and leaves nothing behind", function()
    for _, name in ipairs({ "a.txt", "b.txt", "c.txt" }) do
      nvim:write(name, "one\ntwo\n")
    end
    nvim:lua(
      [[
      local root, seed = ...
      vim.o.termguicolors, vim.o.signcolumn = true, seed % 2 == 1 and "yes" or "auto"
      math.randomseed(seed)
      step, audit = dofile(root .. "/spec/soak/steps.lua"), dofile(root .. "/spec/soak/audit.lua")
      -- These make their autocommands once, for good.
      require("tiny-term.harpoon.mark").add_file("a.txt")
      tt.override_snacks()
      tt.override_harpoon()
      require("harpoon"):list()
      audit.clear()
    ]],
      Editor.root,
      SEED
    )
    local before = Editor.poll(function()
      local census = nvim:get("audit.census()")
      return census.timers + census.processes == 0 and census.buffers == 1 and census
    end, "the editor to come to rest")
    local function is_back_to_start()
      local now = nvim:get("audit.census()")
      return not vim.deep_equal(before, now) and { before = before, now = now } or nil
    end

    run(150)
    eventually(is_back_to_start, "after warming up")
    local warm = nvim:get("audit.memory()")
    run(STEPS)
    eventually(is_back_to_start, "at the end")
    local memory = nvim:get("audit.memory()")
    assert.equal(0, memory.terminals)
    local growth = memory.kilobytes - warm.kilobytes
    assert(growth < MAX_GROWTH_KB, ("Lua's heap grew by %d kB"):format(growth))
  end)
end)
