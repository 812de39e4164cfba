-- Reads the Lua sources, and checks the layers that docs/architecture.md describes.
local root = require("spec.support.child").root

-- From the lowest up. A name stands for a file or a folder of lua/tiny-term/.
local LAYERS = {
  { "util", "native", "builder", "config" },
  { "shell" },
  { "terminal" },
  {
    "attention",
    "colorize",
    "editor",
    "keymap",
    "locations",
    "marks",
    "picker",
    "run",
    "send",
    "subscriptions",
  },
  { "lookup", "options", "profiles", "scope" },
  { "ergoterm", "harpoon", "harpoon2", "snacks", "toggleterm" },
  { "init", "setup", "commands", "health", "plugin" },
}
local ENGINE, DIALECTS, WIRING = 3, 6, 7

-- Session files start here, so it is wiring, although its path has to stay in the engine's folder.
local SESSION_ENTRY = "terminal.session"

-- The text of each module without its comments, by its name without the leading "tiny-term.".
local function read_sources()
  local sources = {}
  for folder, prefix in pairs({ ["/lua/tiny-term/"] = "", ["/plugin/"] = "plugin." }) do
    for path in vim.fs.dir(root .. folder, { depth = 10 }) do
      local name = path:match("^(.*)%.lua$")
      if name then
        local text = "\n" .. vim.fn.readblob(root .. folder .. path)
        sources[prefix .. name:gsub("/init$", ""):gsub("/", ".")] =
          text:gsub("\n *%-%-[^\n]*", "\n")
      end
    end
  end
  return sources
end

local function top(name)
  return name:match("^[^.]*")
end

local function layer_of(name)
  for layer, names in ipairs(LAYERS) do
    if vim.list_contains(names, top(name)) then
      return name == SESSION_ENTRY and WIRING or layer
    end
  end
end

-- The modules that a source requires, at load or later. A name that is put together, as in
-- `require("tiny-term.harpoon" .. suffix)`, may be any module that starts that way.
local function required_by(name, sources)
  local found = {}
  for target, after in sources[name]:gmatch('require[(,] ?"tiny%-term%.?([^"]*)"(.)') do
    if after == ")" then
      table.insert(found, target == "" and "init" or target)
    else
      for other in pairs(sources) do
        found[#found + 1] = other ~= name and vim.startswith(other, target) and other or nil
      end
    end
  end
  return found
end

local function find_cycle(sources)
  local path, done = {}, {}
  local function visit(name)
    if vim.list_contains(path, name) then
      return table.concat(path, " -> ") .. " -> " .. name
    elseif done[name] or not sources[name] then
      return nil
    end
    done[name], path[#path + 1] = true, name
    local cycle = vim.iter(required_by(name, sources)):map(visit):next()
    path[#path] = nil
    return cycle
  end
  return vim.iter(vim.tbl_keys(sources)):map(visit):next()
end

-- Why `from` may not require `to`, if it may not.
local function fault_of_require(from, to, sources)
  if not sources[to] then
    return "is missing"
  elseif layer_of(to) > layer_of(from) then
    return "is in a higher layer"
  elseif layer_of(from) == DIALECTS and layer_of(to) == DIALECTS and top(from) ~= top(to) then
    return "is another dialect"
  elseif top(from) ~= "terminal" and top(to) == "terminal" and to ~= "terminal" then
    return "is behind the engine's facade"
  end
end

-- What only the engine may do to a terminal.
local ENGINE_ONLY = {
  ["writes a terminal's field"] = "%f[%a]term%.[%w_.]+ = ",
  ["calls a private method of the core"] = "%.native:_",
}

local function find_faults(sources)
  local faults = {}
  for name, text in vim.spairs(sources) do
    for _, to in ipairs(required_by(name, sources)) do
      local fault = fault_of_require(name, to, sources)
      faults[#faults + 1] = fault and ("%s requires %s, which %s"):format(name, to, fault)
    end
    for fault, pattern in vim.spairs(layer_of(name) ~= ENGINE and ENGINE_ONLY or {}) do
      faults[#faults + 1] = text:find(pattern) and name .. " " .. fault
    end
    local makes_terminals = text:find("engine%.new%(") or text:find("engine%.spawn%(")
    if makes_terminals and not vim.list_contains(required_by(name, sources), "subscriptions") then
      faults[#faults + 1] = name .. " makes terminals without connecting the features"
    end
  end
  return faults
end

describe("the Lua sources", function()
  local sources = read_sources()

  it("all have a layer", function()
    assert.is_string(sources["terminal.window.float"])
    local unplaced = vim.tbl_filter(function(name)
      return not layer_of(name)
    end, vim.tbl_keys(sources))
    assert.same({}, unplaced)
  end)

  it("have no cycle of requires", function()
    assert.is_nil(find_cycle(sources))
  end)

  it("keep to their layers", function()
    assert.same({}, find_faults(sources))
  end)

  it("are checked by rules that can fail", function()
    local broken = {
      ["util.a"] = 'require("tiny-term.send")',
      send = 'local function later() return require("tiny-term.util.a") end term.buf = nil',
      snacks = 'pcall(require, "tiny-term.harpoon")',
      harpoon = 'require("tiny-term.terminal.mode") engine.new()',
      ["terminal.mode"] = "",
    }
    assert.matches("send %-> util.a", find_cycle(broken))
    assert.same({
      "harpoon requires terminal.mode, which is behind the engine's facade",
      "harpoon makes terminals without connecting the features",
      "send writes a terminal's field",
      "snacks requires harpoon, which is another dialect",
      "util.a requires send, which is in a higher layer",
    }, find_faults(broken))
  end)
end)
