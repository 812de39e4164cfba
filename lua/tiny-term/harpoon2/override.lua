-- Private. Adds Harpoon 2 to the override of Harpoon 1. Both versions call their top module
-- "harpoon", so that one table gets the members of both, and a `setup` that serves either.
local MODULES = { "buffer", "config", "data", "extensions", "list", "logger" }

---@return table
local function harpoon2()
  return require("tiny-term.harpoon2")
end

---Whether a value in `setup` configures one of Harpoon 2's lists. No setting of Harpoon 1 is a
---table that holds a function, `encode` or `select_with_nil`.
---@param value any
---@return boolean
local function is_list_config(value)
  return type(value) == "table"
    and vim.iter(pairs(value)):any(function(key, field)
      return type(field) == "function" or key == "encode" or key == "select_with_nil"
    end)
end

---The part of the options that is for Harpoon 1, or nil if they are all for Harpoon 2.
---@param opts table
---@param is_method boolean whether `setup` was called with a colon, which only Harpoon 2 allows
---@return table?
local function harpoon1_part(opts, is_method)
  local part, is_for_harpoon2 = {}, is_method
  for key, value in pairs(opts) do
    if key == "settings" or key == "default" or is_list_config(value) then
      is_for_harpoon2 = true
    else
      part[key] = value
    end
  end
  -- LazyVim passes a `menu` along with `settings`, which Harpoon 2 has no use for.
  if opts.settings then
    part.menu = nil
  end
  return (next(part) or not is_for_harpoon2) and part or nil
end

---@param top table Harpoon 1's top module
---@return table top
local function add_harpoon2(top)
  if getmetatable(top) then
    return top
  end
  local harpoon1_setup = top.setup
  function top.setup(first, second)
    local is_method = first == top
    local opts = vim.F.if_nil((select(is_method and 2 or 1, first, second)), {})
    require("tiny-term.util.schema").check(opts, "table")
    local part = harpoon1_part(opts, is_method)
    if part then
      harpoon1_setup(part)
    end
    harpoon2().setup(opts)
    return top
  end
  return setmetatable(top, {
    __index = function(_, key)
      return harpoon2()[key]
    end,
    __newindex = function(_, key, value)
      harpoon2()[key] = value
    end,
  })
end

---Must be called after Harpoon 1's override has been installed.
return function()
  local load_harpoon1 = package.preload.harpoon --[[@as function]]
  package.preload.harpoon = function()
    return add_harpoon2(load_harpoon1("harpoon"))
  end
  for _, name in ipairs(MODULES) do
    package.loaded["harpoon." .. name] = nil
    package.preload["harpoon." .. name] = function()
      return require("tiny-term.harpoon2." .. name)
    end
  end
end
