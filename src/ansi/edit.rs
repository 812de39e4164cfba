//! A change to a buffer, and where it moves things.

use std::ops::Range;

/// Both count from 0, and the column is in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub row: usize,
    pub column: usize,
}

impl Point {
    /// The end of text that starts here, has `line_feeds`, and has `bytes` after the last of them.
    pub fn after(self, line_feeds: usize, bytes: usize) -> Self {
        let column = if line_feeds == 0 {
            self.column + bytes
        } else {
            bytes
        };
        Self {
            row: self.row + line_feeds,
            column,
        }
    }
}

/// The text from `start` to `old_end` was replaced by text that ends at `new_end`.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub start: Point,
    pub old_end: Point,
    pub new_end: Point,
}

impl Edit {
    /// Whether the edit only removes and adds whole rows, and leaves the row that it ends on alone.
    pub fn is_linewise(&self) -> bool {
        [self.start, self.old_end, self.new_end]
            .iter()
            .all(|point| point.column == 0)
    }

    pub fn rows(&self) -> RowChange {
        let last = usize::from(!self.is_linewise());
        RowChange {
            old: self.start.row..self.old_end.row + last,
            new: self.start.row..self.new_end.row + last,
        }
    }
}

/// The rows `old` became the rows `new`. Both start at the same place.
pub struct RowChange {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

impl RowChange {
    /// Where the boundary above `row` is after the change. A boundary between two replaced rows
    /// moves to the end of the new rows.
    pub fn moved(&self, row: usize) -> usize {
        if row <= self.old.start {
            row
        } else {
            self.new.end + row.saturating_sub(self.old.end)
        }
    }
}
