//! A buffer that is coloured in place, a batch of rows at a time, while others may edit it.
//!
//! The editor repeats: read the rows that are [`wanted`](Document::wanted), hand them to
//! [`advance`](Document::advance), and write what that returns. The result is that of the previous
//! batch, so one batch is parsed on another thread while the editor reads and writes others.

use std::{
    mem,
    ops::Range,
    panic,
    thread::{self, JoinHandle},
};

use super::{
    batch::{Batch, Join, Parsed, Rewrite},
    color::Color,
    edit::{Edit, RowChange},
    parser::Parser,
    section::{self, Markers, Section},
    store::{Row, Store},
    text::{Pen, Span, Text, overlapping},
    token::ESC,
};
use crate::error::{Error, Result};

/// A smaller batch is parsed in less time than a thread takes to start.
const MIN_THREADED_BYTES: usize = 16 * 1024;

/// A batch that was read and is not yet written. It is the first `rows` of the unread ones.
struct PendingBatch {
    rows: usize,
    is_revisit: bool,
    work: Work,
}

enum Work {
    Done(Box<(Parser, Parsed)>),
    Running(JoinHandle<Box<(Parser, Parsed)>>),
}

#[derive(Default)]
pub struct Document {
    store: Store,
    /// The rows that may hold sequences.
    unread: Range<usize>,
    /// How many rows have been parsed in order. An unread row above this was edited since, and is
    /// parsed again.
    seen: usize,
    /// The pen at the end of the `seen` rows.
    carried: Pen,
    parser: Parser,
    /// The rows that are still as `parser` gave them, and that it may therefore redraw.
    reach: Range<usize>,
    last_row_replaced: bool,
    pending: Option<PendingBatch>,
    is_latin1: bool,
    was_utf8: bool,
    /// How many batches have had a row at which a section starts or ends.
    section_changes: usize,
}

impl Document {
    pub fn new(rows: usize) -> Self {
        Self {
            unread: 0..rows,
            ..Self::default()
        }
    }

    /// Says whether the rows to come were read as Latin-1, though they may be UTF-8. Returns
    /// whether any that were written since the last call turned out to be.
    pub fn set_latin1(&mut self, is_latin1: bool) -> bool {
        self.is_latin1 = is_latin1;
        mem::take(&mut self.was_utf8)
    }

    /// The rows to read next, or any first part of them, in a buffer of `height` rows.
    pub fn wanted(&self, height: usize) -> Range<usize> {
        let start = self.unread.start + self.pending.as_ref().map_or(0, |pending| pending.rows);
        let end = if self.is_revisit(start) {
            self.seen
        } else {
            height
        };
        start..end.min(height).min(self.unread.end)
    }

    /// The rows that are not yet written.
    pub fn remaining(&self, height: usize) -> Range<usize> {
        self.unread.start.min(height)..self.unread.end.min(height)
    }

    /// Whether [`advance`](Self::advance) would return without waiting.
    pub fn is_ready(&self) -> bool {
        match self.pending.as_ref().map(|pending| &pending.work) {
            Some(Work::Running(thread)) => thread.is_finished(),
            _ => true,
        }
    }

    /// `text` is the wanted rows joined by line feeds, if there are any. With `is_output`, new rows
    /// came from a program, and get no colour from an old row that had the same text.
    pub fn advance(&mut self, text: Option<Vec<u8>>, is_output: bool) -> Result<Option<Rewrite>> {
        let rewrite = self
            .pending
            .take()
            .map(|pending| self.finish_batch(pending));
        if let Some(text) = text {
            self.pending = Some(self.start_batch(text, is_output)?);
        }
        Ok(rewrite)
    }

    pub fn edit(&mut self, edit: &Edit) {
        self.store.edit(edit);
        let mut change = edit.rows();
        let first = change.old.start;
        let outdated = self
            .pending
            .take_if(|pending| first < self.unread.start + pending.rows);
        if outdated.is_some() || (self.pending.is_none() && self.reach.end != self.seen) {
            self.reach = 0..0;
        }

        if self.is_last_row(first) {
            // More output continues the parser's last row, so that row is read again.
            self.last_row_replaced |= edit.is_linewise();
            change.old.end = edit.old_end.row + 1;
            change.new.end = edit.new_end.row + 1;
        } else if first + 1 == self.seen {
            // The parser has since revisited other rows and cannot continue this one. Rows that are
            // added here must still count as new output, which gets the carried pen.
            self.seen -= usize::from(edit.is_linewise());
            self.reach = 0..0;
        } else {
            if first < self.seen && self.seen <= change.old.end {
                self.carried = Pen::default();
            }
            self.seen = change.moved(self.seen);
            if first < self.reach.end {
                let start = change.moved(self.reach.start).max(change.new.end);
                self.reach = start..change.moved(self.reach.end);
            }
        }
        self.mark_unread(&change);
    }

    /// The spans of `row` that touch `bytes`, or `None` if the row was edited and
    /// [`recall_spans`](Self::recall_spans) must be called first.
    pub fn spans(&self, row: usize, bytes: Range<usize>) -> Option<&[Span]> {
        (!self.store.is_edited(row)).then(|| overlapping(self.store.spans(row), bytes))
    }

    pub fn recall_spans(&mut self, row: usize, text: &[u8]) {
        self.store.recall_spans(row, text);
    }

    /// The background of `row` from the end of its text to the edge of the window.
    pub fn fill(&self, row: usize) -> Option<Color> {
        self.store.info(row).fill
    }

    /// A number that grows whenever sections are found, and is 0 while there are none.
    pub fn section_changes(&self) -> usize {
        self.section_changes
    }

    /// The sections of a CI log, in a buffer of `height` rows.
    pub fn sections(&self, height: usize) -> Vec<Section> {
        section::sections((0..height).map(|row| self.store.info(row).markers))
    }

    fn is_last_row(&self, row: usize) -> bool {
        !self.reach.is_empty() && row + 1 == self.reach.end && self.reach.end == self.seen
    }

    fn is_revisit(&self, row: usize) -> bool {
        row < self.seen && !self.is_last_row(row)
    }

    fn mark_unread(&mut self, change: &RowChange) {
        let moved = change.moved(self.unread.start)..change.moved(self.unread.end);
        self.unread = match (moved.is_empty(), change.new.is_empty()) {
            (_, true) => moved,
            (true, _) => change.new.clone(),
            _ => moved.start.min(change.new.start)..moved.end.max(change.new.end),
        };
    }

    fn start_batch(&mut self, bytes: Vec<u8>, is_output: bool) -> Result<PendingBatch> {
        let first = self.unread.start;
        let is_revisit = self.is_revisit(first);
        let rows = memchr::memchr_iter(b'\n', &bytes).count() + 1;
        // Rows that were moved or restored by undo get their old spans back. They contain no
        // sequences, whereas new output either contains some or comes at the end.
        let is_fresh = is_output && first + rows >= self.seen;
        let may_be_old = !is_fresh && memchr::memchr(ESC, &bytes).is_none();
        let spans = self.store.spans_of_text(first, &bytes, may_be_old);

        let (mut parser, join) = self.take_parser(first);
        let is_small = bytes.len() < MIN_THREADED_BYTES;
        let is_latin1 = self.is_latin1;
        let parse = move || {
            let parsed = Batch {
                input: Text { bytes, spans },
                join,
                is_latin1,
            }
            .parse(&mut parser);
            Box::new((parser, parsed))
        };
        let work = if is_small {
            Work::Done(parse())
        } else {
            let refused = |cause| Error::Refused(format!("cannot start a thread: {cause}"));
            Work::Running(thread::Builder::new().spawn(parse).map_err(refused)?)
        };
        Ok(PendingBatch {
            rows,
            is_revisit,
            work,
        })
    }

    /// A parser that is ready to read `row`.
    fn take_parser(&mut self, row: usize) -> (Parser, Join) {
        let mut parser = mem::take(&mut self.parser);
        let replaced = mem::take(&mut self.last_row_replaced);
        let join = if self.is_last_row(row) {
            if replaced {
                Join::Replaced
            } else {
                Join::Edited
            }
        } else if !self.reach.is_empty() && row == self.reach.end {
            Join::Below
        } else {
            let pen = if row < self.seen {
                Pen::default()
            } else {
                self.carried.clone()
            };
            (parser, self.reach) = (Parser::starting_with(pen), row..row);
            Join::Start
        };
        parser.screen.limit_reach(self.reach.len());
        (parser, join)
    }

    fn finish_batch(&mut self, pending: PendingBatch) -> Rewrite {
        let (parser, mut parsed) = *match pending.work {
            Work::Done(result) => result,
            Work::Running(thread) => thread
                .join()
                .unwrap_or_else(|cause| panic::resume_unwind(cause)),
        };
        let first = self.unread.start - parsed.redrawn;
        let change = RowChange {
            old: first..self.unread.start + pending.rows,
            new: first..first + parsed.rows.len(),
        };
        if change.old == change.new {
            let rows = parsed.rows.iter_mut().zip(change.old.clone());
            for (row, at) in rows.skip(parsed.redrawn) {
                if pending.is_revisit || self.store.has_same_text(at, row) {
                    // The row was parsed before, which removed the sequences that gave it these.
                    let earlier = self.store.info(at);
                    row.info.fill = row.info.fill.or(earlier.fill);
                    row.info.markers.keep_erased(earlier.markers);
                }
            }
        }
        let has_markers = |row: &Row| row.info.markers != Markers::default();
        self.section_changes += usize::from(parsed.rows.iter().any(has_markers));
        self.store.replace(change.old.clone(), parsed.rows);

        self.parser = parser;
        self.was_utf8 |= parsed.was_utf8;
        if change.old.end >= self.seen {
            // The sequence that opened the carried style is gone from the rows that were revisited.
            if pending.is_revisit && self.parser.pen.is_plain() {
                self.parser.pen = self.carried.clone();
            }
            self.carried = self.parser.pen.clone();
        }
        self.seen = change.moved(self.seen.max(change.old.end));
        self.unread = change.new.end..change.moved(self.unread.end);
        self.reach.end = change.new.end;
        parsed.rewrite.first_row = first;
        parsed.rewrite
    }
}
