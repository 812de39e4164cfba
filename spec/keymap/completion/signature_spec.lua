local Child = require("spec.support.child")

-- A language server that runs inside the editor, with one long signature.
local SERVER = ([[
  local lines = {}
  for index = 1, 60 do lines[index] = "note " .. index .. "." end
  local answers = {
    initialize = { capabilities = { signatureHelpProvider = {} } },
    ["textDocument/signatureHelp"] = { signatures = { {
      label = "call(one, two)",
      documentation = { kind = "markdown", value = table.concat(lines, "\n") },
    } } },
  }
  dofile(%q)(answers)
]]):format(Child.root .. "/spec/keymap/language_server.lua")

describe("signature commands", function()
  local nvim = Child.each()

  before_each(function()
    nvim:lua([[require("tiny-term").setup({ keymap = {
      ["<F10>"] = { "show_signature", "hide_signature", "fallback" },
      ["<F2>"] = { "scroll_signature_down", "fallback" },
      ["<F3>"] = { "scroll_signature_up", "fallback" },
    } })]])
  end)

  it("fall back where no server offers signatures", function()
    nvim:type("i<F10><F2><F3>")
    assert.same({ "<F10><F2><F3>" }, nvim:lines())
  end)

  it("open, scroll and close the window without leaving the text", function()
    local TOP = "vim.fn.line('w0', vim.b.lsp_floating_preview)"
    nvim:lua(SERVER)
    nvim:wait("vim.lsp.get_clients({ bufnr = 0 })[1] ~= nil")
    nvim:type("i<F10>")
    nvim:sees("call(one, two)")
    nvim:type("<F2>")
    assert.is_true(nvim:get(TOP) > 4)
    nvim:type("<F3>")
    assert.is_true(nvim:get(TOP) <= 2)
    nvim:type("<F10>x")
    assert.same({ { "x" }, 1 }, { nvim:lines(), #nvim:api("list_wins") })
  end)
end)
