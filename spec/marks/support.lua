-- What the specs of marks share: an editor that stands in for Harpoon, with its modules as globals.
local Child = require("spec.support.child")

local M = {}

local PRELUDE = table.concat({
  "require('tiny-term').override_harpoon()",
  "harpoon, mark, ui = require('harpoon'), require('harpoon.mark'), require('harpoon.ui')",
  "tmux = require('harpoon.tmux')",
}, " ")

-- Options for `Child`, which keep the globals across a restart.
function M.options(more)
  return vim.tbl_extend("keep", more or {}, { args = { "--cmd", "lua " .. PRELUDE } })
end

-- Another editor on the same project and data, for the time of `work`.
function M.beside(nvim, work)
  local other = Child.start(M.options({ cwd = nvim.cwd, home = nvim.home }))
  local ok, failure = pcall(work, other)
  other:stop()
  assert(ok, failure)
end

-- The file of each slot; "" for an empty one.
function M.files(nvim)
  return nvim:get("vim.tbl_map(function(m) return m.filename end, harpoon.get_mark_config().marks)")
end

function M.cmds(nvim)
  return nvim:get("harpoon.get_term_config().cmds")
end

-- The path of the current project's store.
function M.store(nvim)
  return nvim:get("(select(2, require('tiny-term.marks.store').call('where')))")
end

-- Writes files of 20 long lines, and marks them in order.
function M.marked(nvim, ...)
  for _, name in ipairs({ ... }) do
    nvim:write(name, ("  some words on a line\n"):rep(20))
    nvim:lua("mark.add_file(...)", name)
  end
end

-- The current buffer's name within the project, its row and its column.
function M.position(nvim)
  local name = nvim:api("buf_get_name", 0):gsub("^" .. vim.pesc(nvim.cwd .. "/"), "")
  return { name, unpack(nvim:api("win_get_cursor", 0)) }
end

function M.read(path)
  return Child.read({ cwd = "" }, path)
end

function M.write(path, text)
  Child.write({ cwd = "" }, path, text)
end

function M.git(dir, ...)
  local env = { GIT_CONFIG_GLOBAL = "/dev/null", GIT_CONFIG_NOSYSTEM = "1" }
  local argv = { "git", "-c", "user.name=spec", "-c", "user.email=spec@example.com", ... }
  local result = vim.system(argv, { cwd = dir, env = env }):wait()
  assert(result.code == 0, result.stderr)
end

return M
