local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe("a rename", function()
  local nvim = Child.each(H.options())

  it("by :saveas takes the mark along", function()
    H.marked(nvim, "a", "b")
    nvim:type(":lua ui.nav_file(1)<CR>:saveas c<CR>")
    assert.equal("M1", nvim:get("mark.status()"))
    assert.same({ "c", "b" }, H.files(nvim:restart()))
  end)

  it("by a language server takes along files that are open and files that are not", function()
    H.marked(nvim, "old/a", "old/deep/b", "older/c", "d")
    local function rename(from, to)
      local uri = vim.uri_from_fname(nvim.cwd) .. "/"
      local change = { kind = "rename", oldUri = uri .. from, newUri = uri .. to }
      nvim:lua("vim.lsp.util.apply_workspace_edit({ documentChanges = { ... } }, 'utf-8')", change)
    end
    nvim:lua("ui.nav_file(1)")
    rename("old", "new")
    rename("d", "older/c") -- Neovim refuses to overwrite.
    assert.same({ "new/a", "new/deep/b", "older/c", "d" }, H.files(nvim))
  end)

  local function announce(pattern, data)
    nvim:api("exec_autocmds", "User", { pattern = pattern, data = data })
  end

  local function files_become(expected)
    Child.poll(function()
      return vim.deep_equal(expected, H.files(nvim))
    end, "the marks " .. vim.inspect(expected))
  end

  it("that oil.nvim announces is followed, also through a swap of two names", function()
    H.marked(nvim, "a", "b", "dir/c")
    local function move(from, to)
      local url = "oil://" .. nvim.cwd .. "/"
      return { type = "move", src_url = url .. from, dest_url = url .. to }
    end
    local actions = { move("a", "tmp"), move("b", "a"), move("tmp", "b"), move("dir", "new") }
    announce("OilActionsPost", { err = "Canceled", actions = actions })
    assert.same({ "a", "b", "dir/c" }, H.files(nvim))
    announce("OilActionsPost", { actions = actions })
    assert.same({ "b", "a", "new/c" }, H.files(nvim:restart()))
  end)

  it("that mini.files announces is followed, also out of the project", function()
    H.marked(nvim, "a")
    announce("MiniFilesActionMove", { from = nvim.cwd .. "/a", to = nvim.home .. "/a" })
    assert.same({ nvim.home .. "/a" }, H.files(nvim))
  end)

  it("that nobody announces is noticed on the way to the mark", function()
    H.marked(nvim, "a", "src/b")
    nvim:type(":lua ui.nav_file(1)<CR>5Gwx:write | enew | bwipeout a<CR>")
    nvim:wait("vim.fn.bufexists('a') == 0")
    assert(os.rename(nvim.cwd .. "/src", nvim.cwd .. "/lib"))
    assert(os.rename(nvim.cwd .. "/a", nvim.cwd .. "/lib/renamed"))
    nvim:cmd("TinyTermMark go 1")
    assert.same({ "lib/renamed", 5, 2 }, H.position(nvim))
    assert.same({ "lib/renamed", "lib/b" }, H.files(nvim:restart()))
  end)

  it("by a shell command is followed at once, and any other at exit", function()
    H.marked(nvim, "a", "b")
    nvim:restart():type(":silent !true<CR>")
    files_become({ "a", "b" })
    nvim:type(":silent !mv a c<CR>")
    files_become({ "c", "b" })
    assert(os.rename(nvim.cwd .. "/b", nvim.cwd .. "/d"))
    assert.same({ "c", "d" }, H.files(nvim:restart()))
  end)

  it("is not seen in a new file that takes a deleted one's place on the disk", function()
    H.marked(nvim, "a")
    local born = assert(vim.uv.fs_stat(nvim.cwd .. "/a")).ctime
    os.remove(nvim.cwd .. "/a")
    Child.poll(function()
      os.remove(nvim.cwd .. "/other")
      return not vim.deep_equal(born, assert(vim.uv.fs_stat(nvim:write("other", ""))).ctime)
    end, "the clock of the file system to tick")
    nvim:cmd("TinyTermMark")
    nvim:sees("a (missing)")
  end)
end)
