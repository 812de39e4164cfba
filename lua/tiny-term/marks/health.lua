-- Private. The part of `:checkhealth tiny-term` that is about marks.
local marks = require("tiny-term.marks")
local store = require("tiny-term.marks.store")

local function check_store()
  local root, path, branch = store.call("where")
  local list = branch and "branch " .. branch or "no branch"
  local key = marks.hooks.key()
  local chosen_by = key and ("key %q"):format(key) or "scope " .. marks.settings().scope
  vim.health.info(("Project: %s (%s, %s)"):format(root, chosen_by, list))
  store.call("check")

  local nearest = path
  while not vim.uv.fs_stat(nearest) and nearest ~= vim.fs.dirname(nearest) do
    nearest = vim.fs.dirname(nearest)
  end
  if vim.fn.filewritable(nearest) == 0 then
    vim.health.error(nearest .. " is not writable")
  else
    local slots, cmds = marks.files.count(), marks.cmds.count()
    vim.health.ok(("Store: %s (slots: %d, commands: %d)"):format(path, slots, cmds))
    local lists = store.call("named_list_count")
    if lists > 0 then
      vim.health.ok(("Named lists of Harpoon 2 in that store: %d"):format(lists))
    end
  end
  if not store.call("is_saved") then
    vim.health.warn("Some changes are only in this editor", "Run :TinyTermMark save.")
  end

  local folder, damaged = vim.fs.dirname(path), vim.fn.fnamemodify(path, ":t:r") .. ".damaged-"
  for name in vim.fs.dir(folder) do
    if vim.startswith(name, damaged) then
      local advice = "Mend it and move it over the store, or delete it."
      vim.health.warn(("A damaged store was set aside as %s/%s"):format(folder, name), advice)
    end
  end
end

return function()
  vim.health.start("Marks")
  local ok, failure = pcall(check_store)
  if not ok then
    vim.health.error(require("tiny-term.util.notify").cause(failure))
  end
end
