local Child = require("spec.support.child")
local support = require("spec.locations.support")

describe("$EDITOR", function()
  local nvim = Child.each({ env = { GIT_CONFIG_GLOBAL = "/dev/null" } })

  -- The caller's status goes to a file, which is still there when Neovim is not.
  local function call(command)
    nvim:cmd("edit notes.txt | botright split")
    local script =
      "trap : HUP INT; read go; %s; echo $? >status.new; mv status.new status; read end"
    support.start(nvim, script:format(command), { editor = true })
    nvim:type("i<CR>")
  end

  local function editing(name)
    nvim:wait("vim.fn.expand('%:p:.') == ... and vim.fn.mode(1) == 'n'", name)
  end

  local function status()
    return tonumber(Child.poll(function()
      return nvim:read("status")
    end, "the caller to end"))
  end

  local function still_waits()
    return nvim:read("status") == nil and nvim:get("vim.fn.exists(':TinyTermAbort')") == 2
  end

  local COMMIT = "git init -q . && git -c user.name=A -c user.email=a@b commit -q --allow-empty"

  it("takes a commit message, and goes back to the terminal", function()
    call(COMMIT .. " && git log --format=%s >log")
    editing(".git/COMMIT_EDITMSG")
    assert.equal("gitcommit", nvim:get("vim.bo.filetype"))
    nvim:type("iMend the loop<Esc>:w<CR>")
    nvim:wait("not vim.bo.modified")
    assert.is_true(still_waits())
    nvim:type(":q<CR>")
    assert.equal(0, status())
    assert.equal("Mend the loop\n", nvim:read("log"))
    nvim:wait("vim.fn.bufnr() == term")
    assert.same(
      { 2, 0 },
      nvim:get("{ vim.fn.winnr('$'), vim.fn.bufexists('.git/COMMIT_EDITMSG') }")
    )
  end)

  it("compares the files of -d side by side, and waits for the last", function()
    nvim:write("a", "one\n")
    nvim:write("b", "two\n")
    call("$EDITOR -d a b")
    editing("b")
    nvim:wait(
      "#vim.tbl_filter(function(w) return vim.wo[w].diff end, vim.api.nvim_list_wins()) == 2"
    )
    nvim:type("dp:q<CR>")
    editing("a")
    assert.is_true(still_waits())
    nvim:type(":wq<CR>")
    assert.same({ 0, "two\n" }, { status(), nvim:read("a") })
  end)

  it("leaves other options to a Neovim of their own", function()
    call("$EDITOR --clean -c 'call setline(1, 42)' -c wq a")
    assert.same({ 0, "42\n" }, { status(), nvim:read("a") })
  end)

  it("gets the room of a terminal that leaves little, and gives it back", function()
    nvim:lua(
      "term = require('tiny-term').open('$EDITOR file; read end', { editor = true, win = { position = 'bottom' } })"
    )
    editing("file")
    assert.is_true(nvim:get("vim.fn.winheight(0) >= 10"))
    nvim:type(":q<CR>")
    nvim:wait("vim.fn.bufnr() == term.buf and vim.fn.mode() == 't'")
  end)

  for _, command in ipairs({ "TinyTermAbort", "cq", "cquit!" }) do
    it("aborts the caller, and not Neovim, with :" .. command, function()
      call(COMMIT)
      editing(".git/COMMIT_EDITMSG")
      nvim:type("iSaved<Esc>:w<CR>aand not<Esc>:" .. command .. "<CR>")
      assert.equal(1, status())
      nvim:wait("vim.fn.bufnr() == term")
      nvim:sees("tiny-term: the edit")
    end)
  end

  it("opens +N, and files one after another, from the caller's directory", function()
    nvim:write("sub/a", "one\n  two\nthree\n")
    nvim:write("sub/b", "one\ntwo\nthree\n")
    call("(cd sub; $EDITOR +2 a + b)")
    support.arrives(nvim, "sub/a:2:3")
    editing("sub/a")
    nvim:type("ZZ")
    support.arrives(nvim, "sub/b:3:1")
    nvim:type(":bdelete<CR>")
    assert.equal(0, status())
  end)

  it("takes odd names for text", function()
    local names = { "-c", "+3", "a b|%#$HOME`x`*'\"\\", "new\nline", "é\255" }
    local quoted = vim.tbl_map(function(name)
      return "'" .. name:gsub("'", "'\\''") .. "'"
    end, names)
    call('"$VISUAL" -- ' .. table.concat(quoted, " "))
    for _, name in ipairs(names) do
      editing(name)
      nvim:type("iwritten<Esc>:wq<CR>")
    end
    assert.equal(0, status())
    for _, name in ipairs(names) do
      assert.equal("written\n", nvim:read(name))
    end
  end)

  it("waits while the user reloads the file, looks at another or splits it", function()
    nvim:write("a", "text\n")
    call("$EDITOR a")
    editing("a")
    for _, command in ipairs({ "edit!", "edit b", "edit #", "split", "2quit" }) do
      nvim:cmd(command)
      nvim:lua("settled = false; vim.schedule(function() settled = true end)")
      nvim:wait("settled")
    end
    editing("a")
    assert.is_true(still_waits())
    nvim:type(":q<CR>")
    assert.equal(0, status())
  end)

  it("does not lose unsaved changes", function()
    call("$EDITOR a")
    editing("a")
    nvim:type("iunsaved<Esc>:q<CR>")
    nvim:type("<Esc>")
    nvim:wait("vim.v.errmsg ~= ''")
    assert.matches("^E37", nvim:errmsg())
    nvim:type(":hide<CR>")
    nvim:wait("#notes > 0")
    assert.matches("still waits for .*/a, which has unsaved changes", nvim:notes()[1])
    nvim:type(":sbuffer a<CR>:wq<CR>")
    assert.equal(0, status())
    assert.equal("unsaved\n", nvim:read("a"))
  end)

  it("leaves a buffer that the user had open as it was", function()
    call("$EDITOR notes.txt")
    nvim:wait("vim.fn.winnr('$') == 3")
    editing("notes.txt")
    nvim:type(":q<CR>")
    assert.equal(0, status())
    nvim:type("<C-\\><C-n><C-w>k")
    editing("notes.txt")
    assert.same(
      { 0, "" },
      nvim:get("{ vim.fn.exists(':TinyTermAbort'), vim.fn.maparg('cq', 'c', 1) }")
    )
  end)

  it("lets go of the file when the caller is interrupted", function()
    call("$EDITOR a")
    editing("a")
    nvim:lua("vim.fn.chansend(vim.bo[term].channel, '\\3')")
    assert.are_not.equal(0, status())
    nvim:wait("vim.fn.exists(':TinyTermAbort') == 0")
    editing("a")
  end)

  it("tells the caller what cannot be edited", function()
    call("$EDITOR || $EDITOR /")
    assert.equal(1, status())
    nvim:sees("tiny-term: $EDITOR was given no file")
    nvim:sees("tiny-term: cannot edit /: it is a directory")
  end)

  -- Outside the terminal, as a caller in tmux is, so that no hang-up ends it first.
  local function call_from_outside(arguments)
    local env = nvim:get("require('tiny-term.editor').env(1)")
    return function()
      return vim.system({ env.EDITOR, unpack(arguments) }, { env = env, cwd = nvim.cwd })
    end
  end

  for _, ending in ipairs({ "stop", "kill" }) do
    it("fails the caller when Neovim ends by " .. ending, function()
      local caller = call_from_outside({ "a" })()
      editing("a")
      nvim[ending](nvim)
      local result = caller:wait(20000)
      assert.same(
        { 1, "tiny-term: Neovim quit before the file was closed\n" },
        { result.code, result.stderr }
      )
    end)
  end

  it("is a Neovim of its own once ours is gone", function()
    local start = call_from_outside({ "--clean", "--headless", "+cquit 7" })
    nvim:stop()
    assert.equal(7, start():wait(20000).code)
  end)

  it("works from a plugin folder with a blank in its name", function()
    local folder = Child.tempdir() .. "/my plugin"
    vim.fn.mkdir(folder)
    assert.equal(
      0,
      vim.system({ "cp", "-R", "bin", "lua", folder }, { cwd = Child.root }):wait().code
    )
    nvim:restart({ plugin = folder })
    call("$EDITOR a")
    editing("a")
    nvim:type(":q<CR>")
    assert.equal(0, status())
  end)
end)
