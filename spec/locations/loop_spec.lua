-- From the public functions to the code and back.
local Editor = require("spec.support.terminals")
local support = require("spec.locations.support")

describe("a terminal of ours", function()
  local nvim = Editor.each({ env = { GIT_CONFIG_GLOBAL = "/dev/null" } })

  before_each(function()
    nvim:write("a.c", "int main(void) {\n  return missing;\n}\n")
    nvim:cmd("edit notes.txt")
  end)

  local function open(command, opts)
    nvim:lua("term = tt.open(...)", command, opts)
  end

  for _, position in ipairs({ "float", "bottom" }) do
    it("opens a location with gf from " .. position, function()
      open("gcc -fsyntax-only a.c; cat", { win = { position = position } })
      nvim:prints("a.c:2:10")
      nvim:type("<C-\\><C-n>gg/:2:10<CR>gf")
      support.arrives(nvim, "a.c:2:10")
      assert.same({ "n", position == "float" and 1 or 2 }, { nvim:mode(), nvim:windows() })
    end)

    it("takes a commit message in this editor from " .. position, function()
      local git = "git init -q . && git -c user.name=A -c user.email=a@b commit --allow-empty"
      open(git .. "; cat", { editor = true, win = { position = position } })
      support.arrives(nvim, ".git/COMMIT_EDITMSG:1:1")
      nvim:wait_mode("n")
      nvim:type("iMend the loop<Esc>:wq<CR>")
      nvim:sees("] Mend the loop")
      nvim:wait_mode("t")
      assert.is_true(nvim:get("api.nvim_get_current_buf() == term.buf"))
      nvim:lua("term:hide()")
      assert.same({ 1, "notes.txt" }, { nvim:windows(), nvim:get("vim.fn.bufname()") })
    end)
  end

  it("puts the cursor on +N", function()
    open("$EDITOR +3 a.c; cat", { editor = true })
    support.arrives(nvim, "a.c:3:1")
    nvim:type("ZZ")
    nvim:wait_mode("t")
  end)

  it("does not type into the file when the call comes in Insert mode", function()
    open("read go; $EDITOR a.c; cat", { editor = true, win = { position = "bottom" } })
    nvim:wait_mode("t")
    nvim:type("<C-\\><C-n><C-w>ki")
    nvim:wait_mode("i")
    nvim:lua("vim.fn.chansend(vim.bo[term.buf].channel, '\\n')")
    support.arrives(nvim, "a.c:1:1")
    nvim:wait_mode("n")
  end)

  it("leaves $EDITOR alone unless asked, and lets `env` have the last word", function()
    open('echo "[$TINY_TERM_SOCKET]"; cat', {})
    nvim:prints("[]")
    open('echo "[$GIT_EDITOR]"; cat', { editor = true, env = { GIT_EDITOR = "true" } })
    nvim:prints("[true]")
  end)

  it("fills the quickfix list when its command fails, and only then", function()
    open("echo 'a.c:1:1: warning: fine'", { quickfix = true, auto_close = false })
    nvim:wait("term.native:status() == 'succeeded'")
    assert.same({}, support.list(nvim))
    open("gcc -fsyntax-only a.c", { quickfix = true, auto_close = "always" })
    nvim:wait("#vim.fn.getqflist() > 0")
    assert.matches("^a.c:2:10 E ", support.list(nvim)[1])
  end)

  it("fills it with the output of the command that failed in its shell", function()
    local script = [[
      mark C; echo 'a.c:1:1: warning: old'; mark 'D;0'; mark A; echo
      mark C; echo 'a.c:2:2: error: new'; mark 'D;1'; mark A; cat]]
    open(support.REPORTS .. script, { quickfix = true })
    nvim:wait("#vim.fn.getqflist() > 0")
    assert.same({ "a.c:2:2 E new" }, support.list(nvim))
    nvim:wait_mode("t")
  end)

  it("rejoins a long path while it is hidden", function()
    local name = ("deep/"):rep(30) .. "b.c"
    nvim:write(name, "")
    open(("read go; echo '%s:1:2: error: far'; echo next; cat"):format(name), {})
    nvim:lua("term:hide(); vim.fn.chansend(vim.bo[term.buf].channel, '\\n')")
    nvim:prints("next")
    assert.equal(1, nvim:get("tt.quickfix({ buf = term.buf })"))
    assert.same({ name .. ":1:2 E far" }, support.list(nvim))
  end)
end)
