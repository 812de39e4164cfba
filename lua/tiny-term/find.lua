-- Private.

---The first item of a list that passes a test.
---@generic T
---@param list T[]
---@param test fun(item: T): any
---@return T?
return function(list, test)
  for _, item in ipairs(list) do
    if test(item) then
      return item
    end
  end
end
