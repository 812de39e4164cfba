-- Private. Marks all status lines and window bars to be drawn at the next redraw, by setting an
-- option that has that effect. |:redrawstatus| would draw at once, which aborts Neovim 0.11 if
-- 'lines' has grown since the screen was last drawn.
return function()
  vim.cmd("noautocmd let &ruler = &ruler")
end
