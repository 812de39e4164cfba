-- Private. Neovim's Insert mode completion menu, as a `tinyterm.Menu`.
local api, fn = vim.api, vim.fn
local typeahead = require("tiny-term.keymap.typeahead")

local M = { hide_key = "<C-x><C-z>" }

local DEFAULT_PROVIDERS = { "lsp", "omni", "buffer" }

-- The flags of 'completeopt' that `prepare` decides, whatever the user has set.
local OWN_FLAGS = { longest = true, menuone = true, noinsert = true }

---@return fun()?
local function language_servers()
  local clients = vim.lsp.get_clients({ bufnr = 0, method = "textDocument/completion" })
  return clients[1]
    and function()
      -- Without this, accepting an item would not expand its snippet or add its imports.
      for _, client in ipairs(clients) do
        vim.lsp.completion.enable(true, client.id, 0)
      end
      vim.lsp.completion.get()
    end
end

---The sources of completions, under blink.cmp's names. Each returns the keys or the function that
---starts its completion, or nil if the buffer does not have that source.
---@type table<string, fun(): string|function|nil>
local PROVIDERS = {
  lsp = language_servers,
  -- Neovim has no snippets but those that a server sends.
  snippets = language_servers,
  omni = function()
    return vim.bo.omnifunc ~= "" and "<C-x><C-o>" or nil
  end,
  path = function()
    return "<C-x><C-f>"
  end,
  buffer = function()
    return "<C-n>"
  end,
}

---@type fun()? gives the user's 'completeopt' back; nil while that is unchanged
local restore

---@param callback fun()
local function call_if_open(callback)
  if fn.pumvisible() == 1 then
    typeahead.send(function()
      typeahead.in_order(callback)
    end)
  end
end

---Sets 'completeopt' for one completion, so that even one item gets a menu, and the first item is
---inserted only if `opts` asks for that. Also arranges the call to `opts.on_open`.
---@param opts tinyterm.MenuOpts
local function prepare(opts)
  if restore then
    restore()
  end
  local buffer = api.nvim_get_current_buf()
  local saved = api.nvim_get_option_value("completeopt", { scope = "local" })
  local flags = vim.tbl_filter(function(flag)
    return not OWN_FLAGS[flag] and not (opts.insert and flag == "noselect")
  end, vim.split(vim.o.completeopt, ",", { trimempty = true }))
  local needs_noinsert = not (opts.insert or vim.list_contains(flags, "noselect"))
  flags[#flags + 1] = needs_noinsert and "menuone,noinsert" or "menuone"
  vim.bo.completeopt = table.concat(flags, ",")

  local group = api.nvim_create_augroup("tiny-term.keymap.popup", {})
  function restore()
    restore = nil
    api.nvim_del_augroup_by_id(group)
    if api.nvim_buf_is_valid(buffer) then
      vim.bo[buffer].completeopt = saved
    end
  end
  api.nvim_create_autocmd({ "CompleteDone", "BufLeave" }, { group = group, callback = restore })
  api.nvim_create_autocmd("ModeChanged", { group = group, pattern = "*:n", callback = restore })
  local on_open, own_restore = opts.on_open, restore
  if on_open then
    api.nvim_create_autocmd("CompleteChanged", {
      group = group,
      once = true,
      -- The search for items may still be going on, and a key fed now would interrupt it.
      callback = vim.schedule_wrap(function()
        -- Keys that were typed ahead may have ended this completion and started another.
        if restore == own_restore then
          call_if_open(on_open)
        end
      end),
    })
  end
end

---@return boolean
function M.is_open()
  return fn.pumvisible() == 1
end

---Whether a completion has been started and not ended, with or without a menu.
---@return boolean
local function is_completing()
  return fn.complete_info({ "mode" }).mode ~= ""
end

---Opens the menu with `opts` if the completion that is about to start finds nothing. A key in the
---typeahead would interrupt that search, so the check is scheduled rather than fed.
---@param opts tinyterm.MenuOpts
local function try_if_empty(opts)
  local function go_on()
    if not M.is_open() and is_completing() then
      typeahead.in_order(M.open, opts)
    end
  end
  vim.schedule(function()
    -- A scheduled function can run while an 'omnifunc' waits. A fed key is read only after that.
    if not M.is_open() and fn.mode():find("^[iR]") then
      typeahead.send(go_on)
    end
  end)
end

---@param opts tinyterm.MenuOpts
---@return boolean
function M.open(opts)
  if M.is_open() and not opts.providers then
    return false
  end
  local providers = opts.providers or DEFAULT_PROVIDERS
  for index, name in ipairs(providers) do
    local start = PROVIDERS[name] and PROVIDERS[name]()
    if start then
      if is_completing() then
        typeahead.send(M.is_open() and "<C-e>" or M.hide_key)
      end
      typeahead.send(function()
        prepare(opts)
      end, start)
      if type(start) == "string" and providers[index + 1] then
        local rest = vim.list_slice(providers, index + 1)
        try_if_empty({ providers = rest, insert = opts.insert, on_open = opts.on_open })
      end
      return true
    end
  end
  return false
end

---@return boolean
function M.has_selection()
  return fn.complete_info({ "selected" }).selected >= 0
end

---@param step 1|-1
---@return integer
function M.items_beyond(step)
  local selected = fn.complete_info({ "selected" }).selected --[[@as integer]]
  local size = fn.pum_getpos().size --[[@as integer]]
  if selected < 0 then
    return size
  end
  return step > 0 and size - 1 - selected or selected
end

---@param step 1|-1
---@param insert boolean
---@return string
function M.move_key(step, insert)
  if insert then
    return step > 0 and "<C-n>" or "<C-p>"
  end
  return step > 0 and "<Down>" or "<Up>"
end

return M
