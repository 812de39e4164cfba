---@meta

---@class (partial) tinyterm.NativePrivate
---@field tmux tinyterm.NativeTmux

---@class tinyterm.TmuxRunOpts
---@field socket? string the server's socket; by default tmux follows `$TMUX`
---@field timeout? integer in milliseconds, 2000 by default
---@field stdin? string

---@class tinyterm.NativeTmux
---@field store fun(folder: string, tmux: string, scripts: string): tinyterm.PersistStore
local tmux = {}

---Runs one command, or a list of commands in one client. A word that ends in `;` stays a word.
---Raises if tmux is missing or does not answer in time.
---@param argv string[]|string[][] flags of the client, such as `-f`, may lead the first command
---@param opts? tinyterm.TmuxRunOpts
---@return string? output nil if tmux refused
---@return string? complaint tmux's own words for why
function tmux.run(argv, opts) end

---@return tinyterm.TmuxWindows
function tmux.windows() end

---Numbered windows on the server that Neovim runs in. A target is such a number, or tmux's name
---for any pane.
---@class tinyterm.TmuxWindows
---@field go fun(self, target: integer|string)
---@field send fun(self, target: integer|string, text: string, enter: boolean)
---@field close_all fun(self)
