//! Finds locations in output that arrives one line at a time.

use std::{mem, path::PathBuf};

use super::{Entry, command_directories, files::Files, rows::Line, scan::Reader};

/// How many entries are kept. The first ones stay, since later errors often follow from them.
pub const MAX_ENTRIES: usize = 200_000;

/// How many lines are held before they are read.
const MAX_HELD_LINES: usize = 1000;

#[derive(Clone)]
pub struct Scanner {
    files: Files,
    held: Vec<Line<'static>>,
    pushed: usize,
    entries: Vec<Entry>,
    taken: usize,
    omitted: usize,
}

impl Scanner {
    /// Relative names are looked for in `directories`, likeliest first.
    pub fn new(directories: Vec<PathBuf>) -> Self {
        Self {
            files: Files::new(directories),
            held: Vec::new(),
            pushed: 0,
            entries: Vec::new(),
            taken: 0,
            omitted: 0,
        }
    }

    /// A scanner for the output of a command line that was started in `directory`.
    pub fn for_command(command: &str, directory: PathBuf) -> Self {
        Self::new(command_directories(command, directory))
    }

    /// Makes `directory` the likeliest one for the lines that follow.
    pub fn add_directory(&mut self, directory: PathBuf) {
        self.files.add_directory(directory);
    }

    pub fn push(&mut self, line: &str) {
        self.held.push(Line {
            text: line.to_owned().into(),
            row: self.pushed,
        });
        self.pushed += 1;
        if self.held.len() >= MAX_HELD_LINES {
            self.read_held();
        }
    }

    /// Settles the entries that wait for more lines. Call it when the output pauses.
    pub fn flush(&mut self) {
        self.read_held();
        self.files.forget_missing();
    }

    /// Ends the output. `directory` is where the shell was afterwards.
    pub fn finish(&mut self, directory: Option<PathBuf>) {
        if let Some(directory) = directory {
            self.add_directory(directory);
        }
        self.flush();
        self.files = Files::new(Vec::new());
    }

    /// The settled entries. Later calls give the same ones, and perhaps more after them.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Removes the settled entries. They still count towards [`MAX_ENTRIES`].
    pub fn take_entries(&mut self) -> Vec<Entry> {
        self.taken += self.entries.len();
        mem::take(&mut self.entries)
    }

    pub fn into_entries(self) -> Vec<Entry> {
        self.entries
    }

    /// How many entries were found after the first [`MAX_ENTRIES`].
    pub fn omitted(&self) -> usize {
        self.omitted
    }

    fn read_held(&mut self) {
        let lines = mem::take(&mut self.held);
        let files = mem::replace(&mut self.files, Files::new(Vec::new()));
        let mut reader = Reader::new(&lines, files);
        reader.read(0..lines.len());
        self.files = reader.files;
        self.entries.append(&mut reader.entries);
        self.omitted += self.entries.len().saturating_sub(MAX_ENTRIES - self.taken);
        self.entries.truncate(MAX_ENTRIES - self.taken);
    }
}
