std = "luajit"
globals = { "vim" }
max_line_length = 120
self = false
exclude_files = { ".tools", "dist", "target" }

files["spec"] = { std = "+busted" }
-- Declarations have parameters and no bodies.
files["types"] = { unused = false }
