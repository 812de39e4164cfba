-- Named terminals, with the interface of ergoterm. See `:help tiny-term-named`.

---@class tinyterm.Ergoterm
local M = {}

M.text_decorators = require("tiny-term.send.decorators")

---Loaded on first use, so that `setup` does not load the library.
local function collection()
  require("tiny-term.native")()
  return require("tiny-term.ergoterm.collection")
end

---@return { universal: boolean }
local function picker_state()
  collection()
  return require("tiny-term.picker.terminals")
end

---@param opts? { terminal_defaults?: tinyterm.NamedSettings, picker?: table, text_decorators?: table }
function M.setup(opts)
  require("tiny-term.ergoterm.setup")(opts)
end

---Makes a terminal. Its job starts when it is first needed.
---@param args? tinyterm.NamedSettings
---@return tinyterm.Named
function M:new(args)
  local is_dot_call = args == nil and self ~= M and self ~= M.Terminal
  return collection().new(is_dot_call and self --[[@as tinyterm.NamedSettings]] or args)
end

---@return table
local function methods()
  collection()
  return require("tiny-term.ergoterm.named")
end

---The class of named terminals. Users call their methods through it, and add their own.
M.Terminal = setmetatable({ new = M.new }, {
  __index = function(_, name)
    return methods()[name]
  end,
  __newindex = function(_, name, method)
    methods()[name] = method
  end,
})

---@param defaults tinyterm.NamedSettings
---@return { new: fun(self: table, args?: tinyterm.NamedSettings): tinyterm.Named }
function M.with_defaults(defaults)
  return {
    new = function(_, args)
      return M:new(require("tiny-term.util.merge")(defaults, args))
    end,
  }
end

---The terminals of every dialect, by id.
---@return tinyterm.Named[]
function M.get_all()
  return collection().all()
end

---@param predicate fun(term: tinyterm.Named): any
---@return tinyterm.Named?
function M.find(predicate)
  return vim.iter(M.get_all()):find(predicate)
end

---@param predicate fun(term: tinyterm.Named): any
---@return tinyterm.Named[]
function M.filter(predicate)
  return vim.tbl_filter(predicate, M.get_all())
end

---@param id integer
---@return tinyterm.Named?
function M.get(id)
  return M.find(function(term)
    return term.id == id
  end)
end

---@param name string
---@return tinyterm.Named?
function M.get_by_name(name)
  return M.find(function(term)
    return term.name == name
  end)
end

---@param tag string
---@return tinyterm.Named[]
function M.filter_by_tag(tag)
  return M.filter(function(term)
    return vim.list_contains(term.tags or {}, tag)
  end)
end

---The terminal of the current buffer.
---@return tinyterm.Named?
function M.identify()
  local handle = collection().handle
  return handle(require("tiny-term.terminal").of_buffer())
end

M.get_focused = M.identify

---@return tinyterm.Named?
function M.get_target_for_bang()
  return collection().last_focused(picker_state().universal)
end

---@param opts? tinyterm.SelectOpts
---@return any
function M.select(opts)
  collection()
  return require("tiny-term.ergoterm.select").select(opts)
end

---Chooses among the terminals that are running, or takes `opts.default` if none is.
---@param opts? tinyterm.SelectOpts
---@return any
function M.select_started(opts)
  collection()
  return require("tiny-term.ergoterm.select").select(opts, function(terminals)
    local started = vim.tbl_filter(function(term)
      return term:is_started()
    end, terminals)
    return #started > 0 and started or { opts and opts.default }
  end)
end

---@param opts? { force?: boolean }
function M.cleanup_all(opts)
  for _, term in ipairs(M.get_all()) do
    -- A detached terminal has only been listed here, and may belong to another editor.
    if term.native:status() ~= "detached" then
      term:cleanup(opts)
    end
  end
end

---@return boolean enabled
function M.toggle_universal_selection()
  picker_state().universal = not picker_state().universal
  return picker_state().universal
end

---@param key string
---@return any
function M.get_state(key)
  local terminals, ids = {}, {}
  for index, term in ipairs(M.get_all()) do
    terminals[term.id], ids[index] = term, term.id
  end
  return ({
    ids = ids,
    terminals = terminals,
    last_focused = collection().last_focused(true),
    last_focused_bang_target = collection().last_focused(false),
    universal_selection = picker_state().universal,
  })[key]
end

---Numbers start from 1 again, leaving out those that are in use.
function M.reset_ids()
  collection().last_id = 0
end

return M
