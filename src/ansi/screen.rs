//! The cursor, and the rows that it can still reach.

use std::{borrow::Cow, collections::VecDeque, mem};

use super::{
    color::Color,
    line::Line,
    overstrike::overstrike,
    section::OpenSections,
    text::{Pen, RowInfo, Rows, Text},
    width::glyphs,
};

/// The cursor goes at most this many rows above the last one.
pub const MAX_ROWS_UP: usize = 256;
/// Cursor movements stop at this column. Printed text goes on beyond it.
pub const MAX_COLUMN: usize = 1024;

/// The rows from `first` to the end of the output, in place of those reported before.
pub struct Update {
    pub first: usize,
    pub rows: Rows,
}

/// A place of the cursor. The row counts from the start of the output.
#[derive(Clone, Copy)]
pub struct Position {
    pub row: usize,
    pub column: usize,
    /// Whether the row had no text from `column` on.
    pub is_at_end: bool,
}

pub struct Screen {
    /// The rows that the cursor can reach. There is always at least one.
    lines: VecDeque<Line>,
    /// How many rows are above `lines`.
    scrolled: usize,
    /// The cursor's row, as an index into `lines`.
    row: usize,
    /// The cursor's column. It is `None` at the end of a row that was only appended to, so that
    /// such a row need not be measured.
    column: Option<usize>,
    /// How many backspaces came straight after the last text, if nothing else did.
    backspaces: Option<usize>,
    /// The first row that the next update must report.
    first_changed: usize,
    /// Changed rows that have scrolled out of reach since the last update.
    finished: Rows,
}

impl Default for Screen {
    fn default() -> Self {
        Self {
            lines: [Line::default()].into(),
            scrolled: 0,
            row: 0,
            column: None,
            backspaces: None,
            first_changed: 0,
            finished: Rows::default(),
        }
    }
}

impl Screen {
    pub fn height(&self) -> usize {
        self.scrolled + self.lines.len()
    }

    pub fn print(&mut self, bytes: &[u8], pen: &Pen) {
        let mut backspaces = self.backspaces.replace(0).unwrap_or(0);
        if self.column == Some(0) && self.lines[self.row].is_empty() {
            self.column = None;
        }
        let Some(mut column) = self.column else {
            return self.line().append(bytes, pen);
        };
        for (glyph, width) in glyphs(bytes) {
            let struck = match mem::take(&mut backspaces) {
                0 => None,
                back => overstrike(self.line(), column, back, (glyph, width), pen),
            };
            column = struck.unwrap_or_else(|| self.line().put(column, glyph, width, pen));
        }
        self.column = Some(column);
    }

    /// Prints the character before the cursor `count` more times, but not beyond [`MAX_COLUMN`].
    pub fn repeat(&mut self, count: usize, pen: &Pen) {
        let column = self.column();
        let line = &mut self.lines[self.row];
        let last = column
            .checked_sub(1)
            .and_then(|left| line.character_at(left));
        if let Some((glyph, width @ 1..)) = last.and_then(|(_, bytes, _)| glyphs(bytes).next())
            && glyph != b"\t"
        {
            let copies = glyph.repeat(count.min(MAX_COLUMN.saturating_sub(column) / width));
            self.print(&copies, pen);
        }
    }

    /// Notes a marker of GitLab's that was just written to the cursor's row.
    pub fn read_section_marker(&mut self, open: &mut OpenSections) {
        let line = &self.lines[self.row];
        let mut markers = line.info.markers;
        if open.read(line.written(), &mut markers) {
            self.line().info.markers = markers;
        }
    }

    pub fn position(&mut self) -> Position {
        let column = self.column();
        Position {
            row: self.scrolled + self.row,
            column,
            is_at_end: column >= self.lines[self.row].width(),
        }
    }

    /// Goes back to `position`, or to the nearest row that the cursor can reach.
    pub fn move_to(&mut self, position: Position) {
        self.row = (position.row.saturating_sub(self.scrolled)).min(self.lines.len() - 1);
        let limit = self.lines[self.row].width().max(MAX_COLUMN);
        self.set_column(position.column.min(limit));
    }

    pub fn backspace(&mut self) {
        let backspaces = self.backspaces.map(|count| count + 1);
        self.move_left(1);
        self.backspaces = backspaces;
    }

    pub fn line_feed(&mut self) {
        self.backspaces = None;
        if self.row + 1 < self.lines.len() {
            self.row += 1;
            self.column = Some(0);
            return;
        }
        self.first_changed = self.first_changed.min(self.height());
        let mut line = if self.row == MAX_ROWS_UP {
            self.scroll()
        } else {
            Line::default()
        };
        line.clear();
        line.info = RowInfo::default();
        self.lines.push_back(line);
        (self.row, self.column) = (self.lines.len() - 1, None);
    }

    pub fn move_to_column(&mut self, column: usize) {
        self.set_column(column.min(MAX_COLUMN));
    }

    pub fn move_left(&mut self, count: usize) {
        let column = self.column();
        self.set_column(column.saturating_sub(count));
    }

    pub fn move_right(&mut self, count: usize) {
        let column = self.column();
        self.set_column((column + count).min(MAX_COLUMN).max(column));
    }

    /// Down is positive. The cursor stays on rows that exist.
    pub fn move_rows(&mut self, count: isize) {
        let column = self.column();
        self.move_to_column(column);
        self.row = (self.row.saturating_add_signed(count)).min(self.lines.len() - 1);
    }

    pub fn erase_right(&mut self, background: Option<Color>) {
        if let Some(column) = self.column {
            self.line().erase_from(column, background);
        } else if self.lines[self.row].info.fill != background {
            self.line().info.fill = background;
        }
    }

    pub fn erase_characters(&mut self, count: usize, background: Option<Color>) {
        let column = self.column();
        // A background adds blanks to the row, so it stops where cursor movements do.
        let limit = self.lines[self.row].width().max(MAX_COLUMN).max(column);
        let end = limit.min(column + count.min(MAX_COLUMN));
        self.line().erase(column..end, background);
    }

    pub fn erase_left(&mut self, background: Option<Color>) {
        let column = self.column();
        self.line().erase(0..column + 1, background);
        self.move_to_column(column);
    }

    pub fn erase_line(&mut self, background: Option<Color>) {
        let column = self.column();
        self.line().erase_from(0, background);
        self.move_to_column(column);
    }

    pub fn erase_below(&mut self, background: Option<Color>) {
        self.erase_right(background);
        self.lines.truncate(self.row + 1);
        self.first_changed = self.first_changed.min(self.height());
    }

    /// Keeps the cursor from moving to any but the last `rows` rows.
    pub fn limit_reach(&mut self, rows: usize) {
        while self.lines.len() > rows.max(1) {
            if self.row == 0 {
                self.move_rows(1);
            }
            self.scroll();
        }
    }

    /// Empties the last row and goes there.
    pub fn restart_last_row(&mut self) {
        (self.row, self.column, self.backspaces) = (self.lines.len() - 1, None, None);
        self.line().clear();
    }

    /// Forgets the fill and the markers of the last row, whose text has been replaced.
    pub fn forget_last_row_info(&mut self) {
        let last = self.lines.len() - 1;
        self.lines[last].info = RowInfo::default();
    }

    /// Makes the next update include the last row.
    pub fn touch_last_row(&mut self) {
        self.first_changed = self.first_changed.min(self.height() - 1);
    }

    /// The last row, as an update with this `tail` reports it.
    pub fn last_row(&self, tail: &[u8], pen: &Pen) -> Cow<'_, Text> {
        let mut text = self.lines[self.lines.len() - 1].text();
        if !tail.is_empty() {
            text.to_mut().push(tail, pen);
        }
        text
    }

    /// What changed since the last call. `tail` is shown at the very end, for this update only.
    pub fn update(&mut self, tail: &[u8], pen: &Pen) -> Update {
        if !tail.is_empty() {
            self.touch_last_row();
        }
        let (first, mut rows) = (self.first_changed, mem::take(&mut self.finished));
        let above_last = self.lines.range(..self.lines.len() - 1);
        for line in above_last.skip(first.saturating_sub(self.scrolled)) {
            rows.push(&line.text(), line.info);
        }
        if first < self.height() {
            rows.push(
                &self.last_row(tail, pen),
                self.lines[self.lines.len() - 1].info,
            );
        }
        self.first_changed = self.height() - usize::from(!tail.is_empty());
        Update { first, rows }
    }

    /// Finishes the top row of `lines`, and returns it so that its memory can be reused.
    fn scroll(&mut self) -> Line {
        let line = self.lines.pop_front().unwrap_or_default();
        if self.first_changed <= self.scrolled {
            self.finished.push(&line.text(), line.info);
        }
        self.scrolled += 1;
        self.row -= 1;
        line
    }

    /// The cursor's row, which is marked as changed.
    fn line(&mut self) -> &mut Line {
        self.first_changed = self.first_changed.min(self.scrolled + self.row);
        &mut self.lines[self.row]
    }

    fn column(&mut self) -> usize {
        *self
            .column
            .get_or_insert_with(|| self.lines[self.row].width())
    }

    fn set_column(&mut self, column: usize) {
        (self.column, self.backspaces) = (Some(column), None);
    }
}
