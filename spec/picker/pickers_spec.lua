local Editor = require("spec.support.terminals")

-- Like fzf-lua, this runs a program in a float, and calls the action as soon as that has ended.
local FZF_LUA = [[
  package.loaded["fzf-lua.previewer.builtin"] = { base = { extend = function() return {} end } }
  package.loaded["fzf-lua"] = { fzf_exec = function(labels, opts)
    opened_from = api.nvim_get_mode().mode
    local buf = api.nvim_create_buf(false, true)
    api.nvim_open_win(buf, true, { relative = "editor", row = 0, col = 0, width = 30, height = 5 })
    vim.fn.jobstart("printf 'query>'; read x", { term = true, on_exit = function()
      api.nvim_buf_delete(buf, { force = true })
      opts.actions.enter({ labels[#labels] })
    end })
    vim.cmd.startinsert()
  end }
]]

describe("a picker", function()
  local nvim = Editor.each()

  before_each(function()
    nvim:lua(
      [[
      ergo = require("tiny-term.ergoterm")
      a = ergo:new({ cmd = "cat" }):start()
      b = ergo:new({ cmd = ..., layout = "right" }):start()
    ]],
      Editor.RECORDER
    )
  end)

  for from, keys in vim.spairs({ ["a file"] = "", ["a terminal"] = ":lua a:focus()<CR>" }) do
    it("that runs in a terminal leads from " .. from .. " to Terminal mode", function()
      nvim:lua(FZF_LUA)
      nvim:type(keys .. "<Cmd>TinyTermSelect<CR>")
      nvim:sees("query>")
      assert.not_equal("t", nvim:get("opened_from"))
      nvim:wait_mode("t")
      nvim:type("<CR>")
      nvim:sees("ready>")
      nvim:wait_mode("t")
      nvim:type("typed")
      nvim:receives("input", "typed")
    end)
  end

  it("leaves the selection for an action to send", function()
    nvim:lua([[
      local picker = { select = function(terminals, _, actions)
        opened_from = vim.fn.mode()
        actions.default.fn(terminals[2])
      end }
      vim.keymap.set("x", "s", function()
        ergo.select({ picker = picker, callbacks = function(term) term:send("visual_selection") end })
      end)
    ]])
    nvim:api("buf_set_lines", 0, 0, -1, true, { "one two" })
    nvim:type("wves")
    nvim:receives("input", "two\r")
    assert.equal("n", nvim:get("opened_from"))
  end)

  it("of Snacks is told to come back to the current window", function()
    nvim:lua([[
      Snacks = { picker = { pick = function(opts) main = opts.main end } }
      package.loaded.snacks = Snacks
      ergo.select({ picker = "snacks" })
    ]])
    assert.same({ current = true }, nvim:get("main"))
  end)
end)
