//! Finds the places in source files that a program's output points at.
//!
//! A [`Scanner`] takes output line by line and gives [`Entry`]s. Each line goes through these steps:
//!
//! 1. [`grammar`] takes off prefixes such as a timestamp, and finds what is spelled like a location.
//! 2. [`files`] decides which file the name stands for.
//! 3. [`formats`] says what the text around the location means. [`located`] joins these three.
//! 4. [`reader`] gathers the lines that belong together, such as a stack trace, in a [`draft`].
//!    [`messages`] finds the message among them.
//! 5. [`finding`] chooses the place that the message belongs to, and converts columns to bytes.
//!
//! [`Output`] does the same for the rows of a buffer, which [`rows`] first turns back into lines,
//! and with [`cursor`] it finds what `gf` and `gx` open.

mod command;
mod cursor;
mod draft;
mod files;
mod finding;
mod formats;
mod grammar;
mod located;
mod messages;
mod output;
mod reader;
mod recent;
mod rows;
mod scanner;
#[cfg(test)]
mod tests;

use std::{path::Path, rc::Rc};

pub use command::command_directories;
pub use grammar::Position;
pub use output::Output;
pub use rows::Wrapping;
pub use scanner::Scanner;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

impl From<Entry> for Target {
    fn from(entry: Entry) -> Self {
        Self {
            file: entry.file,
            position: Some(entry.position),
        }
    }
}
