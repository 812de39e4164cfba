-- Runs in the child: the things that a user or a plugin may do, each chosen by a seeded generator.
local api = vim.api
local ergo = require("tiny-term.ergoterm")
local harpoon = require("tiny-term.harpoon.term")
local mark = require("tiny-term.harpoon.mark")
local tt = require("tiny-term")
local toggleterm = tt.override_toggleterm() and require("toggleterm")
local toggleterms = require("toggleterm.terminal")

local random = math.random

local function pick(list)
  return list[random(math.max(#list, 1))]
end

-- Neovim may refuse what a user tries, as for lack of room. Any other error is ours.
local function attempt(fn, ...)
  local ok, cause = pcall(fn, ...)
  local refusals = {
    "E36:",
    "E444:",
    "E784:",
    "E515:",
    "E516:",
    "E517:",
    "E593:",
    "E594:",
    "E5601:",
    "its job has ended",
  }
  -- A placeholder such as {failure} may have nothing to stand for.
  table.insert(refusals, "tiny-term: {")
  assert(ok or vim.iter(refusals):any(function(refusal)
    return tostring(cause):find(refusal, 1, true)
  end), cause)
end

local function ex(...)
  local commands = { ... }
  return function()
    attempt(vim.cmd, pick(commands))
  end
end

local COMMANDS = { false, false, "cat", "exit 0", "exit 3", "read x", "seq 50; read x; exit 1" }
local BUILDS = { "true", "echo a.txt:1:1: error: x; exit 1", "echo b.txt:2: warning: y; cat" }
local SHELL_COMMANDS = { "true", "(echo a.txt:2:1: error: z; exit 2)", "seq 99", "printf '\\a'" }
local POSITIONS = { "bottom", "bottom", "top", "left", "right", "float", "current", "tab" }
local LAYOUTS = { "below", "above", "left", "right", "float", "tab", "window" }

local function request()
  return pick(COMMANDS) or nil,
    {
      count = random(3),
      auto_close = pick({ true, false, "always" }),
      win = {
        position = pick(POSITIONS),
        stack = pick({ true, "split", false }),
        split_size = pick({ 3, 0.2 }),
        enter = random(4) > 1,
        backdrop = random(2) == 1,
      },
    }
end

local function on_one(list, act)
  return function()
    local chosen = pick(list())
    if chosen then
      attempt(act, chosen)
    end
  end
end

local function method(list, ...)
  local names = { ... }
  return on_one(list, function(term)
    term[pick(names)](term)
  end)
end

local function is_crowded()
  return #ergo.get_all() > 12
end

local STEPS = {
  open = function()
    return is_crowded() or attempt(tt[pick({ "open", "get", "toggle", "focus" })], request())
  end,
  toggle = method(tt.list, "toggle", "show", "hide", "focus", "update"),
  close = method(tt.list, "close"),
  send = on_one(tt.list, function(term)
    term:send({ pick({ "", "true", "exit 0" }) }, { action = pick({ "focus", "open", "start" }) })
  end),
  shell = function()
    local opts =
      { shell = "bash", count = 4, quickfix = true, diagnostics = true, env = { HOME = "." } }
    attempt(function()
      tt.get(nil, opts)
        :send({ pick(SHELL_COMMANDS) }, { action = pick({ "focus", "open", "start" }) })
    end)
  end,
  history = on_one(tt.list, function(term)
    term:output(#term:history() > 0 and random(#term:history()) or nil)
    tt.quickfix({ buf = term.buf })
  end),
  run = function()
    attempt(tt.run, pick(BUILDS), { diagnostics = random(2) == 1, watch = random(4) == 1 })
  end,
  rerun = function()
    attempt(pick({ tt.rerun, tt.rerun, vim.cmd.TinyTermStop }))
  end,
  write = function()
    attempt(vim.cmd, vim.bo.buftype == "" and vim.fn.bufname() ~= "" and "silent write" or "")
  end,
  context = on_one(tt.list, function(term)
    local template = "# " .. pick({ "{failure}", "{quickfix}", "{marks}", "{file} {diagnostics}" })
    attempt(tt.send_context, template, { to = term.native:name() })
    tt.statusline()
  end),
  named = function()
    local args =
      { cmd = pick(COMMANDS) or nil, sticky = random(4) == 1, show_on_failure = random(2) == 1 }
    args.auto_scroll = random(2) == 1
    return is_crowded() or ergo:new(args):focus(pick(LAYOUTS))
  end,
  named_method = method(
    ergo.get_all,
    "start",
    "open",
    "focus",
    "toggle",
    "unfocus",
    "stop",
    "cleanup"
  ),
  named_forget = on_one(ergo.get_all, function(term)
    term:cleanup({ force = true })
  end),
  toggleterm = function()
    local direction = pick({ "horizontal", "vertical", "float", "tab" })
    if is_crowded() then
      toggleterm.toggle_all()
    elseif random(2) == 1 then
      toggleterm.toggle(random(0, 3), pick({ 0, 4 }), nil, direction)
    else
      toggleterms.Terminal
        :new({
          cmd = pick(COMMANDS) or nil,
          direction = direction,
          hidden = random(3) == 1,
          close_on_exit = random(3) > 1,
        })
        :toggle()
    end
  end,
  toggleterm_method = method(function()
    return toggleterms.get_all(true)
  end, "toggle", "open", "close", "focus", "spawn", "resize", "shutdown"),
  numbered = function()
    attempt(pick({ harpoon.gotoTerminal, harpoon.sendCommand }), random(3), "true\n")
  end,
  snacks = function()
    if random(2) == 1 then
      tt.override_snacks()
    else
      rawset(_G, "Snacks", nil)
    end
  end,
  next_tab = function()
    attempt(require("tiny-term.commands").cycle, pick({ 1, -1 }))
  end,
  wipe = on_one(tt.list, function(term)
    vim.cmd("bdelete! " .. term.buf)
  end),
  windows = ex(
    "only",
    "close",
    "split",
    "vsplit",
    "wincmd w",
    "wincmd p",
    "wincmd J",
    "wincmd =",
    -- With no window below, Neovim gives the rows to the command line.
    "resize 4 | set cmdheight=1"
  ),
  tab_pages = ex("tabnew", "tabnext", "tabclose", "tabclose", "tabonly"),
  resize = ex("set lines=24 columns=80", "set lines=60 columns=200", "set lines=40 columns=120"),
  edit = ex("edit a.txt", "edit b.txt", "edit c.txt"),
  marks = function()
    pick({ mark.add_file, mark.rm_file, mark.toggle_file })(pick({ "a.txt", "b.txt", "c.txt" }))
    if mark.get_length() > 0 then
      attempt(require("tiny-term.harpoon.ui").nav_next)
    end
  end,
  harpoon2 = function()
    local top, file = require("harpoon"), pick({ "a.txt", "b.txt", "c.txt" })
    local list = top:list(random(2) == 1 and "named" or nil)
    local item = { value = file, context = { row = random(3), col = 0 } }
    attempt(pick({
      function()
        pick({ list.add, list.prepend, list.remove })(list, item)
      end,
      function()
        list:replace_at(random(4), item)
        table.remove(list.items, 1)
      end,
      function()
        list:next({ ui_nav_wrap = true })
      end,
      function()
        top.ui:toggle_quick_menu(list)
        pick({ top.ui.select_menu_item, top.ui.toggle_quick_menu })(top.ui)
      end,
    }))
  end,
  colorize = function()
    local buf = api.nvim_create_buf(false, true)
    api.nvim_buf_set_lines(
      buf,
      0,
      -1,
      true,
      vim.fn["repeat"]({ "\27[31mred\27[m plain" }, pick({ 3, 30000 }))
    )
    tt.colorize({ buf = buf, follow = random(2) == 1 })
    vim.schedule(function()
      api.nvim_buf_delete(buf, { force = true })
    end)
  end,
}

local names = vim.fn.sort(vim.tbl_keys(STEPS))
vim.list_extend(names, { "open", "open", "toggle", "toggle", "toggle", "named_method", "windows" })

-- Takes one step, and returns its name.
return function()
  local name = pick(names)
  STEPS[name]()
  return name
end
