-- Private. Makes lazygit use $EDITOR. It knows a few editors by name, and runs `vim` for any other,
-- unless one of the config files in $LG_CONFIG_FILE says what to run.
local root = require("tiny-term.util.root")

local M = {}

---The file that lazygit reads when $LG_CONFIG_FILE is not set. A missing file in that list is an error.
---@param env table<string, string?>
---@return string?
local function default_file(env)
  local home = env.HOME or ""
  local fallback = vim.fn.has("mac") == 1 and "/Library/Application Support" or "/.config"
  local base = env.XDG_CONFIG_HOME or home .. fallback
  local folders = env.CONFIG_DIR and { env.CONFIG_DIR }
    or { base .. "/jesseduffield/lazygit", base .. "/lazygit" }
  for _, folder in ipairs(folders) do
    if vim.uv.fs_stat(folder .. "/config.yml") then
      return folder .. "/config.yml"
    end
  end
end

---The value for $LG_CONFIG_FILE: our file, and then the user's, whose own `os.edit` therefore wins.
---@param added table<string, string> the variables that a job gets over Neovim's
---@return string?
function M.config_files(added)
  local env = vim.tbl_extend("keep", added, vim.fn.environ())
  local ours, theirs = root .. "/share/lazygit.yml", env.LG_CONFIG_FILE or default_file(env)
  -- The list has no way to escape a comma.
  if
    (ours .. (env.LG_CONFIG_FILE and "" or theirs or "")):find(",")
    or vim.fn.executable("lazygit") == 0
  then
    return added.LG_CONFIG_FILE
  end
  return theirs and ours .. "," .. theirs or ours
end

return M
