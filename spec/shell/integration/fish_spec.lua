local Shell = require("spec.shell.integration.support")

for _, fish in ipairs(Shell.installed("fish3", "fish4")) do
  describe("the integration of " .. fish, function()
    local nvim = Shell.each()

    it("keeps the user's files and hooks, with their $status and $pipestatus", function()
      nvim:write(".config/fish/conf.d/first.fish", "echo first >> log")
      nvim:configure(
        fish,
        [[
          echo config >> log
          function mine --on-event fish_postexec; echo "after $status $argv" >> log; end
          function fish_prompt; echo "prompt $pipestatus" >> log; end
        ]]
      )
      nvim:start({ fish, "-C", "echo flag >> log" })
      nvim:run("true | false", "echo $status $pipestatus > last")
      assert.same({ "first", "config", "flag" }, vim.list_slice(nvim:log(), 1, 3))
      assert.matches("after 1 true | false\nprompt 0 1\n", nvim:read("log"))
      assert.equal("1 0 1\n", nvim:read("last"))
    end)

    it("reports commands without any configuration", function()
      nvim:start({ fish, "--no-config" })
      nvim:run("false", " # a comment")
      assert.same({ "1 false" }, nvim:commands())
    end)

    it("gives no command the status of the one before it", function()
      nvim:configure(fish)
      nvim:start(fish)
      nvim:run("false", "set x 1", "set -q nothing", "sleep 100 &", "no-such-program", "true")
      nvim:keys("sh -c 'echo $((6 * 7))x; exec cat'\r")
      nvim:prints("42x")
      nvim:keys("\26")
      nvim:prompts(8)
      nvim:run("set x 2", "set x (false)")
      local codes = vim.tbl_map(function(command)
        return command.code
      end, nvim:history())
      assert.same({ 1, 0, 1, 0, 127, 0, 148, 0, 1 }, codes)
    end)

    it("does not end a command at the prompt of `read`", function()
      nvim:configure(fish)
      nvim:start(fish)
      nvim:keys("read -P 'name? ' name; echo got $name; false\r")
      nvim:prints("\nname?")
      assert.same({ "- read -P 'name? ' name; echo got $name; false" }, nvim:commands())
      nvim:run("me")
      assert.equal(1, nvim:history()[1].code)
      assert.equal("got me", table.remove(nvim:get("term:output()")))
    end)
  end)
end
