-- Private. The profile under which tiny-term's functions behave like Snacks.terminal's.
local override = require("tiny-term.snacks.override")
local styles = require("tiny-term.snacks.styles")

---@type tinyterm.Profile
return {
  is_active = override.is_standing_in,
  options = styles.terminal_config,
  style = styles.style,
  base_window = styles.base,
  window = styles.window,
  finish_window = styles.finish,
  shell_is_identity = false,

  finish_settings = function(settings)
    local insert = assert(settings.insert)
    insert.show, insert.focus = insert.start, insert.enter
    settings.side_by_side, settings.focus_needs_window, settings.one_window = true, true, true
    if settings.identity.cmd then
      -- Snacks runs a command line with 'shell', whatever its own option says.
      settings.shell = false
      -- A plugin's lazygit or chat is not where its user's code should be sent.
      settings.send_target = false
    end
  end,

  after_open = function()
    vim.cmd.nohlsearch()
  end,

  foreign_terminals = function()
    return vim.tbl_map(function(term)
      local info = vim.b[term.buf].snacks_terminal or {} ---@type table
      return {
        term = term,
        cmd = info.cmd,
        opts = { cwd = info.cwd, env = info.env, count = info.id },
      }
    end, override.opened_by_snacks())
  end,
}
