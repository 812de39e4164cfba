local Editor = require("spec.support.terminals")

-- How each dialect starts a shell in view, with `own` as its own settings where it has any.
local DIALECTS = {
  ["tiny-term's own"] = "tt.open(nil, own)",
  named = "require('tiny-term.ergoterm'):new(own):focus()",
  numbered = "require('tiny-term.harpoon.term').gotoTerminal(1) vim.cmd.startinsert()",
}

for dialect, open in pairs(DIALECTS) do
  describe("the options of setup() in " .. dialect .. " terminals", function()
    local nvim = Editor.each()

    it("choose the shell, its environment and its editor", function()
      nvim:lua([[tt.setup({
        shell = { "env", "FROM=shell", "sh" }, env = { ALSO = "env" }, editor = true,
      })]])
      nvim:lua(open)
      nvim:type('echo "$FROM $ALSO ${EDITOR##*/}" > seen<CR>')
      nvim:receives("seen", "shell env tiny-term-edit\n")
    end)

    it("fill the quickfix list", function()
      nvim:write("a.c", "")
      nvim:write("log", "a.c:1:1: error: broken\n")
      nvim:lua("tt.setup({ quickfix = true })")
      nvim:lua(open)
      nvim:sees("sh>")
      nvim:type("cat log; read line; exit 1<CR>")
      nvim:wait("vim.fn.search('^a.c:1:1', 'nw') > 0")
      nvim:type("<CR>")
      nvim:wait("vim.tbl_get(vim.fn.getqflist(), 1, 'text') == 'broken'")
    end)

    if open:find("own") then
      it("lie beneath the terminal's own settings", function()
        nvim:lua([[
          tt.setup({ shell = { "env", "FROM=setup", "sh" }, env = { A = 1, B = 1 }, editor = true })
          own = { shell = "/bin/sh", env = { B = 2 }, editor = false }
        ]])
        nvim:lua(open)
        nvim:type('echo "[$FROM] $A $B [$TINY_TERM_SOCKET]" > seen<CR>')
        nvim:receives("seen", "[] 1 2 []\n")
      end)
    end
  end)
end

describe("the listeners of one event", function()
  local nvim = Editor.each()

  it("all run, although one fails", function()
    nvim:write("a.c", "")
    nvim:lua([[
      vim.api.nvim_create_autocmd("User", {
        pattern = "TinyTermExit",
        callback = function() listed = #vim.fn.getqflist() end,
      })
      named = require("tiny-term.ergoterm"):new({
        cmd = "echo a.c:1:1: error: broken; read line; exit 1",
        quickfix = true,
        on_job_exit = function() error("from the callback", 0) end,
      }):focus()
    ]])
    nvim:sees("error: broken")
    nvim:type("<CR>")
    nvim:wait("listed == 1")
    assert.is_true(vim.list_contains(nvim:notes(), "tiny-term: from the callback"))
  end)
end)
