-- Private. Makes `require("harpoon…")` give our modules, each loaded when it is first asked for.
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")

local MODULES = { "mark", "ui", "cmd-ui", "term", "tmux", "utils" }

---A larger file of settings is read by the core, which can skip its projects without decoding them.
local MAX_DECODED_BYTES = 64 * 1024

---Loads the library only for a file that is large, or is not plain UTF-8 JSON.
---@param path string
---@return any
local function read_settings(path)
  if vim.fn.getfsize(path) <= MAX_DECODED_BYTES then
    local ok, found = pcall(vim.json.decode, vim.fn.readblob(path))
    if ok then
      return found
    end
  end
  return vim.json.decode(require("tiny-term.native")()._private.harpoon_settings(path))
end

---Takes on Harpoon's default scope, and the settings that it reads from the config folder.
local function use_harpoon_defaults()
  marks.set_settings("defaults", { scope = "cwd" })
  local path = vim.fn.stdpath("config") .. "/harpoon.json"
  if vim.fn.filereadable(path) == 0 then
    return
  end
  local ok, failure = pcall(function()
    local opts = read_settings(path)
    if type(opts) == "table" then
      -- The importer reads this file's `projects`, so they must not count as presets too.
      opts.scope, opts.projects = "cwd", nil
    end
    marks.set_settings("defaults", opts)
  end)
  if not ok then
    notify.warn(("the settings in %s are not used: %s"):format(path, notify.cause(failure)))
  end
end

---@param name string
---@param load fun(): table
local function provide(name, load)
  package.loaded[name] = nil
  package.preload[name] = function()
    -- As in Harpoon, cursors are tracked from the first `require` on.
    marks.start_tracking()
    return load()
  end
end

return function()
  provide("harpoon", function()
    return require("tiny-term.harpoon")
  end)
  for _, name in ipairs(MODULES) do
    provide("harpoon." .. name, function()
      return require("tiny-term.harpoon." .. name)
    end)
  end
  package.preload["telescope._extensions.harpoon"] = function()
    return require("tiny-term.harpoon.telescope")
  end
  use_harpoon_defaults()
end
