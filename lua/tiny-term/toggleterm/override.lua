-- Private. Makes `require("toggleterm")` and its modules give ours, and watches for its terminals
-- in session files.
local native = require("tiny-term.native")
local notify = require("tiny-term.util.notify")

---@type table<string, fun(): table>
local MODULES = {
  toggleterm = function()
    return require("tiny-term.toggleterm")
  end,
  ["toggleterm.terminal"] = function()
    return require("tiny-term.toggleterm.terminal")
  end,
  ["toggleterm.ui"] = function()
    return require("tiny-term.toggleterm.ui")
  end,
  ["toggleterm.config"] = function()
    return require("tiny-term.toggleterm.config")
  end,
  ["toggleterm.constants"] = function()
    return { FILETYPE = "toggleterm" }
  end,
}

---@param name "adopt"|"replace"
---@param buf integer
local function from_session(name, buf)
  notify.try(function()
    native()
    require("tiny-term.toggleterm.sessions")[name](buf)
  end)
end

return function()
  for name, load in pairs(MODULES) do
    package.loaded[name], package.preload[name] = nil, load
  end

  local group = vim.api.nvim_create_augroup("tiny-term.toggleterm.sessions", {})
  -- The engine sets the filetype before it starts a stored terminal's job.
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = "toggleterm",
    callback = function(ev)
      from_session("adopt", ev.buf)
    end,
  })
  vim.api.nvim_create_autocmd("BufNew", {
    group = group,
    pattern = "term://*#toggleterm#*",
    callback = function(ev)
      if vim.g.SessionLoad then
        -- With this set, Neovim takes the buffer for a terminal that has been started. If the
        -- session is one of ours, the engine has deleted the buffer by the time that it is loaded.
        vim.b[ev.buf].term_title = ""
        vim.schedule(function()
          from_session("replace", ev.buf)
        end)
      end
    end,
  })
end
