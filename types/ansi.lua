---@meta

---@class (partial) tinyterm.Native
---@field ansi tinyterm.Ansi

---@class tinyterm.Ansi
---@field parse fun(text: string): string[], tinyterm.AnsiSpan[]
---@field Parser { new: fun(): tinyterm.AnsiParser }

---@class tinyterm.AnsiParser
---@field feed fun(self: tinyterm.AnsiParser, chunk: string): string[], tinyterm.AnsiSpan[], integer

---An index from 0 to 255, or "#rrggbb".
---@alias tinyterm.AnsiColor integer|string

---@class tinyterm.AnsiSpan
---@field row integer from 0
---@field col integer in bytes, from 0
---@field end_col integer exclusive
---@field fg? tinyterm.AnsiColor
---@field bg? tinyterm.AnsiColor
---@field sp? tinyterm.AnsiColor of the underline
---@field bold? true
---@field dim? true
---@field italic? true
---@field reverse? true
---@field conceal? true
---@field strikethrough? true
---@field underline? true
---@field underdouble? true
---@field undercurl? true
---@field underdotted? true
---@field underdashed? true
---@field url? string

---@class (partial) tinyterm.NativePrivate
---@field colorize tinyterm.NativeColorize

---@class tinyterm.NativeColorize
---@field document fun(rows: integer): tinyterm.Document
---@field palette fun(theme: tinyterm.Theme): tinyterm.Palette

---Colours as 0xRRGGBB.
---@class tinyterm.Theme
---@field fg integer
---@field bg integer
---@field [integer] integer? 0 to 15

---@class tinyterm.Palette
---@field highlight fun(self: tinyterm.Palette, group: integer): vim.api.keyset.highlight

---@class tinyterm.SpanMark
---@field col integer
---@field end_col integer
---@field group? integer
---@field url? string

---@class tinyterm.Document
local Document = {}

---@param height integer
---@return integer first, integer last the rows to read next
function Document:wanted(height) end

---@param height integer
---@return integer first, integer last the rows that are not yet written
function Document:remaining(height) end

---@return boolean
function Document:is_ready() end

---@param is_latin1 boolean the rows to come were read as Latin-1
---@return boolean was_utf8 some that were written since the last call turned out to be UTF-8
function Document:set_latin1(is_latin1) end

---@param text string? the wanted rows, or a first part of them
---@param is_output boolean
---@return any[] hunks for the text of the call before: first row, last row and lines of each
function Document:advance(text, is_output) end

---@param row integer
---@param col integer
---@param old_rows integer
---@param old_bytes integer
---@param new_rows integer
---@param new_bytes integer
function Document:edit(row, col, old_rows, old_bytes, new_rows, new_bytes) end

---@param row integer
---@param text string
function Document:recall_spans(row, text) end

---@param palette tinyterm.Palette
---@param row integer
---@param from integer
---@param to integer
---@return tinyterm.SpanMark[]? marks nil if the row was edited, and needs `recall_spans` first
---@return integer? fill the group from the end of the row's text to the edge of the window
function Document:marks(palette, row, from, to) end

---A part of a CI log that becomes a fold.
---@class tinyterm.LogSection
---@field first integer a row, from 0
---@field last integer exclusive
---@field depth integer 1 for a section that is inside no other
---@field is_collapsed boolean

---@return integer count grows whenever sections are found, and is 0 while there are none
function Document:section_changes() end

---@param height integer
---@return tinyterm.LogSection[] sections each comes after the ones inside it
function Document:sections(height) end

function Document:free() end
