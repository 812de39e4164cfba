-- Private. Makes `require("harpoon…")` give our modules, each loaded when it is first asked for.
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")

local MODULES = { "", ".mark", ".ui", ".cmd-ui", ".term", ".tmux" }

---Loads the library only for a file that is not plain UTF-8 JSON.
---@param path string
---@return any
local function read_json(path)
  local content = vim.fn.readblob(path)
  local ok, found = pcall(vim.json.decode, content)
  if ok then
    return found
  end
  local text = require("tiny-term.native")()._private.transcode(content)
  return vim.trim(text) ~= "" and vim.json.decode(text)
end

---Takes on Harpoon's default scope, and the settings that it reads from the config folder.
local function use_harpoon_defaults()
  marks.set_settings("defaults", { scope = "cwd" })
  local path = vim.fn.stdpath("config") .. "/harpoon.json"
  if vim.fn.filereadable(path) == 0 then
    return
  end
  local ok, failure = pcall(function()
    local opts = read_json(path) or {}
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

return function()
  for _, suffix in ipairs(MODULES) do
    package.loaded["harpoon" .. suffix] = nil
    package.preload["harpoon" .. suffix] = function()
      -- As in Harpoon, cursors are tracked from the first `require` on.
      marks.start_tracking()
      return require("tiny-term.harpoon" .. suffix)
    end
  end
  package.preload["telescope._extensions.harpoon"] = function()
    return require("tiny-term.harpoon.telescope")
  end
  use_harpoon_defaults()
end
