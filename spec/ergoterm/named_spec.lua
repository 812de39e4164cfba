local Editor = require("spec.support.terminals")

describe("a named terminal", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua([[
      ergo, log = require("tiny-term.ergoterm"), {}
      function logging(args)
        for event in ("start stop open close focus unfocus job_exit"):gmatch("%S+") do
          args["on_" .. event] = function(term) table.insert(log, term.name .. " " .. event) end
        end
        return args
      end
      function state() return { t:is_started(), t:is_active(), t:is_open(), t:is_focused(), t:get_status_icon() } end
    ]])
  end)

  local function size()
    return nvim:get(
      "{ api.nvim_win_get_width(t:get_state('window')), api.nvim_win_get_height(t:get_state('window')) }"
    )
  end

  it("goes from made to cleaned up, with a callback at each step", function()
    nvim:lua("t = ergo:new(logging({ cmd = 'cat', name = 'a' }))")
    assert.same({ false, false, false, false, "○" }, nvim:get("state()"))
    assert.same({ true, true, false, false, "▶" }, nvim:get("t:start() and state()"))
    assert.same({ true, true, true, false, "▶" }, nvim:get("t:open() and state()"))
    assert.same({ true, true, true, true, "▶" }, nvim:get("t:focus() and state()"))
    nvim:wait_mode("t")
    assert.is_true(nvim:get("ergo.get_focused() == t and ergo.identify() == t"))
    assert.same({ true, true, true, false, "▶" }, nvim:get("t:unfocus() and state()"))
    assert.same({ true, true, false, false, "▶" }, nvim:get("t:toggle() and state()"))
    nvim:lua("t:stop()")
    nvim:wait("t:get_state('last_exit_code')")
    assert.same({ false, true, false, false, "✗" }, nvim:get("state()"))
    nvim:lua("t:cleanup()")
    assert.is_true(
      nvim:get("t:is_cleaned_up() and #ergo.get_all() == 0 and #api.nvim_list_bufs() == 1")
    )
    assert.same(
      { "a start", "a open", "a focus", "a unfocus", "a close", "a stop", "a job_exit" },
      nvim:get("log")
    )
  end)

  it("opens in all seven layouts, and remembers the last", function()
    nvim:lua(
      "t = ergo:new({ cmd = 'cat', size = { above = 5, left = '25%' }, float_opts = { width = 30 } })"
    )
    for layout, expected in pairs({
      below = { 80, 12 },
      above = { 80, 5 },
      left = { 20, 22 },
      right = { 40, 22 },
      float = { 30, 20 },
      tab = { 80, 21 },
      window = { 80, 22 },
    }) do
      nvim:lua("t:focus(...):close():toggle()", layout)
      assert.same(expected, size(), layout)
      assert.same({ layout, "ergoterm" }, nvim:get("{ t:get_state('layout'), vim.bo.filetype }"))
      nvim:lua("t:close()")
      assert.equal(1, #nvim:api("list_wins"))
    end
    nvim:lua("t:open('sideways')")
    assert.matches('layout: expected "below" or', nvim:notes()[1])
  end)

  it("has a titled, blended float that closes when it is left", function()
    nvim:lua("t = ergo:new({ cmd = 'cat', name = 'my float', layout = 'float' }):focus()")
    nvim:sees("┌my float─")
    assert.equal(10, nvim:get("vim.wo.winblend"))
    nvim:type([[<C-\><C-n><C-w>w]])
    nvim:wait("not t:is_open() and t:is_started()")
  end)

  it("is found by id, name, tag and predicate, with a name of its own", function()
    nvim:lua([[
      local tasks = ergo.with_defaults({ tags = { "task" }, size = { below = 3 } })
      a, b, c = tasks:new({ cmd = "cat" }), tasks:new({ cmd = "cat", meta = { n = 1 } }), ergo:new()
    ]])
    assert.same({ "cat", "cat-2", "/bin/sh" }, nvim:get("{ a.name, b.name, c.name }"))
    assert.same({ 3, "50%" }, nvim:get("{ a.size.below, a.size.left }"))
    assert.is_true(
      nvim:get(
        "ergo.get(2) == b and ergo.get_by_name('cat') == a and #ergo.filter_by_tag('task') == 2"
      )
    )
    assert.is_true(nvim:get("ergo.find(function(t) return t.meta.n end) == b"))
    nvim:lua("ergo.cleanup_all()")
    assert.equal(4, nvim:get("ergo:new().id"))
    assert.equal(1, nvim:get("ergo.reset_ids() or ergo:new().id"))
  end)

  it("is cleaned up, shown or kept as its settings say when it ends", function()
    local function ends(args)
      nvim:lua("t = ergo:new(" .. args .. "):start()")
      nvim:wait("t:get_state('last_exit_code')")
      return nvim:get("{ t:is_active(), t:is_open(), ergo.get(t.id) ~= nil, t:get_status_icon() }")
    end
    assert.same({ false, false, false, "○" }, ends("{ cmd = 'true' }"))
    assert.same({ false, false, true, "○" }, ends("{ cmd = 'true', sticky = true }"))
    assert.same({ true, false, true, "✗" }, ends("{ cmd = 'false' }"))
    assert.same(
      { false, false, false, "○" },
      ends("{ cmd = 'false', cleanup_on_failure = true }")
    )
    assert.same({ true, true, true, "✗" }, ends("{ cmd = 'false', show_on_failure = true }"))
    assert.same(
      { true, true, true, "✓" },
      ends("{ cmd = 'true', show_on_success = true, cleanup_on_success = false }")
    )
    assert.same({}, nvim:notes())
    nvim:lua("ergo.cleanup_all()")
    assert.equal(1, nvim:get("#ergo.get_all()"))
    nvim:lua("ergo.cleanup_all({ force = true })")
    assert.equal(0, nvim:get("#ergo.get_all()"))
  end)

  it("runs again when it is opened after its end", function()
    nvim:lua("t = ergo:new({ cmd = 'echo >> runs; false' }):open()")
    nvim:wait("t:get_state('last_exit_code')")
    nvim:lua("t:focus():close():focus()")
    nvim:receives("runs", "\n\n")
    assert.equal(2, nvim:buffers())
  end)

  it("starts with its directory, environment, shell and scrollback", function()
    nvim:write("repo/.git/HEAD", "")
    nvim:cmd("edit " .. nvim:write("repo/src/a.txt", ""))
    nvim:lua([[
      ergo.setup({ terminal_defaults = { clear_env = true, env = { A = 1 }, scrollback = 50 } })
      t = ergo:new({ cmd = "echo $PWD $A$B $HOME. > ../out; /bin/cat", dir = "git_dir" })
      t.shell = "/usr/bin/env B=2 /bin/sh"
      t:start()
    ]])
    nvim:receives("out", nvim.cwd .. "/repo 12 .\n")
    assert.equal(50, nvim:get("vim.bo[t:get_state('bufnr')].scrollback"))
  end)

  it("hands output only to its own handler", function()
    nvim:lua([[
      seen = { a = "", b = "" }
      for name in pairs(seen) do
        ergo:new({ name = name, cmd = "echo from " .. name, on_job_stdout = function(term, _, data)
          seen[term.name] = seen[term.name] .. table.concat(data)
        end }):start()
      end
    ]])
    nvim:wait([[seen.a == "from a\r" and seen.b == "from b\r"]])
  end)

  it("scrolls along and reloads files once told to", function()
    nvim:cmd("edit " .. nvim:write("a.txt", "old\n"))
    nvim:lua([[
      t = ergo:new({ cmd = "read x; echo newer > a.txt; seq 200; cat" }):open()
      api.nvim_win_set_cursor(t:get_state("window"), { 1, 0 })
      t:update({ auto_scroll = true, watch_files = true })
      api.nvim_chan_send(t:get_state("job_id"), "\r")
    ]])
    nvim:sees("200")
    nvim:sees("newer")
  end)

  it("comes back in the mode and size that it was left in, if asked", function()
    for persist, expected in pairs({ [true] = { "nt", 4 }, [false] = { "t", 12 } }) do
      nvim:lua(
        "t = ergo:new({ cmd = 'cat', persist_mode = ..., persist_size = ... }):focus()",
        persist
      )
      nvim:type([[<C-\><C-n>4<C-w>_]])
      nvim:wait("api.nvim_win_get_height(0) == 4")
      nvim:lua("t:close():focus()")
      nvim:settle()
      assert.same(expected, { nvim:mode(), size()[2] })
      nvim:lua("t:cleanup()")
      nvim:wait_mode("n")
    end
  end)

  it("takes updates, whole or not at all", function()
    nvim:lua("t = ergo:new({ cmd = 'cat', meta = { a = 1 } }):open('left'):close()")
    nvim:lua(
      "t:update({ layout = 'above', name = 'new', meta = { b = 2 } }, { deep_merge = true }):open()"
    )
    nvim:sees("▶ new ✕")
    assert.same({ "above", { a = 1, b = 2 } }, nvim:get("{ t:get_state('layout'), t.meta }"))
    assert.same({ c = 3 }, nvim:get("t:update({ meta = { c = 3 } }).meta"))
    assert.is_nil(nvim:get("t:update({ name = 'x', cmd = 'ls' })"))
    assert.same({ "tiny-term: cannot change cmd after a terminal is made" }, nvim:notes())
    assert.equal("new", nvim:get("t.name"))
  end)

  it("is the target of a bang once focused, unless it opts out", function()
    nvim:lua("a = ergo:new():focus(); b = ergo:new({ bang_target = false }):focus()")
    assert.is_true(
      nvim:get("ergo.get_target_for_bang() == a and ergo.get_state('last_focused') == b")
    )
    assert.is_true(
      nvim:get("ergo.toggle_universal_selection() and ergo.get_target_for_bang() == b")
    )
    assert.is_true(
      nvim:get("not ergo.toggle_universal_selection() and a:close():cleanup() and true")
    )
    assert.is_nil(nvim:get("ergo.get_target_for_bang()"))
  end)

  it("shares the list and the tab bar with the other dialects", function()
    nvim:lua("term = tt.open(); t = ergo:new({ name = 'named' }):focus()")
    nvim:sees(" ▶ sh ✕  ▶ named ✕")
    assert.is_true(
      nvim:get("tt.list()[2].native == t.native and ergo.get_by_name('sh').native == term.native")
    )
    nvim:lua("ergo.get_by_name('sh'):focus():close()")
    assert.is_true(nvim:get("term:buf_valid() and not term:is_visible()"))
  end)

  it("has ergoterm's modules, windows and keys under the override", function()
    nvim:lua("tt.setup({ override_ergoterm = true, terminal_defaults = { size = { below = 4 } } })")
    nvim:lua(
      "a, t = require('ergoterm'):new():open(), require('ergoterm.terminal').Terminal:new():focus()"
    )
    assert.is_true(nvim:get("a:is_open() and t:is_open()"))
    assert.same(
      { "", "", 4 },
      nvim:get("{ vim.wo.winbar, vim.fn.maparg('<Esc>', 't'), t.size.below }")
    )
    assert.matches(
      "terminal_defaults.siez: unknown option",
      nvim:fails("tt.setup({ terminal_defaults = { siez = 1 } })")
    )
  end)

  it("stays sound whatever a callback does", function()
    for event in ("start stop open close focus unfocus job_exit"):gmatch("%S+") do
      nvim:lua(
        [[
          for deed in ("start stop open close focus unfocus toggle cleanup throw"):gmatch("%S+") do
            local other, calls = ergo:new({ cmd = "cat" }), 0
            local t = ergo:new({ cmd = "cat", [...] = function(self)
              calls = calls + 1
              if deed == "throw" then error("oops", 0) end
              if calls < 4 then self[deed](self); other[deed](other) end
            end })
            t:start():open():focus():unfocus():close():focus():stop()
            calls = 4
            ergo.cleanup_all()
          end
        ]],
        "on_" .. event
      )
      nvim:wait(
        "#ergo.get_all() == 0 and #api.nvim_list_bufs() == 1 and #api.nvim_list_wins() == 1"
      )
      for _, note in ipairs(nvim:notes()) do
        assert.is_true(
          note == "tiny-term: oops" or note:find("while it is being closed") ~= nil,
          event .. ": " .. note
        )
      end
    end
  end)
end)
