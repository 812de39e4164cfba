local Child = require("spec.support.child")

describe("the native library", function()
  local plugin
  local nvim = Child.each(function()
    plugin = Child.tempdir()
    local parts = { Child.root .. "/lua", Child.root .. "/plugin", Child.root .. "/src" }
    assert.equal(
      0,
      vim.system(vim.iter({ "cp", "-R", parts, plugin }):flatten():totable()):wait().code
    )
    return { plugin = plugin }
  end)
  local LOAD = "return require('tiny-term.native')().version"

  it("loads by its own name with no other module", function()
    assert.matches("^%d+%.%d+%.%d+$", nvim:get("require('tiny_term_native').version"))
    assert.is_false(nvim:get("package.loaded['tiny-term'] ~= nil"))
  end)

  it("raises plain strings", function()
    local message = nvim:fails("require('tiny_term_native')._private.built_from('/no/such/dir')")
    assert.equal(
      "tiny-term: cannot read /no/such/dir: No such file or directory (os error 2)",
      message
    )
  end)

  it("says that it is missing, and loads once it is there", function()
    local library = plugin .. "/lua/tiny_term_native.so"
    assert(os.rename(library, plugin .. "/aside"))
    local remedy = ("Run :TinyTermBuild (or `make build` in %s)."):format(plugin)
    assert.equal("tiny-term: the native library is not built. " .. remedy, nvim:fails(LOAD))
    assert(os.rename(plugin .. "/aside", library))
    assert.is_string(nvim:lua(LOAD))
  end)

  it("gives the loader's reason for a broken file, every time", function()
    vim.fn.writefile({ ("not a library "):rep(20) }, plugin .. "/lua/tiny_term_native.so")
    local message = nvim:fails(LOAD)
    assert.matches(
      "^tiny%-term: the native library does not load: .*tiny_term_native%.so.*make build",
      message
    )
    assert.equal(message, nvim:fails(LOAD))
  end)

  it("is stale after the sources change", function()
    vim.fn.writefile({ "// changed" }, plugin .. "/src/lib.rs", "a")
    assert.matches("is stale.*:TinyTermBuild", nvim:fails(LOAD))
  end)

  it("works without the sources", function()
    vim.fn.delete(plugin .. "/src", "rf")
    assert.is_string(nvim:lua(LOAD))
  end)
end)
