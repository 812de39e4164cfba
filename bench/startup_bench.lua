-- What `require` plus `setup({})` adds to start-up, each time in a new Neovim.
local bench = require("bench.support")

local PROBE = "lua local start = vim.uv.hrtime(); %s; io.write(vim.uv.hrtime() - start)"

local function in_new_editor(code)
  return function()
    local argv = { vim.v.progpath, "--clean", "--headless", "--noplugin" }
    vim.list_extend(argv, { "--cmd", "let &runtimepath = $BENCH_RUNTIMEPATH" })
    vim.list_extend(argv, { "--cmd", PROBE:format(code), "--cmd", "quit" })
    local result = vim.system(argv, { env = { BENCH_RUNTIMEPATH = vim.o.runtimepath } }):wait()
    return assert(tonumber(result.stdout), result.stderr) / 1e9
  end
end

local has_snacks = bench.peer("snacks.nvim")
local times = bench.race(31, {
  ours = in_new_editor("require('tiny-term').setup({})"),
  plugin = in_new_editor("vim.cmd('runtime! plugin/tiny-term*.lua')"),
  bare = in_new_editor("require('vim.iter')"),
  snacks = has_snacks and in_new_editor("require('snacks').setup({})") or nil,
})

bench.heading("Start-up")
bench.ratio("setup({}), over loading Neovim's vim.iter", times.ours, times.bare)
bench.ratio("plugin/, over loading Neovim's vim.iter", times.plugin, times.bare)
if has_snacks then
  bench.ratio("setup({}), over Snacks' setup({})", times.ours, times.snacks, "under 1")
end
