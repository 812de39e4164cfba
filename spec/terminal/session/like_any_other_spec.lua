-- What a program can tell about its terminal is the same with `persist` as without.
local Editor = require("spec.terminal.session.support")

for _, tmux in ipairs({ "tmux-old", "tmux", "tmux-new" }) do
  describe("a program under " .. tmux, function()
    local nvim = Editor.each()

    before_each(function()
      nvim:install_tmux(tmux)
    end)

    -- The highlight attributes of the first cell of `text`.
    local function attributes(text)
      nvim:lua("vim.o.termguicolors = true; api.nvim__inspect_cell(1, 0, 0)")
      return nvim:get("api.nvim__inspect_cell(1, ...)[2]", nvim:sees(text))
    end

    it("has 256 colours, and ends with nothing but its output", function()
      nvim:toggle("tput colors; exit 2")
      nvim:sees("[Process exited 2]")
      assert.equal("256", (nvim:output():gsub("%s*%[Process exited 2%]", "")))
    end)

    it("draws curly underlines and true colours, on Neovim's own background", function()
      nvim:toggle([[printf 'plain \033[4:3mcurly\033[m \033[48;2;1;2;3mtrue\033[m'; cat]])
      assert.is_true(attributes("curly").undercurl)
      assert.equal(0x010203, attributes("true").background)
      assert.same({}, { attributes("plain").foreground, attributes("plain").background })
    end)

    it("gets text as a paste, if it is sent in the moment of attaching", function()
      local cmd = [[printf '\033[?2004h'; ]] .. Editor.RECORDER
      nvim:toggle(cmd)
      nvim:prints("ready>")
      nvim:restart()
      nvim:lua("tt.toggle(..., { persist = true }):send({ 'a', 'b' })", cmd)
      nvim:receives("input", "\27[200~a\nb\27[201~\r")
    end)

    it("sets the clipboard", function()
      nvim:lua([[
        local function copy(lines) _G.copied = lines[1] end
        local function paste() return {} end
        vim.g.clipboard = { copy = { ["+"] = copy, ["*"] = copy }, paste = { ["+"] = paste, ["*"] = paste } }
      ]])
      nvim:toggle([[printf '\033]52;c;aGVsbG8=\007'; cat]])
      nvim:wait("_G.copied == 'hello'")
    end)

    for background, colour in pairs({ dark = "0+/0+/0", light = "f+/f+/f" }) do
      it("learns that the background is " .. background, function()
        nvim:lua("vim.o.background = ...", background)
        nvim:toggle([[stty raw -echo; printf '\033]11;?\007'; exec cat > input]])
        Editor.poll(function()
          return (nvim:read("input") or ""):find("^\27%]11;rgb:" .. colour .. "%x+\7$")
        end, "the answer")
      end)
    end

    it("gets Shift-Enter once it has asked for it, also after another attach", function()
      local cmd = [[printf '\033[>1u'; ]] .. Editor.RECORDER
      for _ = 1, 2 do
        nvim:toggle(cmd)
        nvim:prints("ready>")
        local before = #(nvim:read("input") or "")
        -- The request reaches Neovim a moment after the text, and a key before that is a plain Enter.
        Editor.poll(function()
          nvim:type("<S-CR>")
          return (nvim:read("input") or ""):find("\27[13;2u", before + 1, true)
        end, "Shift-Enter to arrive")
        nvim:restart()
      end
    end)
  end)
end

describe("a persistent terminal", function()
  local nvim = Editor.each()

  -- The variables that `env` gets from a call with these options.
  local function environment(opts, persist)
    local file = "env-" .. tostring(persist)
    local script = ("/usr/bin/env -0 > %s.new; /bin/mv %s.new %s"):format(file, file, file)
    nvim:lua(
      "tt.open(...)",
      { "/bin/sh", "-c", script },
      vim.tbl_extend("force", opts, { persist = persist })
    )
    local variables = {}
    for name, value in
      Editor.poll(function()
        return nvim:read(file)
      end, "the environment"):gmatch("([^=]*)=(%Z*)%z")
    do
      variables[name] = value
    end
    return variables
  end

  it("has the environment of any other, but for $TERM", function()
    nvim:lua("vim.o.termguicolors = true; vim.env.COLUMNS, vim.env.TERM_PROGRAM = '7', 'theirs'")
    local plain, persistent = environment({}, false), environment({}, true)
    assert.matches("%-256color$", persistent.TERM)
    persistent.TERM = plain.TERM
    assert.same(plain, persistent)
  end)

  it("has every variable of `env`, none of which reaches tmux", function()
    nvim:write("bin/tmux", "#!/bin/sh\nexit 1\n")
    vim.uv.fs_chmod(nvim.cwd .. "/bin/tmux", tonumber("755", 8))
    local env = { TERM = "vt100", COLORTERM = "no", PATH = nvim.cwd .. "/bin", TMUX = "it's\n$x" }
    local persistent = environment({ env = env }, true)
    assert.same(environment({ env = env }, false), persistent)
    assert.same({ "vt100", "it's\n$x" }, { persistent.TERM, persistent.TMUX })
  end)

  it("runs a command of 100 kB", function()
    nvim:toggle("text=" .. ("x"):rep(100000) .. "; echo length ${#text}; cat")
    nvim:prints("length 100000")
  end)

  it("works in folders with long and odd names", function()
    local odd = nvim.home .. "/" .. ("long "):rep(25) .. "#[a] #{pid} %s 'x;"
    vim.fn.mkdir(odd)
    local env = vim.tbl_extend("force", nvim.opts.env, { TMUX_TMPDIR = odd, XDG_STATE_HOME = odd })
    nvim:restart({ env = env })
    nvim:toggle("echo boom; exit 3", { cwd = odd })
    nvim:sees("[Process exited 3]")
    nvim:prints("boom")
  end)

  it("has the status of a command that a signal ends, and no message from a shell", function()
    nvim:toggle({ "sh", "-c", "echo up; kill -KILL $$" })
    nvim:sees("[Process exited 137]")
    assert.equal("up", (nvim:output():gsub("%s*%[Process exited 137%]", "")))
  end)
end)
