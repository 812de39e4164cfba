local Child = require("spec.support.child")

-- A crate of one line takes the place of ours, so that real cargo runs in a moment.
describe(":TinyTermBuild", function()
  local plugin, library
  local nvim = Child.each(function()
    plugin = Child.tempdir()
    library = plugin .. "/lua/tiny_term_native.so"
    local parts = { Child.root .. "/lua", Child.root .. "/plugin", Child.root .. "/build.lua" }
    assert.equal(0, vim.system({ "cp", "-R", parts[1], parts[2], parts[3], plugin }):wait().code)
    return { plugin = plugin, env = { CARGO_TARGET_DIR = Child.tempdir() } }
  end)

  local function crate(source)
    local package = { 'name = "stand-in"', 'version = "0.0.0"' }
    local lib =
      { "[lib]", 'name = "tiny_term_native"', 'path = "lib.rs"', 'crate-type = ["cdylib"]' }
    vim.fn.writefile(
      vim.fn.flatten({ "[package]", package, 'edition = "2024"', lib }),
      plugin .. "/Cargo.toml"
    )
    vim.fn.writefile(
      vim.fn.flatten({ "version = 4", "[[package]]", package }),
      plugin .. "/Cargo.lock"
    )
    vim.fn.writefile({ source }, plugin .. "/lib.rs")
  end
  local function build()
    nvim:cmd("TinyTermBuild")
    return nvim:wait("notes[1]").message
  end

  it("replaces the library under an editor that is using it", function()
    crate("")
    nvim:lua("require('tiny-term').parse('a')")
    local before = vim.uv.fs_stat(library).ino
    assert.equal("tiny-term: built; restart Neovim to use the new library", build())
    assert.is_true(vim.uv.fs_stat(library).ino ~= before)
    assert.same({ "a", "b" }, nvim:get("require('tiny-term').parse('a b')"))
  end)

  it("shows cargo's errors and keeps the library that was there", function()
    crate("fn broken() -> u8 { nothing }")
    local before = vim.uv.fs_stat(library).ino
    assert.matches("the build failed:.*cannot find value `nothing`", build())
    assert.equal(before, vim.uv.fs_stat(library).ino)
  end)

  it("says that cargo is missing", function()
    crate("")
    nvim:lua("vim.env.PATH = '/nowhere'")
    assert.matches("cargo is not on $PATH", build(), 1, true)
  end)

  it("leaves the event loop to a plugin manager that runs the script in a coroutine", function()
    crate("")
    os.remove(library)
    nvim:lua(
      [[
      task, nested = coroutine.create(loadfile(...)), false
      local function step()
        nested = nested or coroutine.status(task) == "running" or coroutine.status(task) == "normal"
        if coroutine.status(task) == "suspended" then
          vim.defer_fn(step, 0)
          assert(coroutine.resume(task))
        end
      end
      step()
    ]],
      plugin .. "/build.lua"
    )
    nvim:wait("nested or coroutine.status(task) == 'dead'")
    assert.is_false(nvim:get("nested"))
    assert.is_table(vim.uv.fs_stat(library))
  end)

  it("has a script for plugin managers, which waits", function()
    crate("")
    os.remove(library)
    local env = { CARGO_TARGET_DIR = Child.tempdir() }
    local result = vim
      .system({ vim.v.progpath, "--clean", "-l", plugin .. "/build.lua" }, { env = env })
      :wait()
    assert.equal(0, result.code, result.stderr)
    assert.is_table(vim.uv.fs_stat(library))
  end)
end)
