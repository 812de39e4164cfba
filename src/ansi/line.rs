//! One row of the screen.
//!
//! A row keeps a log of the text that was written to it. Most rows are written once from left to
//! right, so the log is already their final text. Only when the cursor moves within a row is it
//! laid out in cells, each of which points to the bytes in the log that its column shows.

use std::{borrow::Cow, ops::Range};

use super::{
    color::Color,
    style::Style,
    text::{Pen, RowInfo, Text, overlapping},
    width::glyphs,
};

const TAB_STOP: usize = 8;
/// A character that is already this long takes no combining mark from a later write.
const MAX_CLUSTER_BYTES: usize = 64;
/// How much the log may grow, beyond doubling, before what was overwritten is dropped from it.
const LOG_SLACK: usize = 4096;

/// The bytes of the log that a column shows.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Cell(u32, u32);

impl Cell {
    const BLANK: Self = Self(0, 0);
    /// The column belongs to a wide character or a tab that starts further left.
    const COVERED: Self = Self(1, 1);

    fn new(bytes: Range<usize>) -> Self {
        Self(bytes.start as u32, bytes.end as u32)
    }

    fn bytes(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

#[derive(Default)]
pub struct Line {
    log: Text,
    /// One for each column. It is empty until the row is laid out.
    cells: Vec<Cell>,
    /// The size of the log when it last held no overwritten text.
    compacted_size: usize,
    pub info: RowInfo,
}

impl Line {
    pub fn is_empty(&self) -> bool {
        self.log.bytes.is_empty() && self.cells.is_empty()
    }

    /// The text that was written to the row, the latest last, including some that is overwritten.
    pub fn written(&self) -> &[u8] {
        &self.log.bytes
    }

    /// Removes the row's text. Its memory is kept for reuse unless it is large.
    pub fn clear(&mut self) {
        if self.log.bytes.capacity() > LOG_SLACK {
            (self.log, self.cells) = Default::default();
        }
        self.log.bytes.clear();
        self.log.spans.clear();
        self.cells.clear();
        self.compacted_size = 0;
    }

    /// Adds text to a row that has not been laid out. This is much faster than [`Self::put`].
    pub fn append(&mut self, bytes: &[u8], pen: &Pen) {
        debug_assert!(self.cells.is_empty());
        self.log.push(bytes, pen);
    }

    pub fn width(&mut self) -> usize {
        self.lay_out();
        self.cells.len()
    }

    /// Writes one character, and returns the column after it.
    pub fn put(&mut self, column: usize, glyph: &[u8], width: usize, pen: &Pen) -> usize {
        if glyph == b"\t" && column < self.width() {
            return next_tab_stop(column);
        }
        self.lay_out();
        self.compact_if_large();
        if self.info.fill.is_some() {
            self.put_blanks(self.cells.len()..column, self.info.fill);
        }
        // A combining mark joins the character before it. A cell is one range of bytes, so that
        // character is first copied to the end of the log.
        if let Some(base) = self.base_of_mark(column, width) {
            let bytes = self.cells[base].bytes();
            if bytes.end != self.log.bytes.len() {
                if bytes.len() >= MAX_CLUSTER_BYTES {
                    return column;
                }
                let mut copy = Text::default();
                let whole = copy.push_part(&self.log, bytes);
                self.cells[base] = Cell::new(self.log.push_part(&copy, whole));
            }
        }
        let bytes = self.log.push(glyph, pen);
        self.place(column, bytes, glyph == b"\t", width)
    }

    /// The first column, the bytes and the style of the character that covers `column`.
    pub fn character_at(&mut self, column: usize) -> Option<(usize, &[u8], Style)> {
        self.lay_out();
        let start = self.start_of(column)?;
        let bytes = self.cells[start].bytes();
        let span = overlapping(&self.log.spans, bytes.clone()).first();
        let style = span.map(|span| span.pen.style).unwrap_or_default();
        Some((start, &self.log.bytes[bytes], style))
    }

    /// Blanks some columns with a `background`.
    pub fn erase(&mut self, columns: Range<usize>, background: Option<Color>) {
        if background.is_none() {
            return self.remove(columns);
        }
        self.lay_out();
        self.compact_if_large();
        self.put_blanks(columns, background);
    }

    /// Blanks the row from `column` to the edge of the window.
    pub fn erase_from(&mut self, column: usize, background: Option<Color>) {
        self.info.fill = background;
        match column {
            0 => self.clear(),
            _ => self.remove(column..usize::MAX),
        }
    }

    fn put_blanks(&mut self, columns: Range<usize>, background: Option<Color>) {
        let pen = Pen::of_background(background);
        for column in columns {
            let bytes = self.log.push(b" ", &pen);
            self.place(column, bytes, false, 1);
        }
    }

    fn remove(&mut self, columns: Range<usize>) {
        let width = self.width();
        self.split_at(columns.start);
        self.split_at(columns.end);
        if columns.end < width {
            self.cells[columns].fill(Cell::BLANK);
        } else if columns.start == 0 {
            self.clear();
        } else {
            self.cells.truncate(columns.start);
        }
    }

    /// The row's text. Blank columns become spaces, except at the end.
    pub fn text(&self) -> Cow<'_, Text> {
        if self.cells.is_empty() {
            return Cow::Borrowed(&self.log);
        }
        let last = self.cells.iter().rposition(|&cell| cell != Cell::BLANK);
        let shown = &self.cells[..last.map_or(0, |last| last + 1)];
        let mut text = Text::default();
        for run in shown.chunk_by(|a, b| a.1 == b.0 && a.0 != a.1 && b.0 != b.1) {
            match run[0] {
                Cell::BLANK => text.push(b" ", &Pen::default()),
                first => text.push_part(&self.log, Cell(first.0, run[run.len() - 1].1).bytes()),
            };
        }
        Cow::Owned(text)
    }

    fn lay_out(&mut self) {
        if !self.cells.is_empty() {
            return;
        }
        let bytes = std::mem::take(&mut self.log.bytes);
        let mut start = 0;
        for (glyph, width) in glyphs(&bytes) {
            let end = start + glyph.len();
            self.place(self.cells.len(), start..end, glyph == b"\t", width);
            start = end;
        }
        self.compacted_size = bytes.len();
        self.log.bytes = bytes;
    }

    fn place(&mut self, column: usize, bytes: Range<usize>, is_tab: bool, width: usize) -> usize {
        if let Some(base) = self.base_of_mark(column, width) {
            self.cells[base].1 = bytes.end as u32;
            return column;
        }
        let end = if is_tab {
            next_tab_stop(column)
        } else {
            column + width.max(1)
        };
        self.split_at(column);
        self.split_at(end);
        if self.cells.len() < end {
            self.cells.resize(end, Cell::BLANK);
        }
        self.cells[column] = Cell::new(bytes);
        self.cells[column + 1..end].fill(Cell::COVERED);
        end
    }

    /// For a character of no `width`, the column of the character before `column` that it joins.
    fn base_of_mark(&self, column: usize, width: usize) -> Option<usize> {
        let before = column.checked_sub(1).filter(|_| width == 0)?;
        self.start_of(before)
    }

    fn start_of(&self, column: usize) -> Option<usize> {
        let cells = self.cells.get(..=column)?;
        let start = cells.iter().rposition(|&cell| cell != Cell::COVERED)?;
        (cells[start] != Cell::BLANK).then_some(start)
    }

    /// Blanks a wide character or a tab that covers both `column` and the column before it.
    fn split_at(&mut self, column: usize) {
        if self.cells.get(column) == Some(&Cell::COVERED)
            && let Some(start) = self.start_of(column)
        {
            let rest = &self.cells[column..];
            let end = column + rest.iter().take_while(|&&c| c == Cell::COVERED).count();
            self.cells[start..end].fill(Cell::BLANK);
        }
    }

    /// Drops overwritten text from the log. Without this, a progress bar would keep all its frames.
    fn compact_if_large(&mut self) {
        if self.log.bytes.len() <= 2 * self.compacted_size + self.cells.len() + LOG_SLACK {
            return;
        }
        let old = std::mem::take(&mut self.log);
        for cell in self.cells.iter_mut().filter(|cell| cell.0 != cell.1) {
            *cell = Cell::new(self.log.push_part(&old, cell.bytes()));
        }
        self.compacted_size = self.log.bytes.len();
    }
}

fn next_tab_stop(column: usize) -> usize {
    (column + 1).next_multiple_of(TAB_STOP)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_that_is_redrawn_for_ever_stays_small() {
        let mut line = Line::default();
        line.append(b"[ ] done", &Pen::default());
        for glyph in [b"/", b"-"].repeat(50_000) {
            line.put(1, glyph, 1, &Pen::default());
        }
        assert_eq!(line.text().bytes, b"[-] done");
        assert!(line.log.bytes.len() < 2 * LOG_SLACK);
    }
}
