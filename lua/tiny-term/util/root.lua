-- Private. The folder that the plugin is installed in.
return vim.fn.fnamemodify(assert(debug.getinfo(1, "S")).source:sub(2), ":p:h:h:h:h")
