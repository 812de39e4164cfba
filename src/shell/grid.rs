//! The rows that a program can still change, and their way into the [`Transcript`].
//!
//! Rows are addressed by their index here. The first `recorded` of them are in the transcript
//! already, and are kept only because they still take up room on the screen. Rows past the last
//! one are blank, and are made when they are first changed.

use std::collections::VecDeque;

use super::{row::Row, transcript::Transcript};

#[derive(Default)]
pub struct Grid {
    rows: VecDeque<Row>,
    recorded: usize,
    /// A row that has left the grid, kept for its allocation.
    spare: Option<Row>,
    pub transcript: Transcript,
}

impl Grid {
    /// The index of the first row that is not in the transcript.
    pub fn recorded(&self) -> usize {
        self.recorded
    }

    /// A row that is not in the transcript yet.
    pub fn open_row(&self, index: usize) -> Option<&Row> {
        self.rows.get(index).filter(|_| index >= self.recorded)
    }

    /// The row at `index`, to be changed. The transcript never changes, so if that has the row
    /// already, the row and those below it start again as blank ones.
    pub fn edit(&mut self, index: usize) -> &mut Row {
        if index < self.recorded {
            self.transcript.erase_from(self.rows[index].line);
            (self.rows.range_mut(index..self.recorded)).for_each(Row::clear);
            self.recorded = index;
        }
        self.extend_to(index + 1);
        &mut self.rows[index]
    }

    /// Inserts a blank row, which moves the rows from `index` on down.
    pub fn insert(&mut self, index: usize) {
        if index < self.rows.len() {
            self.edit(index);
            let row = self.blank_row();
            self.rows.insert(index, row);
        }
    }

    pub fn remove(&mut self, index: usize) {
        self.edit(index);
        self.spare = self.rows.remove(index);
    }

    /// Erases the rows below the one at `index`.
    pub fn erase_below(&mut self, index: usize) {
        self.edit(index);
        self.rows.truncate(index + 1);
    }

    /// Records the first row and takes it out, which lowers every index by one.
    pub fn pop_first(&mut self) {
        self.record_until(1);
        self.spare = self.rows.pop_front();
        self.recorded -= 1;
    }

    /// Records the rows above the one at `end`.
    pub fn record_until(&mut self, end: usize) {
        self.extend_to(end);
        while self.recorded < end {
            let row = &mut self.rows[self.recorded];
            row.line = self.transcript.end();
            if !row.is_outdated {
                self.transcript.push_row(row.text(), row.wraps);
            }
            self.recorded += 1;
        }
    }

    /// Records all text and ends its last line. The rows from `cursor` on stay open, but blank.
    pub fn record_all(&mut self, cursor: usize) {
        let end = self.end_of_text(cursor);
        let open = cursor.max(self.recorded);
        self.record_until(end);
        if !self.transcript.unfinished().is_empty() {
            self.transcript.end_line();
        }
        self.extend_to(open);
        self.rows.truncate(open);
        self.recorded = open;
    }

    /// Records all text and empties the grid, as the screen from the row `top` on is cleared.
    pub fn clear(&mut self, top: usize, cursor: usize) {
        self.record_until(self.end_of_text(cursor));
        let first_erased = (top < self.recorded).then(|| self.rows[top].line);
        if !self.transcript.unfinished().is_empty() {
            self.transcript.end_line();
        }
        if let Some(line) = first_erased {
            self.transcript.erase_from(line);
        }
        self.rows.clear();
        self.recorded = 0;
    }

    /// The index of the first open row of the line that the row at `index` is part of.
    pub fn start_of_line(&self, mut index: usize) -> usize {
        let is_continued = |row: &Row| row.wraps && !row.is_outdated;
        while index > 0 && self.open_row(index - 1).is_some_and(is_continued) {
            index -= 1;
        }
        index
    }

    /// Leaves out of the transcript the rows that wrap into the one at `index`.
    pub fn outdate_start_of_line(&mut self, index: usize) {
        let start = self.start_of_line(index);
        if start == self.recorded {
            self.transcript.discard_unfinished();
        }
        (start..index).for_each(|index| self.rows[index].is_outdated = true);
    }

    /// The lines that follow the transcript's, as they are now.
    pub fn open_lines(&self, cursor: usize) -> Vec<Vec<u8>> {
        let (mut lines, mut line) = (Vec::new(), self.transcript.unfinished().to_vec());
        let blank = Row::default();
        for index in self.recorded..self.end_of_text(cursor) {
            let row = self.rows.get(index).unwrap_or(&blank);
            if !row.is_outdated {
                line.extend_from_slice(row.text());
            }
            if !row.is_outdated && !row.wraps {
                lines.push(line.trim_ascii_end().to_vec());
                line.clear();
            }
        }
        lines.extend((!line.is_empty()).then(|| line.trim_ascii_end().to_vec()));
        lines
    }

    /// The index after the last row that counts as printed: it has text, or is above `cursor`.
    fn end_of_text(&self, cursor: usize) -> usize {
        let last = self.rows.iter().rposition(|row| !row.is_blank());
        last.map_or(0, |last| last + 1).max(cursor)
    }

    fn extend_to(&mut self, length: usize) {
        while self.rows.len() < length {
            let row = self.blank_row();
            self.rows.push_back(row);
        }
    }

    fn blank_row(&mut self) -> Row {
        let mut row = self.spare.take().unwrap_or_default();
        row.clear();
        row
    }
}
