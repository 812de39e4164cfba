-- Private.
local entry = require("tiny-term.picker.entry")
local mode = require("tiny-term.terminal.mode")
local notify = require("tiny-term.util.notify")
local registry = require("tiny-term.terminal.registry")

local MODIFIERS = { c = "ctrl-", m = "alt-", a = "alt-", s = "shift-" }

---fzf's name for a key: `ctrl-v` for `<C-v>`.
---@param key string
---@return string
local function fzf_key(key)
  local name = (key:match("^<(.+)>$") or key):lower():gsub("%f[%a](%a)%-", MODIFIERS)
  return (name == "default" or name == "cr") and "enter" or name
end

---@param name string
---@return any
local function fzf(name)
  return require("fzf-lua" .. name)
end

---@param by_label table<string, tinyterm.Named>
---@return table
local function previewer(by_label)
  local Previewer = fzf(".previewer.builtin").base:extend()
  function Previewer:populate_preview_buf(label)
    local buf, rows = self:get_tmp_buffer(), vim.api.nvim_win_get_height(self.win.preview_winid)
    local lines = by_label[label] and entry.preview(by_label[label], rows) or {}
    vim.api.nvim_buf_set_lines(buf, 0, -1, true, lines)
    self:set_preview_buf(buf)
  end
  return {
    _ctor = function()
      return Previewer
    end,
  }
end

---fzf runs in a terminal, and Terminal mode carries over from one terminal to the next. On the way
---in, fzf-lua would type an `i` into the query. On the way out, the chosen terminal would take the
---mode for its own, and then lose it.
---@param callback function
local function outside_terminal_mode(callback)
  if vim.api.nvim_get_mode().mode ~= "t" then
    return callback()
  end
  mode.after_leaving(function()
    notify.try(callback)
  end)
  mode.stop()
end

---@param action { fn: tinyterm.NamedCallback }
---@param named tinyterm.Named?
local function choose(action, named)
  outside_terminal_mode(function()
    local returned_to = registry.of_buffer()
    if returned_to then
      mode.apply(returned_to, "enter")
    end
    entry.choose(action, named)
  end)
end

---@type tinyterm.Picker
return {
  select = function(terminals, prompt, actions)
    local labels, by_label, keys = {}, {}, {}
    for index, named in ipairs(terminals) do
      labels[index] = entry.label(named)
      by_label[labels[index]] = named
    end
    for key, action in pairs(actions) do
      keys[fzf_key(key)] = function(selected)
        choose(action, by_label[selected[1]])
      end
    end
    local legend = entry.legend(actions)
    outside_terminal_mode(function()
      fzf("").fzf_exec(labels, {
        prompt = prompt .. "> ",
        actions = keys,
        previewer = previewer(by_label),
        fzf_opts = { ["--header"] = legend ~= "" and legend or nil, ["--no-multi"] = true },
      })
    end)
  end,
}
