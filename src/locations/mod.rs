//! Finds the places in source files that a program's output points at.
//!
//! Output passes through four steps: [`rows`] turns a buffer's rows back into the lines that were
//! printed, [`line`] says what each line is, [`files`] decides which of the names are files, and
//! [`scan`] pairs each with its message. [`cursor`] adds the file name under the cursor.

#![allow(
    dead_code,
    unused_imports,
    reason = "the stream is about to use the scanner"
)]

mod command;
mod cursor;
mod files;
mod line;
mod place;
mod rows;
mod scan;
mod scanner;
#[cfg(test)]
mod tests;

use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

pub use command::command_directories;
use files::Files;
pub use place::Position;
pub use rows::Wrapping;
use scan::Reader;
pub use scanner::{MAX_ENTRIES, Scanner};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Info,
    Note,
}

/// A file that exists, and what was said about a place in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The line of output that names the place, from 0.
    pub index: usize,
    pub file: Rc<Path>,
    pub position: Position,
    /// The end of a range. Its column is the first byte after the range.
    pub end: Option<Position>,
    pub severity: Option<Severity>,
    pub message: String,
}

/// Where to go. A name without a line number has no position.
#[derive(Debug, PartialEq, Eq)]
pub struct Target {
    pub file: Rc<Path>,
    pub position: Option<Position>,
}

/// Rows of a buffer, and what it takes to read them.
pub struct Output<'a> {
    /// The rows, with a newline between them.
    pub text: &'a str,
    /// Where a relative name may be, likeliest first.
    pub directories: &'a [PathBuf],
    /// Set if a terminal laid the rows out.
    pub wrapping: Option<Wrapping<'a>>,
}

impl Output<'_> {
    /// Every location, in the order of printing.
    pub fn entries(&self) -> Vec<Entry> {
        let rows = rows::split(self.text);
        let lines = rows::lines(&rows, self.wrapping.as_ref(), self.files());
        let mut scanner = Scanner::new(self.directories.to_vec());
        lines.iter().for_each(|line| scanner.push(&line.text));
        scanner.finish(None);
        let mut entries = scanner.into_entries();
        for entry in &mut entries {
            entry.index = lines[entry.index].row;
        }
        entries
    }

    /// The file named at byte `column` of `row`, both from 0, or else the location that its line
    /// is about.
    pub fn target(&self, row: usize, column: usize) -> Option<Target> {
        let rows = rows::split(self.text);
        let column = rows::visible_column(self.text.split('\n').nth(row)?, column);
        let lines = rows::lines(&rows, self.wrapping.as_ref(), self.files());
        let index = lines.partition_point(|line| line.row <= row) - 1;
        let line = &lines[index];
        let offset = column + rows[line.row..row].concat().len();

        // Earlier lines say which file a row of ESLint's is about, and where make has gone.
        let mut scanner = Reader::new(&lines, self.files());
        scanner.read(0..index);
        let earlier = scanner.entries.len();
        scanner.read(index..index + 1);
        let entry = scanner.entries.drain(earlier..).next();

        cursor::target(&line.text, offset, &mut scanner.files)
            .or_else(|| {
                // The terminal may have had another width when this row was printed.
                self.wrapping.as_ref()?;
                let above = row.checked_sub(1).map_or("", |above| &rows[above]);
                let below = rows.get(row + 1).map_or("", |below| below);
                cursor::target_across([above, &rows[row], below], column, &mut scanner.files)
            })
            .or_else(|| entry.map(Target::from))
    }

    fn files(&self) -> Files {
        Files::new(self.directories.to_vec())
    }
}

impl From<Entry> for Target {
    fn from(entry: Entry) -> Self {
        Self {
            file: entry.file,
            position: Some(entry.position),
        }
    }
}
