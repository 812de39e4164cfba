local Editor = require("spec.terminal.session.support")

describe("the output of a persistent terminal", function()
  local nvim = Editor.each()

  local function quickfix(editor)
    return editor:get("vim.tbl_map(function(item) return item.text end, vim.fn.getqflist())")
  end

  local function numbers(last)
    return vim.tbl_map(tostring, vim.fn.range(1, last))
  end

  it("is whole and there once, in the stream and in the buffer", function()
    nvim:write("a.c", "")
    nvim:toggle(
      "echo a.c:1:1: error: x; seq 60; " .. Editor.AWAIT_GO .. "; seq 61 3000; exit 2",
      { quickfix = true }
    )
    nvim:prints("60")
    nvim:write("go", "")
    nvim:wait("term.native:status() == 'failed'")
    local expected = { "a.c:1:1: error: x", unpack(numbers(3000)) }
    assert.same(expected, nvim:get("term:output()"))
    assert.equal(table.concat(expected, "\n"), (nvim:output():gsub("%s*%[Process exited 2%]", "")))
    assert.equal(1, #quickfix(nvim))
  end)

  it("keeps an error that 100,000 lines follow, although no editor was attached", function()
    nvim:write("a.c", "")
    local cmd = "echo up; " .. Editor.AWAIT_GO .. "; echo a.c:1:1: error: x; seq 100000; exit 2"
    nvim:toggle(cmd)
    nvim:prints("up")
    nvim:restart()
    nvim:write("go", "")
    Editor.poll(function()
      return nvim:stored("*/status")[1]
    end, "the command to end")
    nvim:toggle(cmd, { quickfix = true })
    nvim:wait("#vim.fn.getqflist() == 1")
    assert.equal(100002, nvim:get("#term:output()"))
  end)

  it("resolves file names against the directory that a script has changed to", function()
    nvim:write("a.c", "")
    local inner = nvim:write("sub/a.c", "")
    nvim:write("build", "cd sub; echo a.c:1:1: error: x; " .. Editor.AWAIT_GO .. "; exit 2")
    nvim:toggle({ "sh", "build" }, { quickfix = true })
    nvim:wait("#term:output() == 1")
    nvim:write("sub/go", "")
    assert.equal(inner, nvim:api("buf_get_name", nvim:wait("vim.fn.getqflist()[1]").bufnr))
  end)

  it("reaches ergoterm's `on_job_stdout` as the program printed it", function()
    nvim:lua([[
      printed = ""
      local function collect(_, _, lines) printed = printed .. table.concat(lines, "\n") end
      local opts = { cmd = "echo one; cat", persist = true, on_job_stdout = collect }
      require("tiny-term.ergoterm"):new(opts):open()
    ]])
    nvim:wait("printed == 'one\\r\\n'")
  end)

  it("is kept where only the user can read it", function()
    nvim:toggle()
    nvim:wait("#term:output() == 100")
    local paths = { nvim:store(), unpack(nvim:stored()) }
    paths[#paths + 1] = assert(nvim:stored("*/output.*")[1], "no output was recorded")
    for _, path in ipairs(paths) do
      assert.matches("^...%-%-%-%-%-%-$", vim.fn.getfperm(path), path)
    end
  end)

  for _, shell in ipairs({ "bash", "zsh", "fish4" }) do
    it("gives each editor the history of " .. shell .. " once, and only news as events", function()
      nvim:write("a.c", "")
      vim.fn.writefile({}, nvim.home .. "/.zshrc")
      local function attach(editor)
        editor:lua([[
          ends = 0
          local function count(ev) ends = ends + (ev.data.code and 1 or 0) end
          api.nvim_create_autocmd("User", { pattern = "TinyTermStatus", callback = count })
        ]])
        editor:lua("term = tt.toggle(nil, { shell = ..., persist = true, quickfix = true })", shell)
      end
      local function history(editor, count)
        editor:wait("(term:history()[...] or {}).code", count)
        return editor:get(
          "vim.tbl_map(function(it) return it.cmd .. ' ' .. it.code end, term:history())"
        )
      end
      local FAILING = "sh -c 'echo a.c:1:1: error: x; exit 2'"

      attach(nvim)
      nvim:lua("term:send({ 'echo one' })")
      assert.same({ "echo one 0" }, history(nvim, 1))
      nvim:restart()
      local other = nvim:another()
      for _, editor in ipairs({ nvim, other }) do
        attach(editor)
        assert.same({ "echo one 0" }, history(editor, 1))
      end
      nvim:lua("term:send({ ... })", FAILING)
      for _, editor in ipairs({ nvim, other }) do
        assert.same({ "echo one 0", FAILING .. " 2" }, history(editor, 2))
        assert.same(
          { { "one" }, 1, 1 },
          { editor:get("term:output(1)"), editor:get("ends"), #quickfix(editor) }
        )
      end
    end)
  end
end)
