-- Private. Snacks' window styles and its user's configuration, read anew for every terminal that opens.
local merge = require("tiny-term.util.merge")

local M = {}

---Snacks' highlight groups, by the group that each replaces, with what they link to.
local HIGHLIGHTS = {
  Normal = { "SnacksNormal", "NormalFloat" },
  NormalNC = { "SnacksNormalNC", "NormalFloat" },
  WinBar = { "SnacksWinBar", "Title" },
  WinBarNC = { "SnacksWinBarNC", "SnacksWinBar" },
  FloatTitle = { "SnacksTitle", "FloatTitle" },
  FloatFooter = { "SnacksFooter", "FloatFooter" },
  WinSeparator = { "SnacksWinSeparator", "WinSeparator" },
}

---The styles that Snacks registers only once it has opened a window of its own.
local BUILT_IN_STYLES = {
  float = { position = "float", width = 0.9, height = 0.9, backdrop = 60, zindex = 50 },
  split = { position = "bottom", width = 0.4, height = 0.4 },
  help = { position = "float", width = 0, height = 0.3, row = -1, border = "top", backdrop = false },
}

M.TERMINAL_STYLE = { bo = { filetype = "snacks_terminal" }, wo = {}, stack = true }

---@return table config that of the global `Snacks`, which may be missing or be our stub
local function snacks_config()
  local snacks = rawget(_G, "Snacks")
  return type(snacks) == "table" and rawget(snacks, "config") or {}
end

---@param name string
---@return any
local function configured(name)
  return snacks_config()[name] or {}
end

---A named style, over the styles that it builds on.
---@param style (string|table)?
---@param seen? table<string|table, true>
---@return tinyterm.Win
function M.style(style, seen)
  seen = seen or {}
  if not style or seen[style] then
    return {}
  end
  local found = type(style) == "table" and style
    or merge(BUILT_IN_STYLES[style], configured("styles")[style])
  seen[style] = true
  local win = merge(M.style(found.style, seen), found)
  -- The keys that Snacks' own terminal brings to its style give way to ours.
  for name, entry in pairs(win.keys or {}) do
    local action = type(entry) == "table" and entry[2] or entry
    local source = type(action) == "function" and debug.getinfo(action, "S")
    if source and source.source:find("snacks[/\\]terminal%.lua$") then
      win.keys[name] = nil
    end
  end
  return win
end

---@return table
function M.terminal_config()
  local get = snacks_config().get ---@type any
  if type(get) == "function" then
    return get("terminal", {})
  end
  return {}
end

---The lowest layers of window options, which depend on where the window ends up.
---@param position tinyterm.Position
---@return tinyterm.Win
function M.base(position)
  local links = {}
  for group, link in vim.spairs(HIGHLIGHTS) do
    vim.api.nvim_set_hl(0, link[1], { link = link[2], default = true })
    links[#links + 1] = group .. ":" .. link[1]
  end
  local minimal = M.style("minimal")
  if minimal.wo then
    -- The style switches the winbar off, but a terminal's own winbar ranks above that.
    minimal.wo.winbar = nil
  end
  local common = { border = "none", wo = { winhighlight = table.concat(links, ",") } }
  return merge(M.style(position == "float" and "float" or "split"), minimal, common)
end

---The layers above `base`, up to the user's configuration of terminals.
---@param usual tinyterm.Position
---@param style? string|table the style that the caller names
---@return tinyterm.Win
function M.window(usual, style)
  local general, terminal = configured("win"), M.terminal_config().win
  return merge(
    M.style(general.style),
    general,
    M.TERMINAL_STYLE,
    M.style("terminal"),
    { position = usual },
    M.style(style or (terminal or {}).style or "terminal"),
    terminal
  )
end

---Adds what Snacks works out last. Callers that make the window themselves read it from `wo`.
---@param win tinyterm.Win
---@param identity tinyterm.Identity
function M.finish(win, identity)
  local wo, position = win.wo or {}, win.position
  local is_upright = position == "left" or position == "right"
  if position == "float" then
    wo.winbar = wo.winbar or ""
  elseif win.stack ~= "tabs" then
    wo.winbar = wo.winbar or (identity.count or 1) .. ": %{get(b:, 'term_title', '')}"
  end
  if is_upright or position == "top" or position == "bottom" then
    wo.winfixwidth, wo.winfixheight = is_upright, not is_upright
  end
end

return M
