-- Runs the Rust tests and then every spec, inside Neovim, and ends with one count for both.
-- With arguments or $FILTER it runs only the specs that they name.
vim.opt.runtimepath:prepend(vim.fn.getcwd())

local passed, failed = 0, 0

local function say(...)
  io.stdout:write(...)
  io.stdout:flush()
end

local function run_rust_tests()
  local result = vim.system({ "cargo", "test", "--locked", "--quiet" }, { text = true }):wait()
  for ok, bad in result.stdout:gmatch("(%d+) passed; (%d+) failed") do
    passed, failed = passed + tonumber(ok), failed + tonumber(bad)
  end
  if result.code ~= 0 then
    failed = math.max(failed, 1)
    say(result.stderr)
  end
  say(result.stdout)
end

local function full_name(busted, element)
  local names = {}
  while element and element.descriptor ~= "file" and element.descriptor ~= "suite" do
    if element.name then
      table.insert(names, 1, element.name)
    end
    element = busted.context.parent(element)
  end
  return table.concat(names, " ")
end

local function run_specs(files, filter)
  local busted = require("spec.support.busted")()
  require("busted")(busted)
  require("busted.modules.filter_loader")()(busted, {
    filter = { filter },
    filterOut = {},
    name = {},
    tags = {},
    excludeTags = {},
  })

  local function on(event, callback)
    busted.subscribe(event, function(...)
      callback(...)
      return nil, true
    end)
  end
  local function report(element, _, message, trace)
    failed = failed + 1
    say("\nFAILED ", full_name(busted, element), "\n", tostring(message), "\n")
    say((trace and trace.traceback or ""):gsub("^%s*stack traceback:\n", ""), "\n")
  end
  on({ "failure" }, report)
  on({ "error" }, report)
  on({ "file", "start" }, function(file)
    say(file.name, " ")
  end)
  on({ "file", "end" }, function()
    say("\n")
  end)
  on({ "test", "end" }, function(element, _, status)
    if status == "success" then
      passed = passed + 1
      say(".")
    elseif status == "pending" then
      report(element, nil, "a pending spec counts as failed")
    end
  end)

  require("busted.modules.test_file_loader")(busted, { "lua" })(files, {}, { excludes = {} })
  require("busted.execute")(busted)(1, {})
  busted.publish({ "exit" })
end

if #arg == 0 and not vim.env.FILTER then
  run_rust_tests()
end
local before = passed + failed
run_specs(require("spec.support.files")({ unpack(arg) }), vim.env.FILTER)
if passed + failed == before then
  failed = failed + 1
  say("no spec was run\n")
end
if vim.v.errmsg ~= "" then
  failed = failed + 1
  say("an error was left in the runner: ", vim.v.errmsg, "\n")
end
say(("%d passed, %d failed\n"):format(passed, failed))
os.exit(failed == 0 and 0 or 1, true)
