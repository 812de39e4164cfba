-- Private. Defines toggleterm's commands and the keys of `open_mapping`.
local actions = require("tiny-term.toggleterm.actions")
local arguments = require("tiny-term.toggleterm.arguments")
local config = require("tiny-term.toggleterm.config")
local notify = require("tiny-term.util.notify")
local registry = require("tiny-term.toggleterm.registry")

local M = {}

---ergoterm has commands of these names too, and keeps them while its override is on.
local SHARED_WITH_ERGOTERM = { "TermNew", "TermSelect" }

---@param prompt string
---@param hidden_too boolean
---@param on_choice fun(handle: tinyterm.ToggleTerminal)
local function choose(prompt, hidden_too, on_choice)
  local handles = registry.all(hidden_too)
  if not handles[1] then
    return notify.info("no toggleterm terminal is running")
  end
  local function format_item(handle)
    return ("%d: %s"):format(handle.id, handle:_display_name())
  end
  vim.ui.select(handles, { prompt = prompt, format_item = format_item }, function(_, index)
    -- Some pickers hand back a copy of the item.
    if index then
      on_choice(handles[index] --[[@as tinyterm.ToggleTerminal]])
    end
  end)
end

---@param handle tinyterm.ToggleTerminal
---@param name string? asked for if it is empty
local function set_name(handle, name)
  if name == "" then
    vim.ui.input({ prompt = "Name of the terminal: " }, function(input)
      set_name(handle, input ~= "" and input or nil)
    end)
  elseif name then
    handle.display_name = name
    require("tiny-term.toggleterm.windows").refresh(handle)
  end
end

---@param kind string
---@return table
local function send_command(kind)
  return {
    function(command)
      actions.send_lines_to_terminal(kind, true, command)
    end,
    range = true,
    nargs = "?",
    desc = "Send text to a terminal",
  }
end

local complete_toggle = arguments.completer({ "dir", "direction", "name", "size" })

---Each has its function first, and then the options of |nvim_create_user_command()|.
---@type table<string, table>
local COMMANDS = {
  ToggleTerm = {
    function(command)
      actions.toggle_command(command.args, command.count)
    end,
    count = true,
    nargs = "*",
    complete = complete_toggle,
    desc = "Toggle a terminal",
  },
  TermNew = {
    function(command)
      actions.toggle_command(command.args, registry.next_id())
    end,
    count = true,
    nargs = "*",
    complete = complete_toggle,
    desc = "Open a new terminal",
  },
  TermExec = {
    function(command)
      actions.exec_command(command.args, command.count)
    end,
    count = true,
    nargs = "*",
    complete = arguments.completer({ "cmd", "dir", "direction", "name", "size" }),
    desc = "Type a command into a terminal",
  },
  TermSelect = {
    function(command)
      choose("Terminal to open: ", command.bang, function(handle)
        handle:open()
      end)
    end,
    bang = true,
    desc = "Choose a terminal to open",
  },
  ToggleTermToggleAll = { actions.toggle_all, bang = true, desc = "Show or hide all terminals" },
  ToggleTermSetName = {
    function(command)
      if command.count > 0 then
        local handle = registry.get(command.count, true)
        return set_name(
          handle or notify.fail("there is no terminal %d", command.count),
          command.args
        )
      end
      choose("Terminal to name: ", true, function(handle)
        set_name(handle, command.args)
      end)
    end,
    count = true,
    nargs = "?",
    desc = "Name a terminal",
  },
  ToggleTermSendCurrentLine = send_command("single_line"),
  ToggleTermSendVisualLines = send_command("visual_lines"),
  ToggleTermSendVisualSelection = send_command("visual_selection"),
}

function M.define()
  for name, command in pairs(COMMANDS) do
    if not (package.preload.ergoterm and vim.list_contains(SHARED_WITH_ERGOTERM, name)) then
      local opts = vim.tbl_extend("force", {}, command)
      opts[1] = nil
      vim.api.nvim_create_user_command(name, function(args)
        notify.try(command[1], args)
      end, opts)
    end
  end

  local opts = { desc = "Toggle the terminal", silent = true }
  for _, lhs in ipairs(config.open_keys()) do
    vim.keymap.set("n", lhs, "<Cmd>execute v:count .. 'ToggleTerm'<CR>", opts)
    if config.insert_mappings then
      vim.keymap.set("i", lhs, "<Esc><Cmd>ToggleTerm<CR>", opts)
    end
  end
end

return M
