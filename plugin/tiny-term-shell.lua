-- The text objects for a command in a terminal. Nothing is required until one of them is used.
if vim.g.loaded_tiny_term_shell then
  return
end
vim.g.loaded_tiny_term_shell = true

for name, object in pairs({
  ["inner-output"] = { with_prompt = false, desc = "Select a command's output" },
  ["around-output"] = { with_prompt = true, desc = "Select a command's prompt and output" },
}) do
  for _, mode in ipairs({ "x", "o" }) do
    vim.api.nvim_set_keymap(mode, "<Plug>(tiny-term-" .. name .. ")", "", {
      callback = function()
        return require("tiny-term.shell.navigation").select(object.with_prompt)
      end,
      desc = object.desc,
      expr = true,
      noremap = true,
      replace_keycodes = true,
    })
  end
end
