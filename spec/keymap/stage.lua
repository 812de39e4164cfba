-- Runs in a child editor: sets a case of cases.lua up, and tells everything that it left behind.
local api, fn = vim.api, vim.fn

local M = { presses = 0 }

local TEXT = { "    one two three", "four five (six) 7", "folded tea", "folded too", "last line" }
local REGISTERS = { '"', "0", "1", "-", "a", "q", ".", ":", "/" }
local SUPPORT = [[
  function! s:log() abort
    call v:lua.log()
    return ''
  endfunction
  command! -nargs=* -complete=option Log call v:lua.log(<q-args>)
  MODEnoremap <F6> TEXT
  MODEnoremap <Plug>(text) TEXT
  MODEnoremap <SID>text TEXT
  MODEnoremap j j
]]

local events, script = {}, fn.tempname() .. ".vim"

-- With messages sent elsewhere, an error costs no second's pause and no prompt eats a key.
vim.ui_attach(api.nvim_create_namespace("stage"), { ext_messages = true }, function() end)

function _G.log(note)
  local state = { fn.mode(1), vim.v.count, vim.v.register, fn.getcmdline(), fn.getline(".") }
  table.insert(events, note or table.concat(state, "|"))
end

api.nvim_create_autocmd({ "InsertEnter", "InsertLeave", "ModeChanged", "TextYankPost" }, {
  callback = function(event)
    _G.log(event.event == "ModeChanged" and event.match or event.event)
  end,
})

local function reset(case)
  vim.cmd([[
    silent! %bwipeout!
    autocmd! InsertCharPre
    mapclear | mapclear! | tmapclear | abclear
    set all& shiftwidth=2
    let [g:out, v:errmsg] = ['', '']
    call histdel(':') | call histdel('/') | call histadd(':', 'Log older')
  ]])
  api.nvim_buf_set_lines(0, 0, -1, true, TEXT)
  vim.cmd("normal! Aa\27x0")
  vim.cmd("3,4fold | let &undolevels = &undolevels")
  for _, name in ipairs({ "0", "1", "-", "a", "q", "/", '"' }) do
    fn.setreg(name, name == "q" and "" or "t")
  end
  -- Macros and mappings that end in a search along the line, or in the key right behind one.
  vim.cmd("let [@z, @t] = ['fz', 'ft']")
  local searches = { F7 = "fz", F8 = "ft", F9 = "fz" .. case.key, F10 = "ft" .. case.key }
  for name, keys in pairs(searches) do
    api.nvim_set_keymap("n", "<" .. name .. ">", keys, {})
  end
  events = {}
  vim.cmd("set notimeout " .. case.options)
  if case.abbreviations then
    vim.cmd("noreabbrev teh the")
  end
  if case.kind:find("expression") then
    -- Otherwise Neovim reads a burst of text ahead, and the expression sees a line without it.
    vim.cmd("autocmd InsertCharPre * :")
  end
  if case.mode == "t" then
    vim.cmd.enew({ bang = true })
    api.nvim_open_term(0, {
      on_input = function(_, _, _, bytes)
        table.insert(events, bytes)
      end,
    })
  end
end

local function map_earlier(case)
  local support = SUPPORT:gsub("MODE", case.map_mode):gsub("TEXT", case.text)
  fn.writefile(vim.split(support .. (case.vim or ""), "\n"), script)
  vim.cmd.source(script)
  if case.lua then
    local opts = vim.tbl_extend("force", case.lua_opts, { buffer = case.earlier_scope == "buffer" })
    vim.keymap.set(case.map_mode, case.key, assert(loadstring(case.lua)), opts)
  end
end

local function set_chain(case)
  local function step()
    M.presses = M.presses + 1
  end
  for _, scope in
    ipairs(case.chain_scope == "both" and { "global", "buffer" } or { case.chain_scope })
  do
    local opts = { buffer = scope == "buffer" }
    require("tiny-term.keymap").set(case.mode, case.key, { step, "fallback" }, opts)
  end
end

function M.prepare(case, chained)
  reset(case)
  local order = { map_earlier, chained and set_chain or function() end }
  order[case.late and 2 or 1](case)
  order[case.late and 1 or 2](case)
end

function M.observe()
  local state = {
    events = vim.list_slice(events),
    out = vim.g.out,
    error = vim.v.errmsg,
    history = { fn.histget(":"), fn.histget("/") },
    registers = {},
    undo = {},
  }
  vim.v.errmsg = ""
  for _, name in ipairs(REGISTERS) do
    -- Where Neovim records the <Ignore> of |f| depends on whether the next key was waiting.
    state.registers[name] = fn.keytrans(fn.getreg(name)):gsub("<Ignore>", "")
  end
  if vim.bo.buftype == "" and vim.bo.modifiable then
    state.cursor, state.fold = api.nvim_win_get_cursor(0), fn.foldclosed(3)
    state.marks = vim.tbl_map(fn.getpos, { "'[", "']", "'<", "'>", "'^" })
    repeat
      table.insert(state.undo, table.concat(fn.getline(1, "$"), "\n"))
      vim.cmd("silent undo")
    until fn.undotree().seq_cur == 0
  end
  return state
end

return M
