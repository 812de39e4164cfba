-- Private. Shows a request in fzf-lua.
local actions = require("tiny-term.picker.actions")
local engine = require("tiny-term.terminal")
local notify = require("tiny-term.util.notify")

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

---@param request tinyterm.PickerRequest
---@param by_label table<string, any>
---@return table
local function previewer(request, by_label)
  local Previewer = fzf(".previewer.builtin").base:extend()
  function Previewer:populate_preview_buf(label)
    local buf, rows = self:get_tmp_buffer(), vim.api.nvim_win_get_height(self.win.preview_winid)
    local lines = by_label[label] and request.preview(by_label[label], rows) or {}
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
---in, fzf-lua would type an `i` into the query. On the way out, the chosen terminal would seem to
---be in Terminal mode already, and would then lose it.
---@param callback function
local function outside_terminal_mode(callback)
  if vim.api.nvim_get_mode().mode ~= "t" then
    return callback()
  end
  engine.after_terminal_mode(function()
    notify.try(callback)
  end)
  engine.stop_typing()
end

---@param action { fn: fun(item: any): any }
---@param item any
local function choose(action, item)
  outside_terminal_mode(function()
    local returned_to = engine.of_buffer()
    if returned_to then
      engine.apply_mode(returned_to, "enter")
    end
    actions.run_later(action, item)
  end)
end

---@param request tinyterm.PickerRequest
return function(request)
  local labels, by_label, keys = {}, {}, {}
  for index, item in ipairs(request.items) do
    labels[index] = request.format(item)
    by_label[labels[index]] = item
  end
  for key, action in pairs(request.actions) do
    keys[fzf_key(key)] = function(selected)
      choose(action, by_label[selected[1]])
    end
  end
  local legend = actions.legend(request.actions)
  outside_terminal_mode(function()
    fzf("").fzf_exec(labels, {
      prompt = request.prompt .. "> ",
      actions = keys,
      previewer = previewer(request, by_label),
      fzf_opts = { ["--header"] = legend, ["--no-multi"] = true },
    })
  end)
end
