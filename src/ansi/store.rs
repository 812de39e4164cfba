//! The spans of every row of a buffer.
//!
//! An edit says where text changed but not what it is now, so spans follow it in two steps. At
//! once they shift with the bytes. Later, when the row's text is known, it is compared with the
//! rows that edits removed, and gets the spans of one with the same text. That is how colours
//! survive undo, `:move` and `:sort`.

use std::{
    collections::BTreeMap,
    hash::{DefaultHasher, Hasher},
    mem,
    ops::Range,
};

use super::{
    edit::Edit,
    text::{RowInfo, Span, add_span, copy_spans, line_ranges, overlapping},
};

/// At least this many rows and spans that edits took away are remembered.
const REMEMBERED: usize = 500_000;

#[derive(Default)]
pub struct Row {
    spans: Box<[Span]>,
    pub info: RowInfo,
    state: State,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Unread,
    Known {
        digest: u64,
    },
    Edited {
        at_row: usize,
    },
}

impl Row {
    pub fn new(text: &[u8], spans: Box<[Span]>, mut info: RowInfo) -> Self {
        info.markers.read_group(text);
        let state = State::Known {
            digest: digest(text),
        };
        Self { spans, info, state }
    }
}

fn digest(text: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text);
    hasher.finish()
}

/// A gap buffer, since `:global` makes one edit for each row, from the top down.
#[derive(Default)]
pub struct Store {
    above: Vec<Row>,
    /// The rows below the gap, in reverse order.
    below: Vec<Row>,
    removed: Removed,
}

impl Store {
    pub fn spans(&self, row: usize) -> &[Span] {
        self.row(row).map_or(&[], |row| &row.spans)
    }

    pub fn info(&self, row: usize) -> RowInfo {
        self.row(row).map(|row| row.info).unwrap_or_default()
    }

    /// Whether `row` is known to have the text of `other`.
    pub fn has_same_text(&self, row: usize, other: &Row) -> bool {
        self.row(row).is_some_and(|row| row.state == other.state)
    }

    pub fn is_edited(&self, row: usize) -> bool {
        self.row(row)
            .is_some_and(|row| matches!(row.state, State::Edited { .. }))
    }

    pub fn recall_spans(&mut self, row: usize, text: &[u8]) {
        let Some(State::Edited { at_row }) = self.row(row).map(|row| row.state) else {
            return;
        };
        self.seek(row + 1);
        let (digest, row) = (digest(text), &mut self.above[row]);
        // The old spans win if the row is back in its old place, as after undo. Otherwise the spans
        // that shifted with the edit are more likely right, if there are any.
        let recalled = self.removed.recall(digest, at_row);
        if let Some((_, old)) = recalled.filter(|&(at, _)| at == at_row || row.spans.is_empty()) {
            (row.spans, row.info) = (old.spans.clone(), old.info);
        }
        row.state = State::Known { digest };
    }

    /// The spans of the rows from `first`, as offsets into `text`, which is those rows joined.
    pub fn spans_of_text(&mut self, first: usize, text: &[u8], recall: bool) -> Vec<Span> {
        let mut spans = Vec::new();
        for (row, line) in (first..self.above.len() + self.below.len()).zip(line_ranges(text)) {
            if recall {
                self.recall_spans(row, &text[line.clone()]);
            }
            copy_spans(&mut spans, self.spans(row), 0..line.len(), line.start);
        }
        spans
    }

    /// Returns the rows that were there. Rows past the end of the store are unread.
    pub fn replace(&mut self, old: Range<usize>, new: impl IntoIterator<Item = Row>) -> Vec<Row> {
        self.seek(old.start);
        self.above.extend(new);
        let kept = self.below.len().saturating_sub(old.len());
        self.below.drain(kept..).rev().collect()
    }

    pub fn edit(&mut self, edit: &Edit) {
        let change = edit.rows();
        let new = change.new.clone().map(|at_row| Row {
            spans: self.shifted_spans(edit, at_row).into(),
            info: if at_row == edit.start.row && !edit.is_linewise() {
                self.info(at_row)
            } else {
                RowInfo::default()
            },
            state: State::Edited { at_row },
        });
        let old = self.replace(change.old.clone(), new.collect::<Vec<_>>());
        self.removed.remember(change.old.zip(old));
    }

    /// What is left in `row` of the spans on either side of an edit.
    fn shifted_spans(&self, edit: &Edit, row: usize) -> Vec<Span> {
        let Edit {
            start,
            old_end,
            new_end,
        } = *edit;
        let (head, tail) = (self.spans(start.row), self.spans(old_end.row));
        let is_inline = start.row == old_end.row && start.row == new_end.row;
        if is_inline && old_end == new_end {
            return head.to_vec();
        }
        let mut spans = Vec::new();
        if row == start.row {
            copy_spans(&mut spans, head, 0..start.column, 0);
        }
        // New text takes the pen of a span that it is inside of, or that it replaces a part of.
        if is_inline
            && let [around] = overlapping(head, start.column..old_end.column)
            && around.bytes().start <= start.column
            && around.bytes().end >= old_end.column
        {
            add_span(&mut spans, start.column..new_end.column, &around.pen);
        }
        if row == new_end.row {
            copy_spans(&mut spans, tail, old_end.column..usize::MAX, new_end.column);
        }
        spans
    }

    fn row(&self, row: usize) -> Option<&Row> {
        let below = || self.below.iter().nth_back(row - self.above.len());
        self.above.get(row).or_else(below)
    }

    /// Moves the gap to just above `row`.
    fn seek(&mut self, row: usize) {
        if row < self.above.len() {
            self.below.extend(self.above.drain(row..).rev());
        }
        self.above
            .resize_with(row, || self.below.pop().unwrap_or_default());
    }
}

/// Rows by the digest of their text, and where they were.
type Generation = BTreeMap<(u64, usize), Row>;

/// The rows that edits have removed.
#[derive(Default)]
struct Removed {
    /// A full first generation replaces the second, so the newest entries are never dropped.
    generations: [Generation; 2],
    size: usize,
}

impl Removed {
    fn remember(&mut self, rows: impl Iterator<Item = (usize, Row)>) {
        if self.size > REMEMBERED {
            self.generations[1] = mem::take(&mut self.generations[0]);
            self.size = 0;
        }
        for (at, row) in rows {
            if let State::Known { digest } = row.state {
                self.size += 1 + row.spans.len();
                self.generations[0].insert((digest, at), row);
            }
        }
    }

    /// Of the rows with this text, the one that was nearest to `row`.
    fn recall(&self, digest: u64, row: usize) -> Option<(usize, &Row)> {
        let neighbours = self.generations.iter().flat_map(|rows| {
            let above = rows.range((digest, 0)..(digest, row)).next_back();
            [
                above,
                rows.range((digest, row)..=(digest, usize::MAX)).next(),
            ]
        });
        let candidates = neighbours.flatten().map(|(&(_, at), old)| (at, old));
        candidates.min_by_key(|&(at, _)| at.abs_diff(row))
    }
}
