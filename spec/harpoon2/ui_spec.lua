local Child = require("spec.support.child")
local H = require("spec.harpoon2.support")

describe("the menu of a list", function()
  local nvim = Child.each(H.options())
  before_each(function()
    H.listed(nvim, "a", "b", "c")
    nvim:lua("function open(opts) harpoon.ui:toggle_quick_menu(harpoon:list(), opts) end")
  end)

  -- Opens the menu, types keys that must close it, and returns what the list holds then.
  local function after(keys)
    nvim:lua("open()")
    nvim:type(keys)
    nvim:wait("harpoon.ui.win_id == nil and #vim.api.nvim_list_wins() == 1")
    return H.shown(nvim)
  end

  it("is a numbered float with a line for each slot, in the size that is asked for", function()
    nvim:lua("harpoon:list():remove_at(2); open({ ui_max_width = 12, height_in_lines = 3 })")
    nvim:sees("┌Harpoon─────┐")
    nvim:sees("│  3 c       │")
    local float = nvim:api("win_get_config", 0)
    assert.same({ 9, 34, 3 }, { float.row, float.col, float.height })
    assert.same({ { "a", "", "c" }, "harpoon" }, { nvim:lines(), nvim:get("vim.bo.filetype") })
    assert.is_true(nvim:get("harpoon.ui.active_list == harpoon:list()"))
  end)

  for _, keys in ipairs({ "q", "<Esc>", "<C-w><C-w>", ":q<CR>", ":buffer 1<CR>", ":lua open()<CR>" }) do
    it("is left with " .. keys .. ", which applies edits only with save_on_toggle", function()
      assert.same({ "a", "b", "c" }, after("dd" .. keys))
      nvim:lua("harpoon:setup({ settings = { save_on_toggle = true } })")
      assert.same({ "b", "c" }, after("dd" .. keys))
      assert.is_true(nvim:get("harpoon.ui.bufnr == nil and harpoon.ui.active_list == nil"))
      assert.same({}, nvim:notes())
    end)
  end

  it("applies and closes at :w and :wq; a blank line is a hole and a repeat is dropped", function()
    H.record(nvim, "LIST_CHANGE")
    nvim:lua("harpoon:list().items[3].context.row = 9")
    assert.same({ "c", "", "new", "", "a" }, after("cGc<CR><CR>new<CR>c<CR>a<CR><Esc>:w<CR>"))
    assert.same(
      { 9, { "LIST_CHANGE" } },
      nvim:get("{ harpoon:list().items[1].context.row, events }")
    )
    assert.same({}, after("uudG:wq<CR>"))
    assert.equal(0, nvim:get("harpoon:list():length()"))
  end)

  it("applies its edits and opens the cursor's line at <CR>", function()
    assert.same({ "b", "a", "c" }, after("ddp<CR>"))
    assert.same({ "a", 1, 0 }, H.position(nvim))
  end)

  it("keeps items that are displayed alike, and those with a newline", function()
    nvim:lua([[
      harpoon:setup({ default = { display = function(item) return vim.fs.basename(item.value) end } })
      harpoon:list():add({ value = "sub/a" }):add({ value = "two\nlines" })
    ]])
    after("jdd:w<CR>")
    assert.same({ "a", "c", "sub/a", "two\nlines" }, H.files(nvim))
  end)

  it("keeps what another editor adds while it is open", function()
    nvim:lua("open()")
    H.beside(nvim, function(other)
      other:lua("harpoon:list():prepend({ value = 'theirs' })")
    end)
    nvim:lua("harpoon:list()") -- As a statusline would.
    nvim:type("ddG<CR>")
    nvim:wait("harpoon.ui.win_id == nil")
    assert.same({ { "theirs", "b", "c" }, "c" }, { H.shown(nvim), H.position(nvim)[1] })
  end)

  it("takes the keys that configs add at UI_CREATE", function()
    nvim:lua([[harpoon:extend({ UI_CREATE = function(menu)
      seen = { menu.contents, menu.bufnr == vim.fn.bufnr(), menu.win_id == harpoon.ui.win_id }
      vim.keymap.set("n", "<C-v>", function() harpoon.ui:select_menu_item({ vsplit = true }) end,
        { buffer = menu.bufnr })
    end }); open()]])
    nvim:type("j<C-v>")
    nvim:wait("vim.fn.winlayout()[1] == 'row' and vim.fn.bufname() == 'b'")
    assert.same({ { "a", "b", "c" }, true, true }, nvim:get("seen"))
  end)

  it(
    "with the builtins opens on exactly the current file, and selects from its own list",
    function()
      nvim:lua([[
      local builtins = require("harpoon.extensions").builtins
      harpoon:extend(builtins.highlight_current_file())
      harpoon:extend(builtins.navigate_with_number())
      local list = harpoon:list("other"):add({ value = "x" }):add({ value = "b.lua" })
      list:replace_at(4, { value = "b" })
      vim.cmd.edit("b.lua")
      harpoon.ui:toggle_quick_menu(list)
    ]])
      local marks = nvim:api("buf_get_extmarks", 0, -1, 0, -1, { details = true })
      assert.same(
        { 1, 1, "CursorLineNr", 2 },
        { #marks, marks[1][2], marks[1][4].hl_group, nvim:get("vim.fn.line('.')") }
      )
      nvim:type("1")
      nvim:wait("vim.fn.bufname() == 'x' and #vim.api.nvim_list_wins() == 1")
    end
  )

  it("can be closed when it is not open, and leaves no autocommand or buffer behind", function()
    nvim:lua("harpoon:setup({ settings = { save_on_toggle = true } })")
    local COUNTS = "{ #vim.api.nvim_get_autocmds({}), #vim.api.nvim_list_bufs() }"
    after("q")
    local before = nvim:get(COUNTS)
    nvim:lua("harpoon.ui:toggle_quick_menu(); harpoon.ui:close_menu(); harpoon.ui:save()")
    nvim:lua("open(); require('harpoon.buffer').set_contents(harpoon.ui.bufnr, { 'z' })")
    nvim:lua("harpoon.ui:close_menu()")
    assert.same({ { "a", "b", "c" }, before }, { after(":bwipeout<CR>"), nvim:get(COUNTS) })
  end)
end)
