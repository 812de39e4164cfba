local Child = require("spec.support.child")

describe("scripts/build", function()
  -- No musl toolchain is installed, so a script in cargo's place prints the flags that it is given.
  local function flags(target, env)
    local bin = Child.tempdir()
    local script = 'printf "%s|%s" "${RUSTFLAGS-unset}" "${CARGO_ENCODED_RUSTFLAGS-unset}"; exit 1'
    vim.fn.writefile({ "#!/bin/sh", script }, bin .. "/cargo")
    vim.fn.setfperm(bin .. "/cargo", "rwxr-xr-x")
    env.PATH, env.CARGO_BUILD_TARGET = bin .. ":" .. vim.env.PATH, target
    local opts = { env = env, clear_env = true }
    return vim.system({ Child.root .. "/scripts/build" }, opts):wait().stdout
  end

  it("adds the flag that musl needs to a user's own", function()
    local musl, flag = "x86_64-unknown-linux-musl", "-Ctarget-feature=-crt-static"
    assert.equal("-g " .. flag .. "|unset", flags(musl, { RUSTFLAGS = "-g" }))
    assert.equal("unset|-g\31" .. flag, flags(musl, { CARGO_ENCODED_RUSTFLAGS = "-g" }))
    assert.equal("unset|" .. flag, flags(musl, { CARGO_ENCODED_RUSTFLAGS = "" }))
  end)

  it("leaves the flags alone for glibc, and where .cargo/config.toml applies", function()
    assert.equal("-g|unset", flags("x86_64-unknown-linux-gnu", { RUSTFLAGS = "-g" }))
    assert.equal("unset|unset", flags("x86_64-unknown-linux-musl", {}))
  end)
end)
