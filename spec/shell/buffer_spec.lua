-- What the commands of a shell mean for its buffer, its tab and the files that are open.
local Child = require("spec.support.child")
local Persist = require("spec.terminal.session.support")
local Shell = require("spec.shell.integration.support")
local support = require("spec.locations.support")

local SPLIT = { position = "bottom", height = 14 }

for _, program in ipairs(Shell.installed("bash", "zsh", "fish4")) do
  describe("the buffer of " .. program, function()
    local nvim = Shell.each()

    local function start(win)
      nvim:write("fail", "echo m.c:2:3: error: broken; exit 2")
      for _, file in ipairs({ "m.c", "one/m.c", "two/m.c" }) do
        nvim:write(file, "first\nsecond\n")
      end
      nvim:configure(program)
      nvim:start(program, { win = win or SPLIT })
      nvim:lua([[
        vim.keymap.set({ "x", "o" }, "io", "<Plug>(tiny-term-inner-output)")
        vim.keymap.set({ "x", "o" }, "ao", "<Plug>(tiny-term-around-output)")
      ]])
    end

    -- Keys that come before the shell's line editor is ready would be echoed twice.
    local function wait_for_prompt()
      nvim:wait("require('tiny-term.terminal').stream(term):cursor_line() == 'ready> '")
    end

    local function type_at_prompt(keys)
      wait_for_prompt()
      nvim:keys(keys)
    end

    local function enter(...)
      for _, line in ipairs({ ... }) do
        wait_for_prompt()
        nvim:run(line)
      end
    end

    -- Runs the lines, waits until the last prompt is drawn, and goes there in Normal mode.
    local function run(...)
      enter(...)
      type_at_prompt("#end")
      nvim:prints("#end")
      nvim:lua("term:focus()")
      nvim:type("<C-\\><C-n>G?#end<CR>0")
    end

    local function lands_on(text, keys)
      nvim:type(keys)
      nvim:wait("vim.trim(api.nvim_get_current_line()) == ...", text)
    end

    local function marked()
      local rows = vim.tbl_filter(function(row)
        return row:find("^ready>.*✗") ~= nil
      end, nvim:screen())
      return vim.tbl_map(function(row)
        return (vim.trim(row):gsub(" +", " "))
      end, rows)
    end

    it("resolves each command's names in its own directory", function()
      start()
      run(
        "cd one",
        "sh ../fail",
        "cd ../two",
        "sh ../fail",
        "cd ..",
        "cd one && sh ../fail",
        "cd /"
      )
      for back, place in ipairs({ "one/m.c:2:3", "two/m.c:2:3", "one/m.c:2:3" }) do
        nvim:lua("term:focus()")
        nvim:type(("<C-\\><C-n>G%d?error<CR>0gf"):format(back))
        support.arrives(nvim, place)
      end
    end)

    it("finds a location that was wrapped at another width", function()
      local name = "start" .. ("/deep"):rep(12) .. "/end.c"
      nvim:write(name, "first\nsecond\n")
      nvim:write("long", ("echo %s:2:3: error: far; seq 60; exit 1"):format(name))
      start({ position = "right", width = 21 })
      enter("sh long")
      nvim:prints("60")
      nvim:lua("api.nvim_win_set_width(term.win, 60)")
      run("true")
      nvim:type("gg/^start<CR>jgf")
      support.arrives(nvim, name .. ":2:3")
    end)

    it("moves between prompts, also once the scrollback is trimmed", function()
      start(vim.tbl_extend("error", SPLIT, { bo = { scrollback = 40 } }))
      run("seq 500", "seq 20", "true", "seq 3")
      lands_on("ready> seq 3", "[[")
      lands_on("ready> seq 20", "2[[")
      lands_on("ready> true", "j]]")
      lands_on("ready> #end", "9]]")
      lands_on("ready> true", "k2[[")
    end)

    it("has text objects for a command's output", function()
      start()
      run("seq 2", "true", "seq 3")
      local function yanks(text, keys)
        nvim:type(keys)
        nvim:wait([[vim.fn.getreg("0"):gsub(" +\n", "\n") == ...]], text)
      end
      yanks("1\n2\n3\n", "yio")
      yanks("ready> seq 2\n1\n2\n", "gg/^2<CR>vaoy")
      yanks("1\n2\n", "yio")
      lands_on("ready> true", "]]yio")
      assert.same({ "nt", "1\n2\n" }, { nvim:mode(), nvim:get("vim.fn.getreg('0')") })
    end)

    it("marks the prompts of failed commands, and keeps its width", function()
      start(vim.tbl_extend("error", SPLIT, { bo = { scrollback = 20 } }))
      enter("stty size", "seq 100", "sh fail", "true", "false", "stty size")
      nvim:sees("false ✗ 1")
      enter("seq 2")
      Child.poll(function()
        return vim.deep_equal(marked(), { "ready> sh fail ✗ 2", "ready> false ✗ 1" })
      end, "two marks")
      assert.same(nvim:get("term:output(1)"), nvim:get("term:output(-2)"))

      run("printf '\\033[H\\033[2J'", "true")
      assert.same({}, marked())
    end)

    it("names the running command in its tab", function()
      start()
      type_at_prompt("cat -u\r")
      nvim:sees("▶ " .. program .. ": cat -u")
      nvim:keys("\4")
      nvim:sees("✓ " .. program .. " ✕")
    end)

    it("rereads the unmodified buffers whose files a command has changed", function()
      start()
      nvim:lua([[
        clean, dirty = vim.fn.bufadd("one/m.c"), vim.fn.bufadd("two/m.c")
        vim.fn.bufload(clean)
        vim.fn.bufload(dirty)
        api.nvim_buf_set_lines(dirty, 0, -1, true, { "mine" })
      ]])
      enter("echo new > one/m.c; echo new > two/m.c")
      nvim:wait("vim.fn.getbufoneline(clean, 1) == 'new'")
      assert.same({ "mine" }, nvim:lines(nvim:get("dirty")))
    end)
  end)
end

describe("the buffer of a persistent shell", function()
  local nvim = Persist.each()

  it("has its commands' marks, prompts and directories after a restart", function()
    vim.fn.writefile({ Shell.BASH.prompt }, nvim.home .. "/.bashrc")
    nvim:write("fail", "echo m.c:1:1: error: broken; seq 30; exit 2")
    nvim:write("one/m.c", "")
    nvim:write("m.c", "")
    local function attach()
      nvim:lua("term = tt.toggle(nil, { shell = 'bash', persist = true, win = ... })", SPLIT)
      nvim:sees("ready>")
    end
    attach()
    for count, line in ipairs({ "cd one", "sh ../fail", "cd .." }) do
      nvim:lua("term:send({ ... })", line)
      nvim:wait("(term:history()[...] or {}).code", count)
    end
    nvim:restart()
    attach()
    nvim:wait("#term:history() == 3")
    nvim:prints("cd ..")
    nvim:type("<C-\\><C-n>G?cd \\.\\.<CR>[[")
    nvim:sees("ready> sh ../fail ✗ 2")
    nvim:type("jgf")
    support.arrives(nvim, "one/m.c:1:1")
  end)
end)

describe("the buffer of a program that reports no commands", function()
  local nvim = Shell.each()

  it("resolves names in the directory that the program reported", function()
    nvim:write("other/a.c", "")
    nvim:write("sub/a.c", "")
    nvim:open(
      support.REPORTS .. 'report_dir "$PWD/other"; cd sub; echo a.c:1:1; cat',
      { win = SPLIT }
    )
    nvim:prints("a.c")
    nvim:type("<C-\\><C-n>gggf")
    support.arrives(nvim, "other/a.c:1:1")
  end)

  it("keeps the user's own mapping of [[", function()
    nvim:cmd("autocmd TermOpen * nnoremap <buffer> [[ gg")
    nvim:open("cat")
    assert.equal("gg", nvim:get("vim.fn.maparg('[[', 'n')"))
  end)
end)
