-- Private. What `require("harpoon.data")` gives. Configs make a new `Data` to have Harpoon 2 read
-- another project's file. Lists are always read from the right project here, so it holds no data.
local marks = require("tiny-term.marks")
local notify = require("tiny-term.util.notify")

local M = { Data = {} }

---@return { data_path: string }
function M.info()
  return { data_path = vim.fn.stdpath("data") .. "/tiny-term/projects" }
end

---@param config tinyterm.harpoon2.Config
---@return table
function M.Data.new(_, config)
  return setmetatable({ config = config }, { __index = M.Data })
end

---Writes the changes that are not stored yet.
function M.Data.sync()
  notify.try(marks.save)
end

return M
