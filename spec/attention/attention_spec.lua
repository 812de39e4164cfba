local Editor = require("spec.support.terminals")

describe("attention", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua([[
      events = {}
      api.nvim_create_autocmd("User", {
        pattern = "TinyTermAttention",
        callback = function(ev) table.insert(events, ev.data.name .. ":" .. (ev.data.message or "")) end,
      })
    ]])
  end)

  -- Opens a terminal that runs every line it is sent, and leaves it.
  local function open(name, opts)
    opts = vim.tbl_extend("keep", opts or {}, { name = name, win = { position = "bottom" } })
    local cmd = [[stty -echo; printf '> '; while read -r line; do eval "$line"; done]]
    nvim:lua(name .. " = tt.open(...)", cmd, opts)
    nvim:prints(">", name)
    nvim:type([[<C-\><C-n><C-w>k]])
    nvim:wait_mode("n")
  end

  local count = 0
  local function run(name, command)
    count = count + 1
    local line = ("%s; echo done%d."):format(command, count)
    nvim:lua(name .. ":send({ ... }, { action = 'start' })", line)
    nvim:prints(("done%d."):format(count), name)
    nvim:settle()
  end

  local function statusline()
    return nvim:get("tt.statusline()")
  end

  it("marks a tab until it is visited, the longest waiting first", function()
    open("a")
    open("b")
    run("b", [[printf '\a']])
    run("a", [[printf '\a']])
    run("b", [[printf '\a']])
    nvim:sees("● a ✕  ● b")
    assert.same({ "● b  ● a", { "b:", "a:", "b:" } }, { statusline(), nvim:get("events") })
    nvim:type("<Plug>(tiny-term-attention)")
    nvim:sees("● a ✕  ▶ b")
    nvim:wait_mode("t")
    nvim:type("<Plug>(tiny-term-attention)")
    nvim:wait("api.nvim_get_current_buf() == a.buf")
    assert.same({ "", {} }, { statusline(), nvim:notes() })
  end)

  it("shows the text of each kind of notification", function()
    open("a")
    run("a", [[printf '\033]9;%%{1+1} 100%%s\a']])
    run("a", [[printf '\033]777;notify;Title;x;y\033\\']])
    run("a", [[printf '\033]99;i=1:d=0;Hi\033\\\033]99;i=1:p=body:e=1;dGhlcmU=\033\\']])
    assert.same({ "a:%{1+1} 100%s", "a:Title: x;y", "a:Hi: there" }, nvim:get("events"))
    assert.equal("tiny-term: a: %{1+1} 100%s", nvim:notes()[1])
  end)

  it("hears a persistent terminal once", function()
    open("a", { persist = true })
    finally(function()
      nvim:lua("a:close()")
    end)
    run("a", [[printf '\a']])
    nvim:wait("#events > 0")
    run("a", [[printf '\033]9;x\a']])
    nvim:wait("#notes > 0")
    assert.same({ "a:", "a:x" }, nvim:get("events"))
  end)

  it("lets only a few of a flood through", function()
    open("a")
    for _ = 1, 4 do
      run("a", [[for n in $(seq 500); do printf '\a\033]9;%s\a' "note $n"; done]])
    end
    assert.same({ 3, 6 }, { #nvim:notes(), #nvim:get("events") })
  end)

  it("ignores the terminal that the user is in, unless Neovim has lost the focus", function()
    open("a")
    nvim:lua("a:focus()")
    run("a", [[printf '\a\033]9;x\a']])
    assert.same({ "", {} }, { statusline(), nvim:notes() })
    nvim:cmd("doautocmd FocusLost")
    run("a", [[printf '\a']])
    assert.equal("● a", statusline())
    nvim:cmd("doautocmd FocusGained")
    assert.equal("", statusline())
  end)

  it("ignores the BEL that ends a title, and everything with attention = false", function()
    open("a")
    run("a", [[printf '\033]0;title\a']])
    nvim:lua("tt.setup({ attention = false })")
    open("b")
    run("b", [[printf '\a\033]9;x\a']])
    assert.same({ "", {}, {} }, { statusline(), nvim:get("events"), nvim:notes() })
  end)

  it("shows progress in the tab and the status line until the job ends", function()
    open("a")
    nvim:cmd([[set statusline=[%{v:lua.require'tiny-term'.statusline()}] ]])
    run("a", [[printf '\033]9;4;1;42\a']])
    nvim:sees("▶ a 42% ✕")
    nvim:sees("[▶ a 42％]")
    assert.same({}, nvim:get("events"))
    nvim:lua("a:send({ 'exit 3' }, { action = 'start' })")
    nvim:sees("[✗ a]")
  end)

  it("leaves a run that the user has stopped out of the status line", function()
    nvim:lua("term = tt.run('echo started; sleep 100')")
    nvim:prints("started")
    nvim:cmd("TinyTermStop")
    nvim:wait("term:history()[1].code")
    assert.equal("", statusline())
    nvim:lua("tt.run('exit 2')")
    nvim:wait("tt.statusline() == '✗ exit 2'")
  end)

  it("has a status line that loads nothing before the first terminal", function()
    assert.same({ "", false }, { statusline(), nvim:get("package.loaded.tiny_term_native ~= nil") })
  end)
end)
