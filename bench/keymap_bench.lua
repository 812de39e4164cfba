-- What a key costs when it goes through three steps and falls back, against a hand-written Lua
-- mapping. With blink.cmp in $PEERS, also against blink's own fallback.
local api = vim.api
local bench = require("bench.support")
local keymap = require("tiny-term.keymap")

local PRESSES, ROUNDS = 500, 41
local GOAL = "at most 5x"

vim.o.showmode = false
-- `nvim -l` raises this, and Neovim then looks up the source of each mapping that is made.
vim.o.verbose = 0

local function pass() end
local CHAIN = { pass, pass, "fallback" }

-- The seconds that one press of `key` takes, with `map` in force and a buffer of its own.
local function pressing(mode, key, map)
  -- After a word, which might be an abbreviation.
  local keys = vim.keycode((mode == "i" and "ihello" or "") .. key:rep(PRESSES) .. "<Esc>")
  return function()
    vim.cmd("enew! | setlocal bufhidden=wipe")
    map(mode, key)
    local seconds = bench.time(function()
      api.nvim_feedkeys(keys, "tx", false)
    end)
    keymap.del(mode, key)
    pcall(api.nvim_del_keymap, mode, key)
    vim.cmd.abclear()
    -- The rival must not pay for the listener that chains need.
    vim.on_key(nil, api.nvim_create_namespace("tiny-term.keymap"))
    return seconds / PRESSES
  end
end

local function global_chain(mode, key)
  keymap.set(mode, key, CHAIN)
end

local function local_chain(mode, key)
  keymap.set(mode, key, CHAIN, { buffer = true })
end

local function compare(title, mode, key)
  local times = bench.race(ROUNDS, {
    empty = pressing(mode, key, function()
      vim.keymap.set(mode, key, pass)
    end),
    same_work = pressing(mode, key, function()
      vim.keymap.set(mode, key, function()
        return pass() or pass() or key
      end, { expr = true })
    end),
    global = pressing(mode, key, global_chain),
    buffer = pressing(mode, key, local_chain),
    earlier = pressing(mode, key, function()
      vim.keymap.set(mode, key, pass)
      global_chain(mode, key)
    end),
    buffer_earlier = pressing(mode, key, function()
      vim.keymap.set(mode, key, pass)
      local_chain(mode, key)
    end),
    abbreviations = mode == "i" and pressing(mode, key, function()
      vim.cmd.iabbrev("teh the")
      global_chain(mode, key)
    end) or nil,
  })
  bench.heading(title)
  bench.ratio("chain / Lua mapping that types the key", times.global, times.same_work, GOAL)
  bench.ratio("buffer-local chain / the same", times.buffer, times.same_work, GOAL)
  if times.abbreviations then
    bench.ratio("chain, with abbreviations / the same", times.abbreviations, times.same_work, GOAL)
  end
  bench.ratio("chain / empty Lua mapping", times.global, times.empty, GOAL)
  bench.ratio("buffer-local chain / the same", times.buffer, times.empty, GOAL)
  bench.ratio("chain over that mapping / the same", times.earlier, times.empty)
  bench.ratio("buffer-local chain over it / the same", times.buffer_earlier, times.empty)
end

-- Keys that do next to nothing themselves, so that it is the mapping that is measured.
compare("Key chains: Insert mode, a control key", "i", "<C-]>")
compare("Key chains: Insert mode, a cursor key", "i", "<End>")
compare("Key chains: Normal mode", "n", "0")

if bench.peer("blink.cmp") then
  for number = 1, 300 do
    vim.keymap.set("i", "<Plug>(other-" .. number .. ")", pass)
  end
  local times = bench.race(3, {
    ours = pressing("i", "<End>", local_chain),
    blink = pressing("i", "<End>", function(_, key)
      require("blink.cmp.keymap.apply").keymap_to_current_buffer({ [key] = CHAIN })
    end),
  })
  bench.heading("Key chains: among 300 other mappings")
  bench.ratio("blink.cmp / buffer-local chain", times.blink, times.ours)
end
