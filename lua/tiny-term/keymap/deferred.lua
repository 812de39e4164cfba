-- Private. Holds back changes to key chains while the native library is missing. Chains are set
-- from init.lua, where an error would skip the rest of the user's config.
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")

local M = {}

---@type fun()[]
local waiting = {}

---Makes the changes that were held back, in their order, if the library loads now.
local function resume()
  if waiting[1] and pcall(native) then
    local changes = waiting
    waiting = {}
    for _, change in ipairs(changes) do
      notify.try(change)
    end
  end
end

---Calls `change` now if the library loads. Otherwise warns, once, and keeps it until the library is built.
---@param change fun()
function M.when_built(change)
  local is_built, failure = pcall(native)
  if is_built then
    resume()
    return change()
  end
  if not waiting[1] then
    notify.warn("key chains are not set yet: " .. notify.cause(failure))
    require("tiny-term.builder").on_built(resume)
  end
  waiting[#waiting + 1] = change
end

return M
