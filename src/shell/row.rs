//! One row of the screen: its text, and the columns that the text takes.

use crate::ansi::glyphs;

const TAB_STOP: usize = 8;

#[derive(Default)]
pub struct Row {
    text: Vec<u8>,
    columns: usize,
    /// Whether the text holds a tab or any byte that is not ASCII, so that bytes are not columns.
    is_uneven: bool,
    /// Whether the text ran over the right edge, so that the next row continues its line.
    pub wraps: bool,
    /// Whether the row began a frame of a progress bar which a later frame has replaced.
    pub is_outdated: bool,
    /// The number of the row's line, once the row is in the transcript.
    pub line: usize,
}

impl Row {
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim_ascii().is_empty()
    }

    pub fn clear(&mut self) {
        self.truncate(0);
        self.is_outdated = false;
    }

    /// Writes `text`, which takes `columns` columns, over whatever is at `column`.
    pub fn write(&mut self, column: usize, text: &[u8], columns: usize) {
        (self.wraps, self.is_outdated) = (false, false);
        if column == self.columns {
            self.append(text, columns);
        } else {
            self.replace(column, columns, text, columns);
        }
    }

    /// Puts `text`, which takes `columns` columns, in place of `removed` columns from `column` on.
    /// A wide character that is cut in two leaves a blank.
    pub fn replace(&mut self, column: usize, removed: usize, text: &[u8], columns: usize) {
        self.expand_tabs();
        self.pad_to(column);
        let (start, start_column) = self.boundary_before(column);
        let end_column = (column + removed).min(self.columns);
        let (end, rest_column) = match self.boundary_before(end_column) {
            (end, at) if at == end_column => (end, at),
            _ => self.boundary_before(end_column + 1),
        };
        let blanks = |count| std::iter::repeat_n(b' ', count);
        let middle = blanks(column - start_column)
            .chain(text.iter().copied())
            .chain(blanks(rest_column.saturating_sub(end_column)));
        self.text.splice(start..end, middle);
        self.columns = self.columns - (end_column - column) + columns;
        self.is_uneven |= !text.is_ascii();
    }

    /// Erases from `column` to the right edge.
    pub fn truncate(&mut self, column: usize) {
        self.wraps = false;
        if column == 0 {
            self.text.clear();
            (self.columns, self.is_uneven) = (0, false);
        } else if column < self.columns {
            self.replace(column, self.columns, b"", 0);
        }
    }

    /// Keeps a tab at the end of the row as a tab, because tools align excerpts of code with them.
    pub fn append_tab(&mut self, columns: usize) {
        self.append(b"\t", columns);
        self.is_uneven = true;
    }

    fn append(&mut self, text: &[u8], columns: usize) {
        self.text.extend_from_slice(text);
        self.columns += columns;
        self.is_uneven |= !text.is_ascii();
    }

    fn pad_to(&mut self, column: usize) {
        let missing = column.saturating_sub(self.columns);
        self.text.resize(self.text.len() + missing, b' ');
        self.columns += missing;
    }

    fn expand_tabs(&mut self) {
        if !(self.is_uneven && self.text.contains(&b'\t')) {
            return;
        }
        let (text, columns) = (std::mem::take(&mut self.text), self.columns);
        self.columns = 0;
        for (glyph, width) in glyphs(&text) {
            match glyph {
                // A tab near the right edge was narrower than one that reaches its stop.
                b"\t" => self.pad_to(next_tab_stop(self.columns).min(columns)),
                _ => self.append(glyph, width),
            }
        }
    }

    /// The byte offset and the column of the last character boundary that is not past `column`.
    fn boundary_before(&self, column: usize) -> (usize, usize) {
        if self.is_uneven {
            fit(&self.text, column)
        } else {
            (column.min(self.text.len()), column.min(self.text.len()))
        }
    }
}

pub fn next_tab_stop(column: usize) -> usize {
    (column + 1).next_multiple_of(TAB_STOP)
}

/// The length in bytes and the width of the longest start of `text` that takes at most `room`
/// columns. Combining marks stay with their character.
pub fn fit(text: &[u8], room: usize) -> (usize, usize) {
    if text[..text.len().min(room + 1)].is_ascii() {
        return (text.len().min(room), text.len().min(room));
    }
    let (mut length, mut columns) = (0, 0);
    for (glyph, width) in glyphs(text) {
        if columns + width > room {
            break;
        }
        length += glyph.len();
        columns += width;
    }
    (length, columns)
}
