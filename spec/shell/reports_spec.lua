local Child = require("spec.support.child")
local support = require("spec.locations.support")

local BASHRC = [[
PS1='$ '
PS0='\e]133;C\a'
PROMPT_COMMAND='printf "\e]133;D;%s\a\e]7;file://%s%s\a\e]133;A\a" $? "$HOSTNAME" "$PWD"'
say() { for word; do echo "a.c:1:1: error: $word"; done; }
]]

describe("a shell's reports", function()
  local nvim = Child.each()

  local function bash(opts, rc)
    nvim:write("a.c", "")
    local rcfile = nvim:write("bashrc", BASHRC .. "unset HISTFILE\n" .. (rc or ""))
    support.start(nvim, { "bash", "--noprofile", "--rcfile", rcfile }, opts)
    nvim:type("i")
    nvim:sees("$")
  end

  local function at_prompt()
    nvim:wait([[vim.fn.getline(vim.fn.prevnonblank(vim.fn.line("$"))):find("%$ $")]])
  end

  local function enter(command)
    local count = nvim:get("#commands")
    nvim:type(command .. "<CR>")
    nvim:wait("#commands == ...", count + 2)
    at_prompt()
  end

  local function messages()
    nvim:lua("vim.fn.setqflist({}, 'f')")
    return vim.tbl_map(function(entry)
      return entry:match("%S+$")
    end, support.quickfix(nvim))
  end

  it("tell when a command begins and how it ends", function()
    bash()
    nvim:type("<CR>read line<CR>")
    nvim:wait("#commands > 0")
    assert.same({ { running = true } }, nvim:get("commands"))
    nvim:type("<CR>")
    nvim:wait("#commands == 2")
    enter("(exit 3)")
    assert.same({
      { running = true },
      { running = false, status = 0 },
      { running = true },
      { running = false, status = 3 },
    }, nvim:get("commands"))
  end)

  it("keep their order while the screen scrolls", function()
    nvim:lua([[function on_command(report)
      return report.running or vim.fn.chansend(vim.bo[term].channel, "\n")
    end]])
    -- The pauses move the marks about within the 10 ms that Neovim leaves between drawings.
    support.start(
      nvim,
      [[for n in $(seq 100); do
      mark C; seq 30; sleep 0.00$((n % 10)); mark "D;$n"; mark A; echo; read next
    done; read end]]
    )
    nvim:wait("#commands > 0 and commands[#commands].status == 100")
    local told = vim.tbl_map(function(report)
      return report.running and ">" or tostring(report.status)
    end, nvim:get("commands"))
    assert.equal(">" .. table.concat(vim.fn.range(1, 100), ">"), table.concat(told))
  end)

  it("give the directory", function()
    nvim:write("my dir/a.c", "")
    bash()
    enter("cd 'my dir'; say here")
    nvim:type("exit 1<CR>")
    nvim:wait("status")
    local directory = nvim:get("require('tiny-term.shell.reports').state(term).directory")
    assert.equal(nvim.cwd .. "/my dir", directory)
  end)

  it("limit the quickfix list to the last command, finished or not", function()
    bash()
    enter("say old")
    enter("say one two")
    nvim:type("<CR>")
    assert.same({ "one", "two" }, messages())
    nvim:type("say running; read line<CR>")
    nvim:sees("error: running")
    assert.same({ "running" }, messages())
  end)

  it("let a listener read the output of the command that just ended", function()
    nvim:lua([[function on_command(report)
      found = report.status and require("tiny-term.locations").quickfix({ buf = term })
    end]])
    bash()
    enter("say one two")
    assert.equal(2, nvim:get("found"))
  end)

  it("stay right while the scrollback is trimmed", function()
    bash({ scrollback = 60 })
    enter("seq 200; say old")
    enter("say older")
    enter("say one; seq 40; say two")
    assert.same({ "one", "two" }, messages())
    nvim:type(("<CR>"):rep(5) .. "# typed")
    nvim:sees("# typed")
    assert.same({ "one", "two" }, messages())
  end)

  it("give all that is left of output longer than the scrollback", function()
    bash({ scrollback = 30 })
    enter("seq 20")
    -- Before 0.11.5, a flood among one batch of marks leaves the next start in doubt, and so early.
    nvim:type("read go; say $(seq 500)<CR>")
    nvim:wait("#commands == 3")
    nvim:type("<CR>")
    nvim:wait("#commands == 4")
    at_prompt()
    local rows = vim.tbl_filter(function(row)
      return row:find("error") ~= nil
    end, nvim:lines())
    assert.equal(#rows, #messages())
    enter("say next")
    assert.same({ "next" }, messages())
  end)

  it("stay right when the command clears the screen", function()
    bash(nil, [[clear() { printf '\e[H\e[2J'; }]])
    enter("say old; seq 40")
    enter("clear; say one; seq 40; say two")
    assert.same({ "one", "two" }, messages())
    enter("clear; say three")
    assert.same({ "three" }, messages())
    enter("clear; say three four")
    assert.same({ "three", "four" }, messages())
  end)

  it("stay right when the scrollback is cleared along with the screen", function()
    bash(nil, [[clear() { printf '\e[H\e[2J\e[3J'; }]])
    enter("say old; seq 60")
    enter("clear; say one two")
    assert.same({ "one", "two" }, messages())
    enter("seq 60; say old")
    enter("clear")
    enter("clear; say one two")
    assert.same({ "one", "two" }, messages())
    enter("say three")
    assert.same({ "three" }, messages())
  end)

  it("keep their order when the row that has just scrolled away is cleared", function()
    -- With no process, nothing but this spec decides what is drawn when.
    local told = nvim:lua([[
      local told, channel = {}, vim.api.nvim_open_term(0, {})
      require("tiny-term.shell.reports").attach(vim.fn.bufnr(), ".", function(report)
        table.insert(told, report)
      end)
      vim.api.nvim_chan_send(channel, ("\n"):rep(vim.fn.winheight(0)) .. "\27]133;C\a")
      vim.schedule(function()
        vim.api.nvim_chan_send(channel, "\27[H\27[2J\27[3J\27]133;D;3\a\27]133;A\a")
      end)
      vim.wait(5000, function() return told[2] end)
      return told
    ]])
    assert.same({ { running = true }, { running = false, status = 3 } }, told)
  end)

  it("tell the prompt from output that starts like it", function()
    bash(nil, [[clear() { printf '\e[H\e[2J'; }; PS1='a $ ']])
    enter("seq 5")
    enter("clear; say $(seq 9)")
    assert.equal(9, #messages())
  end)

  it("stay right when the user clears the screen", function()
    bash()
    enter("say old; seq 40")
    nvim:type("<C-l>")
    enter("say one; seq 40; say two")
    assert.same({ "one", "two" }, messages())
  end)

  it("need no more than prompt marks to find the last output", function()
    bash(nil, [[PS0=; PROMPT_COMMAND='printf "\e]133;A\a"']])
    for _, word in ipairs({ "old", "new" }) do
      nvim:type("say " .. word .. "<CR>")
      nvim:sees("error: " .. word)
      at_prompt()
    end
    assert.same({ "new" }, messages())
    assert.same({}, nvim:get("commands"))
  end)

  it("that are malformed are passed over", function()
    -- On one row, an end and a beginning would be taken for two marks that Neovim had swapped.
    local junk = "mark ''; mark Z; mark 'D;1'; report_dir ''; echo"
    support.start(nvim, junk .. "; mark C; mark 'D;x'; read end")
    nvim:wait("#commands == 2")
    assert.same({ { running = true }, { running = false } }, nvim:get("commands"))
  end)

  it("are forgotten with the buffer", function()
    support.run(nvim, "mark A; mark C")
    nvim:wait("#commands == 1")
    nvim:cmd("bwipeout!")
    assert.is_nil(nvim:get("require('tiny-term.shell.reports').state(term)"))
    assert.same({}, nvim:api("get_autocmds", { group = "tiny-term.reports" }))
  end)
end)
