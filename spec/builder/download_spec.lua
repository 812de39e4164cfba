local Child = require("spec.support.child")

local function run(cwd, ...)
  local result = vim.system({ ... }, { cwd = cwd, text = true }):wait()
  assert(result.code == 0, result.stderr)
  return vim.trim(result.stdout)
end

-- Serves its folder over HTTPS on loopback, and prints its port. A file that has a `.cut` file
-- beside it breaks off halfway.
local SERVER = [[
import http.server, os, ssl
class Handler(http.server.SimpleHTTPRequestHandler):
    def copyfile(self, source, target):
        data = source.read()
        target.write(data[: len(data) // 2] if os.path.exists(source.name + ".cut") else data)
server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain("cert.pem", "key.pem")
server.socket = context.wrap_socket(server.socket, server_side=True)
print(server.server_port, flush=True)
server.serve_forever()
]]

describe("a clone without cargo", function()
  local site, server, port, programs, plugin, library, released

  local function publish(text)
    vim.fn.mkdir(vim.fs.dirname(released), "p")
    assert(vim.uv.fs_copyfile(Child.root .. "/lua/tiny_term_native.so", released))
    if text then
      vim.fn.writefile({ text }, released)
    end
    vim.fn.writefile({ run(site, "sha256sum", released) }, released .. ".sha256")
  end

  local nvim = Child.each(function()
    site, plugin, programs, port = Child.tempdir(), Child.tempdir(), Child.tempdir(), nil
    local request = "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem"
    run(site, "sh", "-c", request .. " -subj /CN=loopback -addext subjectAltName=IP:127.0.0.1")
    server = vim.system({ "python3", "-c", SERVER }, {
      cwd = site,
      stdout = function(_, line)
        port = port or tonumber(line)
      end,
    })
    Child.poll(function()
      return port
    end, "the server to start")

    run(Child.root, "cp", "-R", "lua", "plugin", "src", "Cargo.toml", "build.lua", plugin)
    library = plugin .. "/lua/tiny_term_native.so"
    os.remove(library)
    local commit = "git -c user.name=A -c user.email=a@b commit -qm sources"
    run(plugin, "sh", "-c", "git init -q && git add src && " .. commit .. " && git tag v1")
    run(
      plugin,
      "git",
      "remote",
      "add",
      "origin",
      ("https://me:secret@127.0.0.1:%d/a/b.git"):format(port)
    )
    local digest = run(plugin, "git", "rev-parse", "HEAD:src"):sub(1, 16)
    local target = run(plugin, "sh", "-c", "rustc -vV | sed -n 's/^host: //p'")
    released = ("%s/a/b/releases/download/v1/tiny_term_native-%s-%s.so"):format(
      site,
      digest,
      target
    )

    for _, program in ipairs({ "git", "curl", "sha256sum" }) do
      vim.uv.fs_symlink(vim.fn.exepath(program), programs .. "/" .. program)
    end
    local env = { PATH = programs, CURL_CA_BUNDLE = site .. "/cert.pem", no_proxy = "127.0.0.1" }
    return { plugin = plugin, env = env, args = { "--cmd", "lua vim.loader.enable()" } }
  end)

  after_each(function()
    server:kill("sigterm")
    server:wait()
  end)

  local PARSE = "return require('tiny-term').parse('a b')"
  local function outcome()
    return nvim:wait("notes[1]").message
  end

  it("gets its library at setup(), and works with no further step", function()
    publish()
    nvim:lua("require('tiny-term').setup()")
    assert.equal("tiny-term: built", outcome())
    assert.same({ "a", "b" }, nvim:lua(PARSE))
  end)

  it("gets it at first use, from the latest release if the tag's has none", function()
    released = released:gsub("download/v1", "latest/download")
    publish()
    assert.matches("not built. It is being built", nvim:fails(PARSE))
    nvim:fails("require('tiny-term.harpoon.term').clear_all()")
    assert.equal("tiny-term: built", outcome())
    assert.same({ "a", "b" }, nvim:lua(PARSE))
    nvim:lua("require('tiny-term.harpoon.term').clear_all()")
  end)

  it("replaces a stale library in the editor that has loaded it", function()
    publish()
    local old = Child.tempdir()
    vim.fn.writefile(
      { "int luaopen_tiny_term_native(void *lua) { return lua_createtable(lua, 0, 0), 1; }" },
      old .. "/old.c"
    )
    run(old, "cc", "-shared", "-fPIC", "-w", "-std=gnu89", "-o", library, "old.c")
    assert.matches("is stale.*being built", nvim:fails(PARSE))
    assert.equal("tiny-term: built", outcome())
    assert.same({ "a", "b" }, nvim:lua(PARSE))
  end)

  local FAULTS = {
    ["there is no tiny_term_native%-%x+%-.* in https://127.0.0.1:%d+/a/b/releases/download/v1 or"] = function() end,
    ["has no checksum"] = function()
      publish()
      os.remove(released .. ".sha256")
    end,
    ["curl: %(%d+%)"] = function()
      publish()
      vim.fn.writefile({}, released .. ".cut")
    end,
    ["does not match its checksum"] = function()
      publish()
      vim.fn.writefile({ "more" }, released, "a")
    end,
    ["does not load on this system"] = function()
      publish("<html>")
    end,
    ["certificate"] = function()
      publish()
      nvim:lua("vim.env.CURL_CA_BUNDLE = nil")
    end,
    ["src/ has changes"] = function()
      publish()
      vim.fn.writefile({ "// changed" }, plugin .. "/src/lib.rs", "a")
    end,
    ["has no remote on the web"] = function()
      run(plugin, "git", "remote", "set-url", "origin", site)
    end,
  }
  for message, cause_fault in vim.spairs(FAULTS) do
    it("keeps the old library, and says: " .. message, function()
      vim.fn.writefile({ "old" }, library)
      cause_fault()
      nvim:cmd("TinyTermBuild")
      assert.matches("cannot be downloaded: .*" .. message .. ".*install Rust", outcome())
      assert.same({ "old" }, vim.fn.readfile(library))
      assert.same({ library }, vim.fn.glob(library .. "*", true, true))
    end)
  end
end)
