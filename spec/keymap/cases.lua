-- Seeded cases for the differential test: a key, what it was mapped to, and keys typed around it.
local M = {}

-- In the pieces of a script, K stands for the key under test. `text` is what a mapping may type.
-- In the pieces of `ahead`, Neovim looks at K early. What that does to a mapping depends on how fast
-- one types, so they are for keys that have none.
local MODES = {
  i = {
    keys = "<F2> <CR> <Tab> <Space> <BS> <Esc> <Left> <C-w> <C-d> <C-r> <C-v> <C-o> <C-n> <C-m> "
      .. "<C-\\> <M-b> ( x é — jk",
    enter = "i A o 3a cw R",
    pieces = "K K K KK tehK tehK ab <Space> <CR> <C-g>UK <C-g>u 0K <C-r>a Ka <C-\\><C-n>a j "
      .. "^K a<BS>K aK: <C-x>K <C-o>fzK",
    text = "yz",
  },
  s = {
    keys = "<F2> <Tab> <CR> <BS> <Esc> <Right> <C-g> <C-o> x —",
    enter = "gh viw<C-g> gH",
    pieces = "K K K Kab <S-Right> <Esc>gh <C-\\><C-n>gh",
    text = "d",
  },
  c = {
    keys = "<F2> <Tab> <S-Tab> <CR> <Esc> <Space> <Up> <C-e> <C-w> <C-r> <C-n> <C-\\> x — jk",
    enter = ":let<Space>g:out=' :setl<Space>no :Log<Space> /t",
    pieces = "K K K KK tehK <Tab> a <Left> Ka <C-\\><C-n>:",
    text = "yz",
    leave = "<CR>",
  },
  t = {
    keys = "<F2> <CR> <Tab> <Esc> <Up> <C-h> <C-i> <C-n> <C-o> <C-\\> <M-b> x — jk",
    enter = "i",
    pieces = "K K K KK ab <C-\\>K K<C-n>i <C-\\><C-n>i",
    text = "yz",
  },
  n = {
    keys = "<F2> <CR> <Space> <C-a> <M-j> x p d m u 2 0 n v : q . f gU —",
    enter = "w j $",
    pieces = 'K K KK Kw 3K 12Kw "aKw 2"a3Kw "_K "=7<CR>K . u x A<C-o>K!<Esc> i<C-o>2K!<Esc> '
      .. "A<C-\\><C-o>K!<Esc> :normal<Space>2x<CR> <Esc> 3GK "
      .. '"f2K A<C-o>"aK!<Esc> i<C-o>veK<Esc>',
    ahead = "fzK ftK dfeK 2TzKw rxK vrxK @zKw @tKw <F7>Kw <F8>Kw <F9>w <F10>w",
    text = "x",
  },
  x = {
    keys = "<F2> <Esc> <Space> d y p > e o i U —",
    enter = "v V ve <C-v>j",
    pieces = 'K K Kw 2K "aK l <Esc>v <Esc>.gv <Esc>gh<C-o>K',
    ahead = "fzK feK rxK",
    text = "e",
  },
  o = {
    keys = "<F2> <Esc> <Space> <M-j> w e i 2 iw —",
    enter = "w j",
    pieces = 'dK dKw d2K 2d3Kw "ayK cKnew<Esc> dvK gUK . . u A<C-o>dK!<Esc> <Esc>',
    ahead = "dfeK dtzK",
    text = "e",
  },
}

-- MAP, NOREMAP, KEY and TEXT are filled in. <F6> is mapped to TEXT.
local VIM = {
  plain = "NOREMAP KEY TEXT",
  ["not recursive"] = "NOREMAP KEY <F6>TEXT",
  recursive = "MAP KEY <F6>",
  ["own key"] = "MAP KEY KEY<F6>",
  ["own key, not recursive"] = "NOREMAP KEY KEYTEXT",
  plug = "NOREMAP KEY <Plug>(text)",
  sid = "MAP KEY <SID>text",
  script = "NOREMAP <script> KEY <SID>text<F6>",
  silent = "NOREMAP <silent> KEY TEXT",
  cmd = "NOREMAP KEY <Cmd>call <SID>log()<CR>",
  nop = "MAP KEY <Nop>",
  multibyte = "NOREMAP KEY —é…<lt>",
  ["Vim expression"] = 'NOREMAP <expr> KEY <SID>log() .. "TEXT\\<Left>"',
  ["Vim expression, recursive"] = "MAP <expr> KEY '<F6>…'",
  ["Vim expression, own key"] = "MAP <expr> KEY 'KEY<F6>'",
  ["Vim expression, number"] = "NOREMAP <expr> KEY 1 + 1",
  ["Vim expression, empty"] = "NOREMAP <expr> KEY <SID>log()",
}

-- The body of a function, and the options of `vim.keymap.set`.
local LUA = {
  callback = { "log()", {} },
  ["callback that moves"] = { "log() vim.fn.cursor(0, vim.fn.col('.') + 2)", {} },
  ["Lua expression"] = { "log() return 'TEXT<Left>—'", { expr = true } },
  ["Lua expression, recursive"] = { "return '<F6>'", { expr = true, remap = true } },
  ["Lua expression, own key"] = { "return [[KEY<F6>]]", { expr = true, remap = true } },
  ["Lua expression, nil"] = { "log()", { expr = true } },
  ["Lua expression, raw"] = {
    "return vim.keycode('<Left>') .. '—<lt>'",
    { expr = true, replace_keycodes = false },
  },
}

-- Where the earlier mapping is, where the chain is, and which is made first.
local SCOPES = {
  { "global", "global" },
  { "buffer", "buffer" },
  { "global", "buffer" },
  { "global", "buffer", late = true },
  { "global", "both" },
}

-- Options that make a key depend on the keys around it.
local OPTIONS = {
  "",
  "",
  "",
  "digraph",
  "softtabstop=2 textwidth=12",
  "cindent",
  "virtualedit=onemore whichwrap+=<,>,[,]",
  "selectmode=cmd keymodel=startsel,stopsel",
}

local KINDS = vim.list_extend(vim.tbl_keys(VIM), vim.tbl_keys(LUA))
table.sort(KINDS)
-- With no mapping, every key has a behaviour of its own to get wrong.
vim.list_extend(KINDS, vim.fn["repeat"]({ "none" }, 12))

M.MODES = { "i", "s", "c", "t", "n", "x", "o" }

-- The same numbers on every platform, and no state shared with other specs.
local function picker(seed)
  return function(choices)
    choices = type(choices) == "string" and vim.split(choices, " ") or choices
    seed = seed * 16807 % 2147483647
    return choices[math.floor(seed / 7) % #choices + 1]
  end
end

local function fill(template, values)
  for _, name in ipairs({ "NOREMAP", "MAP", "KEY", "TEXT" }) do
    template = template:gsub(name, function()
      return values[name]
    end)
  end
  return template
end

local function script(pick, mode, key, kind)
  local keys = pick(mode.enter)
  local pieces = kind == "none" and mode.ahead and mode.pieces .. " " .. mode.ahead or mode.pieces
  for _ = 1, pick({ 1, 2, 3, 4 }) do
    keys = keys .. pick(pieces):gsub("K", function()
      return key
    end)
  end
  -- This completion can leave Neovim 0.11 unable to change text, with or without a chain.
  keys = keys:gsub("<C%-x><C%-v>", "<C-v>")
  keys = keys .. (mode.leave or "") .. "<Ignore><Esc><Esc><C-\\><C-n>"
  return pick({ keys, keys, keys .. "j.", "qq" .. keys .. "q", "qq" .. keys .. "qj@q" })
end

-- `count` cases that go through every kind of earlier mapping in turn.
function M.generate(letter, seed, count)
  local pick, mode, cases = picker(seed), MODES[letter], {}
  for index = 1, count do
    local key, kind, scope = pick(mode.keys), KINDS[index % #KINDS + 1], pick(SCOPES)
    -- A `:vmap` acts in Visual mode even when it is typed in Select mode.
    local map_mode = letter == "s" and pick("s v") or letter
    local flag = scope[1] == "buffer" and " <buffer>" or ""
    local values = {
      MAP = map_mode .. "map" .. flag,
      NOREMAP = map_mode .. "noremap" .. flag,
      KEY = key,
      TEXT = mode.text,
    }
    cases[index] = {
      mode = letter,
      map_mode = map_mode,
      key = key,
      kind = kind,
      text = mode.text,
      vim = VIM[kind] and fill(VIM[kind], values),
      lua = LUA[kind] and fill(LUA[kind][1], values),
      lua_opts = LUA[kind] and LUA[kind][2],
      earlier_scope = scope[1],
      chain_scope = scope[2],
      late = scope.late,
      options = pick(OPTIONS),
      abbreviations = pick({ true, false }),
      keys = script(pick, mode, key, kind),
    }
  end
  return cases
end

return M
