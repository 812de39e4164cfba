-- Private. Makes `require("harpoon…")` give our modules, each loaded when it is first asked for.
local MODULES = { "", ".mark", ".ui", ".cmd-ui", ".term", ".tmux" }

return function()
  for _, suffix in ipairs(MODULES) do
    package.loaded["harpoon" .. suffix] = nil
    package.preload["harpoon" .. suffix] = function()
      -- As in Harpoon, cursors are followed from the first `require` on.
      require("tiny-term.harpoon.watch").start()
      return require("tiny-term.harpoon" .. suffix)
    end
  end
  package.preload["telescope._extensions.harpoon"] = function()
    return require("tiny-term.harpoon.telescope")
  end
  require("tiny-term.harpoon.settings").stand_in()
end
