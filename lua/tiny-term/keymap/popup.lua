-- Private. Neovim's Insert mode completion menu, as a `tinyterm.Menu`.
local api, fn = vim.api, vim.fn
local typeahead = require("tiny-term.keymap.typeahead")

local M = { hide_key = "<C-x><C-z>" }

local DEFAULT_PROVIDERS = { "lsp", "omni", "buffer" }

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

---By blink.cmp's names. Each gives what starts it, or nil if it has nothing to offer here.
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

---@type fun()? set while 'completeopt' is not the user's own
local restore

---For one completion, has Neovim show a menu even of one item, and insert nothing unasked.
local function only_show()
  if restore then
    return
  end
  local buffer = api.nvim_get_current_buf()
  local saved = api.nvim_get_option_value("completeopt", { scope = "local" })
  local flags = vim.tbl_filter(function(flag)
    return flag ~= "longest" and flag ~= "menuone" and flag ~= "noinsert"
  end, vim.split(vim.o.completeopt, ",", { trimempty = true }))
  flags[#flags + 1] = vim.list_contains(flags, "noselect") and "menuone" or "menuone,noinsert"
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

---Tries `providers` if the completion that is about to start finds nothing. A key in the typeahead
---would cut that search short, so this waits until there is none.
---@param providers string[]
local function or_else(providers)
  local function go_on()
    if not M.is_open() and is_completing() then
      typeahead.in_order(M.open, providers)
    end
  end
  vim.schedule(function()
    -- This may be inside an 'omnifunc' that is waiting. A key gets its turn only after that.
    if not M.is_open() and fn.mode():find("^[iR]") then
      typeahead.send(go_on)
    end
  end)
end

---@param providers? string[] the first that has something to offer is used
---@return boolean
function M.open(providers)
  if M.is_open() and not providers then
    return false
  end
  providers = providers or DEFAULT_PROVIDERS
  for index, name in ipairs(providers) do
    local start = PROVIDERS[name] and PROVIDERS[name]()
    if start then
      if is_completing() then
        typeahead.send(M.is_open() and "<C-e>" or M.hide_key)
      end
      typeahead.send(only_show, start)
      if type(start) == "string" and providers[index + 1] then
        or_else(vim.list_slice(providers, index + 1))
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
---@param insert boolean
---@return string
function M.move_key(step, insert)
  if insert then
    return step > 0 and "<C-n>" or "<C-p>"
  end
  return step > 0 and "<Down>" or "<Up>"
end

return M
