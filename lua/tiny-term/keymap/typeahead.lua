-- Private. Puts keys and Lua calls at the front of the typeahead, so that they happen before
-- whatever was typed behind the current key. What is put last therefore happens first.
local api = vim.api

local M = {}

---How a job is mapped. Without `expr` it runs as a command and may change anything. With `expr` it
---runs under |textlock|, and the keys that it returns are treated as these flags say.
---@class tinyterm.Flavor
---@field expr? boolean
---@field noremap? boolean
---@field script? boolean
---@field silent? boolean
---@field visual? boolean leave Select mode for Visual mode meanwhile, as `:vmap` does

-- Short, because Neovim matches it against its mappings byte by byte, at every press.
local STEM = "<Plug>(tt"
local PLAIN = STEM .. ")"

local FLAGS = { "expr", "noremap", "script", "silent", "visual" }
local EACH_MODE = { "n", "x", "s", "o", "!", "t" }
local SELECT_AS_VISUAL = { "", "!", "t" }

-- A stack, because the job that was put last is reached first. That lets all jobs share a few
-- mappings, which hold on to nothing once they have run.
---@type (fun(): string?)[]
local jobs = {}

---@type table<string, { keys: string, flavor: tinyterm.Flavor }> the mappings so far, by name
local plugs = {}

---@type (string|fun())[] what `send` has been given while `in_order` is holding it
local outbox = {}
local holding = false

---@return string?
local function run_job()
  local job = jobs[#jobs]
  jobs[#jobs] = nil
  return job and job()
end

---@param name string
---@param flavor tinyterm.Flavor
local function map(name, flavor)
  for _, mode in ipairs(flavor.visual and SELECT_AS_VISUAL or EACH_MODE) do
    api.nvim_set_keymap(mode, name, "", {
      callback = run_job,
      expr = flavor.expr,
      noremap = flavor.noremap,
      script = flavor.script,
      silent = flavor.silent,
    })
  end
end

---@param flavor tinyterm.Flavor
---@return string keys
local function plug(flavor)
  local name = STEM
  for _, flag in ipairs(FLAGS) do
    name = flavor[flag] and name .. "-" .. flag or name
  end
  name = name .. ")"
  if not plugs[name] then
    map(name, flavor)
    plugs[name] = { keys = vim.keycode(name), flavor = flavor }
  end
  return plugs[name].keys
end

---Makes the mappings anew, since `:mapclear` may have taken them.
function M.start()
  plugs = {}
  plug({})
end

---`:mapclear` takes our mappings and leaves the chains of buffers. Makes them again, if a job is
---waiting and one of them is missing.
---@return boolean made
function M.recover()
  local made = false
  for name, known in pairs(jobs[1] and plugs or {}) do
    for mode in ("nxsoict"):gmatch(".") do
      if vim.fn.maparg(name, mode) == "" then
        map(name, known.flavor)
        made = true
      end
    end
  end
  return made
end

---Keys that run `job`. They must go to the front of the typeahead next.
---@param job fun(): string?
---@param flavor tinyterm.Flavor
---@return string
function M.keys_for(job, flavor)
  jobs[#jobs + 1] = job
  return plug(flavor)
end

---The same for a job that runs as a command, in notation and fast enough for every key press.
---@param job fun()
---@return string
function M.notation_for(job)
  jobs[#jobs + 1] = job
  return PLAIN
end

---@param keys string
---@param flags? "ni"|"nti"|"mi"|"mti" as for `feedkeys()`; by default neither remapped nor typed
function M.put(keys, flags)
  api.nvim_feedkeys(keys, flags or "ni", true)
end

---Puts what has been sent beyond the first `kept` items.
---@param kept integer
local function flush(kept)
  while #outbox > kept do
    local item = table.remove(outbox)
    M.put(type(item) == "string" and vim.keycode(item) or M.keys_for(item --[[@as fun()]], {}))
  end
end

---Has keys (in notation) typed and functions called, in the order given.
---@param ... string|fun()
function M.send(...)
  vim.list_extend(outbox, { ... })
  if not holding then
    flush(0)
  end
end

---Whether something has been sent and is not yet in the typeahead.
---@return boolean
function M.is_sending()
  return outbox[1] ~= nil
end

---Calls `fn`. What it sends happens in the order of sending, and before anything that it puts.
---@generic T
---@param fn fun(argument: T)
---@param argument? T
function M.in_order(fn, argument)
  local was_holding, kept = holding, #outbox
  holding = true
  local ok, failure = pcall(fn, argument)
  holding = was_holding
  flush(kept)
  if not ok then
    error(failure, 0)
  end
end

return M
