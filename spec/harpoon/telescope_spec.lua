local Child = require("spec.support.child")
local H = require("spec.marks.support")

-- As much of Telescope as an extension talks to. `picker.entries` is its list.
local TELESCOPE = [[
  picker = { find = function() end, get_multi_selection = function() return {} end }
  function picker:get_selection() return self.entries[1] end
  function picker:refresh(finder) self.entries = finder.results end
  local function same(value) return value end
  for name, module in pairs({
    [""] = { register_extension = same },
    [".finders"] = { new_table = same },
    [".config"] = { values = { generic_sorter = same, grep_previewer = same } },
    [".actions.state"] = { get_current_picker = function() return picker end },
    [".pickers"] = { new = function(_, opts)
      picker:refresh(opts.finder)
      opts.attach_mappings(0, function(_, key, action) vim.keymap.set("n", key, action) end)
      return picker
    end },
  }) do
    package.loaded["telescope" .. name] = module
  end
  require("telescope._extensions.harpoon").exports.marks()
]]

describe("Harpoon's Telescope extension", function()
  local nvim = Child.each(H.options())

  local function lists(labels)
    nvim:wait(
      "vim.deep_equal(vim.tbl_map(function(entry) return entry.display end, picker.entries), ...)",
      labels
    )
  end

  it("lists the marks, moves one and removes one", function()
    nvim:lua("mark.set_mark_list({ { filename = 'a', row = 7, col = 2 }, 'b', '', 'c' })")
    nvim:lua(TELESCOPE)
    lists({ "1 a:7", "2 b:1", "4 c:1" })
    assert.same({ 7, 3 }, nvim:get("{ picker.entries[1].lnum, picker.entries[1].col }"))
    nvim:type("<C-n><C-p>")
    lists({ "1 b:1", "2 a:7", "4 c:1" })
    nvim:type("<C-d>n<CR><C-d>y<CR>")
    lists({ "2 a:7", "4 c:1" })
  end)
end)
