-- Private. The Normal mode keys of a colorized buffer, which last as long as its colours.
local compat = require("tiny-term.util.compat")

local M = {}

---The callbacks that we have mapped, by buffer and key.
---@type table<integer, table<string, function>?>
local mapped = {}

---@param buf integer
---@param key string
---@return table? mapping the buffer's own
local function local_mapping(buf, key)
  return vim.iter(vim.api.nvim_buf_get_keymap(buf, "n")):find(function(mapping)
    return mapping.lhs == key
  end)
end

---@param buf integer
---@param key string
---@param action function
---@param opts vim.keymap.set.Opts
function M.map(buf, key, action, opts)
  mapped[buf] = vim.tbl_extend("force", mapped[buf] or {}, { [key] = action })
  vim.keymap.set("n", key, action, vim.tbl_extend("error", opts, { [compat.BUF] = buf }))
end

---@type table<string, [string, function]>
local DEFAULTS = {
  gf = {
    "Go to the file and line under the cursor",
    function()
      require("tiny-term.locations").jump()
    end,
  },
  ["]e"] = {
    "Go to the next error",
    function()
      require("tiny-term.locations").next_error(vim.v.count1)
    end,
  },
  ["[e"] = {
    "Go to the previous error",
    function()
      require("tiny-term.locations").next_error(-vim.v.count1)
    end,
  },
}

---Maps the keys that every colorized buffer gets, unless it has its own mapping for them.
---@param buf integer
function M.map_defaults(buf)
  for key, default in pairs(DEFAULTS) do
    if not local_mapping(buf, key) then
      M.map(buf, key, default[2], { desc = default[1] })
    end
  end
end

---Removes our mappings, but for those that someone has replaced.
---@param buf integer
function M.unmap(buf)
  for key, action in pairs(mapped[buf] or {}) do
    if (local_mapping(buf, key) or {}).callback == action then
      vim.keymap.del("n", key, { [compat.BUF] = buf })
    end
  end
  mapped[buf] = nil
end

return M
