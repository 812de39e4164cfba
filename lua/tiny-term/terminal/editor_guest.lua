-- Private. The `$EDITOR` of a persistent terminal that an earlier release started runs this path.
dofile(vim.fs.dirname(arg[0]) .. "/../editor/guest.lua")
