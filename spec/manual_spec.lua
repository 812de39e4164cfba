local Editor = require("spec.support.terminals")

local function text_of(path)
  return table.concat(vim.fn.readfile(Editor.root .. "/" .. path), "\n")
end

-- The text of all the help files.
local function manual()
  local pages = vim.fn.readdir(Editor.root .. "/doc", "v:val =~ '\\.txt$'")
  return vim.iter(pages):fold("", function(text, page)
    return text .. text_of("doc/" .. page) .. "\n"
  end)
end

-- Runs in the child: the tag that each public name should have, found from the plugin itself.
local function public_tags()
  local tags = {}
  local function add(format, names, skip)
    for name, value in pairs(names) do
      if
        type(name) == "string"
        and name:find("^%a")
        and not vim.list_contains(skip or {}, name)
      then
        local is_call = vim.is_callable(value) and not format:find("^tiny%-term%-[oc]")
        tags[#tags + 1] = format .. name .. (is_call and "()" or "")
      end
    end
  end
  -- The table that an object's methods come from, at the end of its `__index` chain.
  local function methods(object)
    local parent = getmetatable(object)
    return parent and methods(parent.__index) or object
  end

  add("tiny-term.", require("tiny-term"), { "meta" })
  add("tiny-term.ergoterm.", require("tiny-term.ergoterm"), { "Terminal" })
  for _, suffix in ipairs({ "", ".mark", ".ui", ".cmd-ui", ".term", ".tmux", ".utils" }) do
    add("tiny-term.harpoon" .. suffix .. ".", require("tiny-term.harpoon" .. suffix))
  end
  add("tiny-term.keymap.", require("tiny-term.keymap"))
  add("tiny-term-chain-", require("tiny-term.keymap.commands").all)
  add("tiny-term-terminal:", methods(require("tiny-term").open("cat")))
  add("tiny-term-named:", require("tiny-term.ergoterm.named"))

  local config = require("tiny-term.config")
  add("tiny-term-opt-", config.SETUP)
  add("tiny-term-opt-", config.CALL)
  add("tiny-term-opt-win.", config.CALL.win)
  add("tiny-term-opt-terminal_defaults.", require("tiny-term.ergoterm.config").SETTINGS)
  add("tiny-term-opt-marks.", require("tiny-term.harpoon").get_global_settings())

  local native = require("tiny_term_native")
  add("tiny_term_native.", native)
  add("tiny_term_native.ansi.", native.ansi, { "Parser" })
  for name, object in pairs({
    Terminal = native.Terminal.new(),
    MarkList = native.MarkList.new(),
    Chain = native.Chain.new({}),
    ["ansi.Parser"] = native.ansi.Parser.new(),
  }) do
    add("tiny_term_native." .. name .. ":", debug.getmetatable(object).__index)
  end

  add(":", vim.api.nvim_get_commands({}), { "Inspect", "InspectTree", "EditQuery" })
  for _, mapping in ipairs(vim.api.nvim_get_keymap("n")) do
    tags[#tags + 1] = mapping.lhs:match("^<Plug>%(tiny%-term.*")
  end
  return vim.tbl_filter(function(tag)
    return tag:lower():find("tiny") ~= nil
  end, tags)
end

describe("the manual", function()
  local nvim = Editor.each()

  -- The tags of the manual, as `:helptags` finds them. That also refuses any that come twice.
  local function manual_tags()
    nvim:write("doc/tiny-term.txt", manual())
    nvim:cmd("helptags doc")
    local tags = {}
    for tag in nvim:read("doc/tags"):gmatch("([^\t\n]+)\t[^\n]+") do
      tags[tag] = true
    end
    return tags
  end

  it("has a tag for every public function, command, map and option", function()
    local tags = manual_tags()
    local public = nvim:get("loadstring(...)()", string.dump(public_tags))
    for _, sample in ipairs({
      ":TinyTerm",
      "tiny-term-named:open()",
      "tiny_term_native.Chain:run()",
    }) do
      assert(vim.list_contains(public, sample), sample .. " was not found in the plugin")
    end
    assert.same(
      {},
      vim.tbl_filter(function(tag)
        return not tags[tag]
      end, public)
    )
  end)

  it("links only to tags that exist", function()
    local tags, broken = manual_tags(), {}
    for _, line in ipairs(vim.fn.readfile(vim.env.VIMRUNTIME .. "/doc/tags")) do
      tags[line:match("^[^\t]+")] = true
    end
    for link in manual():gmatch("|([^|%s]+)|") do
      broken[#broken + 1] = not tags[link] and link or nil
    end
    local pages = vim.fn.glob(Editor.root .. "/docs/*.md", true, true)
    for _, page in ipairs({ Editor.root .. "/README.md", unpack(pages) }) do
      for link in table.concat(vim.fn.readfile(page), " "):gmatch("`:help ([^`]+)`") do
        broken[#broken + 1] = not tags[link] and link or nil
      end
    end
    assert.same({}, broken)
  end)

  it("has examples that run", function()
    local count = 0
    for example in manual():gmatch(" >lua\n(.-)\n<") do
      -- The others are parts of a table, or start programs that need not be installed.
      if
        example:find("^%s*[%a.]+[( ][^=]")
        and not example:find("lazygit")
        and not example:find("npm")
      then
        nvim:lua(example)
        count = count + 1
      end
    end
    assert(count >= 8, "only " .. count .. " examples were found")
  end)
end)

describe("the README", function()
  local nvim = Editor.each()

  local examples = {}
  for example in text_of("README.md"):gmatch("```lua\n(.-)```") do
    examples[#examples + 1] = example
  end
  local lazy_spec, starter, overrides = unpack(examples)

  it("has no example that is left out here", function()
    assert.equal(3, #examples)
  end)

  it("has a spec for lazy.nvim that names the module to set up", function()
    nvim:lua("local spec = " .. lazy_spec .. " require(spec.name).setup(spec.opts)")
    assert.equal(2, nvim:get("vim.fn.exists(':TinyTerm')"))
  end)

  it("has a starter config whose keys work", function()
    nvim:cmd("edit " .. nvim:write("a.txt", "echo $((6 * 7))\n"))
    nvim:lua(starter)
    nvim:type("\\a<C-/>")
    nvim:sees("sh>")
    nvim:type("<C-/>gs_")
    nvim:wait("vim.list_contains(vim.fn.getbufline(tt.list()[1].buf, 1, '$'), '42')")
    nvim:type(":enew<CR>\\j")
    nvim:wait("vim.fn.expand('%:t') == 'a.txt'")
  end)

  it("has overrides that take over", function()
    nvim:lua(overrides)
    assert.is_true(nvim:get([[Snacks.terminal == tt
      and require("ergoterm") == require("tiny-term.ergoterm")
      and require("harpoon.ui") == require("tiny-term.harpoon.ui")]]))
  end)

  it("leads to a guide whose pager command colours", function()
    local command = text_of("doc/tiny-term.txt"):match("| nvim %- %-c (%S+)")
    nvim:cmd("edit " .. nvim:write("log", "\27[31mred\27[m\n"))
    nvim:cmd(command)
    assert.same({ "red" }, nvim:lines())
  end)
end)
