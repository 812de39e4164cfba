local Child = require("spec.support.child")
local H = require("spec.marks.support")

describe("marks at the limits of the machine", function()
  local nvim = Child.each(H.options())

  -- By how many bytes the editor's peak memory grows while it runs `code`.
  local function growth(code)
    local PEAK = "vim.uv.getrusage().maxrss * 1024"
    local before = nvim:get(PEAK)
    nvim:lua(code)
    return nvim:get(PEAK) - before
  end

  local OBJECTS = "[" .. ('{"a":1},'):rep(250000) .. "0]"

  it("keep a store's 2 MB of unknown objects in little memory, and write them back", function()
    H.write(H.store(nvim), ('{"marks": [{"file": "a", "note": %s}]}'):format(OBJECTS))
    assert.is_true(growth("mark.add_file('b')") < 15 * #OBJECTS)
    assert.same({ "a", "b" }, H.files(nvim:restart()))
    assert.truthy(H.read(H.store(nvim)):find(OBJECTS, 1, true))
  end)

  for _, folder in ipairs({ "data", "config" }) do
    it("import from such a file in the " .. folder .. " folder in little memory", function()
      local text =
        '{"tabline_prefix": ">", "projects": {"/other": %s, %q: {"mark": {"marks": ["a"]}}}}'
      H.write(("%s/%s/nvim/harpoon.json"):format(nvim.home, folder), text:format(OBJECTS, nvim.cwd))
      assert.is_true(
        growth("require('tiny-term').override_harpoon(); mark.status()") < 15 * #OBJECTS
      )
      assert.same({ "a" }, H.files(nvim))
      local prefix = nvim:get("harpoon.get_global_settings().tabline_prefix")
      assert.equal(folder == "config" and ">" or "   ", prefix)
    end)
  end

  it("give one warning for all the changes that no longer fit", function()
    nvim:lua("harpoon.setup({ save_on_change = false })")
    nvim:lua("for n = 1, 200 do mark.add_file('mine' .. n) end")
    H.beside(nvim, function(other)
      other:lua("mark.set_mark_list(vim.fn.map(vim.fn.range(1000), 'string(v:val)'))")
    end)
    nvim:lua("harpoon.save()")
    nvim:wait("#notes > 0")
    assert.equal(1, #nvim:notes())
    assert.matches("no longer fits: .* limit of 1000 %(and 199 more%)$", nvim:notes()[1])
  end)

  it("keep few files open, however many projects are entered", function()
    local OPEN = "#vim.fn.readdir('/dev/fd')"
    local before = nvim:get(OPEN)
    nvim:lua([[
      local top = vim.fn.getcwd()
      for n = 1, 60 do
        vim.fn.mkdir(top .. "/" .. n)
        vim.cmd.cd(top .. "/" .. n)
        mark.add_file("a")
      end
    ]])
    assert.is_true(nvim:get(OPEN) - before < 25)
  end)

  describe("while no more files can be opened", function()
    local EXHAUST = [[
      local ffi = require("ffi")
      pcall(ffi.cdef, "int setrlimit(int, const uint64_t *);")
      assert(ffi.C.setrlimit(jit.os == "Linux" and 7 or 8, ffi.new("uint64_t[2]", 200, 200)) == 0)
      held = {}
      repeat
        local fd = vim.uv.fs_open("/dev/null", "r", 0)
        held[#held + 1] = fd
      until not fd
    ]]
    local RELEASE = "vim.tbl_map(vim.uv.fs_close, held)"

    local function says_why_in_plain_words()
      nvim:wait("#notes > 0")
      for _, note in ipairs(nvim:notes()) do
        assert.matches("^tiny%-term: [^\n]*[Tt]oo many open files[^\n]*$", note)
      end
    end

    it("say so for each command, also before their code is loaded", function()
      H.marked(nvim, "a")
      nvim:restart({ args = {} }):lua(EXHAUST)
      nvim:cmd("TinyTermMark add b")
      nvim:lua(RELEASE)
      nvim:cmd("TinyTermMark add b")
      nvim:lua(EXHAUST)
      for _, subcommand in ipairs({ "add c", "menu", "go 1", "cmds", "save" }) do
        nvim:cmd("TinyTermMark " .. subcommand)
      end
      says_why_in_plain_words()
      nvim:lua(RELEASE)
      assert.same({ "a", "b", "c" }, H.files(nvim:restart(H.options())))
    end)

    it("put off reading the store and importing until they can", function()
      local stored, imported = Child.tempdir(), Child.tempdir()
      local harpoon1 = { projects = { [imported] = { mark = { marks = { "imported" } } } } }
      H.write(nvim.home .. "/data/nvim/harpoon.json", vim.json.encode(harpoon1))
      nvim:lua("vim.cmd.cd(...); mark.add_file('stored')", stored)
      nvim:restart():lua("mark.status(); vim.cmd.cd('.')")
      for dir, file in pairs({ [stored] = "stored", [imported] = "imported" }) do
        nvim:lua(EXHAUST .. "vim.cmd.cd(...); mark.add_file('new')", dir)
        says_why_in_plain_words()
        nvim:lua(RELEASE)
        assert.same({ file, "new" }, H.files(nvim))
      end
    end)
  end)
end)
