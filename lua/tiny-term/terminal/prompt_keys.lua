-- Private. Maps `[[` and `]]` in a terminal's buffer. Neovim's own mappings go by marks, which it
-- loses when it trims the scrollback and never gets from a persistent terminal.
local compat = require("tiny-term.util.compat")

local M = {}

local MOTIONS = {
  ["[["] = { direction = -1, desc = "Go to the previous command" },
  ["]]"] = { direction = 1, desc = "Go to the next command" },
}

---Call after |TermOpen|, where Neovim makes its mappings. A user's own mapping is left in place.
---@param buf integer
function M.apply(buf)
  local is_taken = {}
  for _, mapping in ipairs(vim.api.nvim_buf_get_keymap(buf, "n")) do
    is_taken[mapping.lhs or ""] = not (mapping.desc or ""):find("shell prompts")
  end
  for lhs, motion in pairs(MOTIONS) do
    if not is_taken[lhs] then
      vim.keymap.set("n", lhs, function()
        require("tiny-term.shell.navigation").jump(motion.direction * vim.v.count1)
      end, { [compat.BUF] = buf, desc = motion.desc })
    end
  end
end

return M
