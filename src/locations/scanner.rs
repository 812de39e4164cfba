//! Finds locations in output that arrives one line at a time.

use std::{collections::VecDeque, mem, path::PathBuf, rc::Rc};

use super::{
    Entry, Severity,
    files::{Files, Lookup},
    finding::Finding,
    formats::Role,
    grammar::{Line, with_plain_blanks},
    reader::Reader,
};

/// How many entries are kept. The first ones stay, since later errors often follow from them.
pub const MAX_ENTRIES: usize = 200_000;

/// How much of a line is read.
pub const MAX_LINE_BYTES: usize = 4096;

/// How many findings without a file are kept, to look for their files again at the end.
const MAX_MISSING: usize = 1000;

/// How many findings may wait for `go test` to name their package.
const MAX_WAITING: usize = 1000;

/// How many findings back a repetition is recognised.
const MAX_FINGERPRINTS: usize = 256;

/// Once its entries are taken, a scanner is cheap to clone.
#[derive(Clone, Default)]
pub struct Scanner {
    files: Files,
    reader: Reader,
    /// How many lines have been pushed.
    lines: usize,
    /// A finding of `go test` whose package is not known yet, and all findings after it.
    waiting: Vec<Finding>,
    missing: Vec<Rc<Finding>>,
    fingerprints: VecDeque<u64>,
    entries: Vec<Entry>,
    /// How many entries have been found, with those that were taken or omitted.
    found: usize,
    has_error: bool,
    /// Repetitions and calls in libraries are listed too.
    is_exhaustive: bool,
}

impl Scanner {
    /// Relative names are looked for in `directories`, likeliest first.
    pub fn new(directories: Vec<PathBuf>) -> Self {
        Self {
            files: Files::new(directories),
            ..Self::default()
        }
    }

    /// A scanner that leaves no location out, for going to the one under the cursor.
    pub(super) fn exhaustive(directories: Vec<PathBuf>) -> Self {
        Self {
            is_exhaustive: true,
            ..Self::new(directories)
        }
    }

    pub(super) fn files(&self) -> &Files {
        &self.files
    }

    /// Makes `directory` the likeliest one for the lines that follow.
    pub fn add_directory(&mut self, directory: PathBuf) {
        self.files.add_directory(directory);
    }

    /// Reads the next line, which has no line break and no escape sequences.
    pub fn push(&mut self, text: &str) {
        let end = (0..=text.len().min(MAX_LINE_BYTES)).rfind(|&at| text.is_char_boundary(at));
        let text = with_plain_blanks(&text[..end.unwrap_or(0)]);
        let line = Line::read(&text);
        self.reader.read(self.lines, line, &self.files);
        self.lines += 1;

        let package = go_package(line.text);
        let may_change_directory =
            line.text.ends_with(['\'', '’']) && line.text.contains("ing directory ");
        if package.is_some() || may_change_directory {
            self.reader.close();
        }
        self.take_findings();
        if let Some(package) = package {
            self.release_waiting(package);
        } else if may_change_directory {
            self.files.follow_make(line.text);
        }
    }

    /// Settles the entries that wait for more lines. Call it when the output pauses.
    pub fn flush(&mut self) {
        self.reader.close();
        self.take_findings();
        self.release_waiting("");
        self.files.refresh();
    }

    /// Ends the output, and looks once more for the files that were missing: the command may have
    /// made them, or they may be in `directory`, where the shell was afterwards.
    pub fn finish(&mut self, directory: Option<PathBuf>) {
        self.flush();
        if let Some(directory) = directory {
            self.add_directory(directory);
        }
        for finding in mem::take(&mut self.missing) {
            let mut finding = Rc::unwrap_or_clone(finding);
            finding.find_files(&self.files);
            self.add_entries(finding);
        }
        (self.files, self.reader, self.fingerprints) = Default::default();
    }

    /// The settled entries. Later calls give the same ones, and perhaps more after them.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Removes the settled entries. They still count towards [`MAX_ENTRIES`].
    pub fn take_entries(&mut self) -> Vec<Entry> {
        mem::take(&mut self.entries)
    }

    fn take_findings(&mut self) {
        if self.reader.findings.is_empty() {
            return;
        }
        for finding in mem::take(&mut self.reader.findings) {
            if self.waiting.is_empty() && finding.places[0].lookup != Lookup::GoPackage {
                self.settle(finding);
            } else {
                self.waiting.push(finding);
            }
        }
        if self.waiting.len() >= MAX_WAITING {
            self.release_waiting("");
        }
    }

    fn release_waiting(&mut self, import_path: &str) {
        for mut finding in mem::take(&mut self.waiting) {
            finding.find_go_files(&self.files, import_path);
            self.settle(finding);
        }
    }

    fn settle(&mut self, finding: Finding) {
        let role = finding.role;
        if !finding.has_file() {
            if self.missing.len() < MAX_MISSING && role != Role::Consequence {
                self.missing.push(Rc::new(finding));
            }
            return;
        }
        let is_redundant = role == Role::Consequence && self.has_error
            || finding.may_repeat && self.is_repetition(&finding);
        if !is_redundant || self.is_exhaustive {
            self.add_entries(finding);
        }
    }

    fn is_repetition(&mut self, finding: &Finding) -> bool {
        let fingerprint = finding.fingerprint();
        let is_known = self.fingerprints.contains(&fingerprint);
        if !is_known {
            self.fingerprints.truncate(MAX_FINGERPRINTS - 1);
            self.fingerprints.push_front(fingerprint);
        }
        is_known
    }

    fn add_entries(&mut self, finding: Finding) {
        let (known, room) = (self.entries.len(), MAX_ENTRIES.saturating_sub(self.found));
        finding.add_entries(&self.files, self.is_exhaustive, &mut self.entries);
        let added = &self.entries[known..];
        self.has_error |= added
            .iter()
            .any(|it| matches!(it.severity, None | Some(Severity::Error)));
        self.found += added.len();
        self.entries.truncate(known + room);
    }
}

/// The import path in the line with which `go test` ends a package's tests.
fn go_package(text: &str) -> Option<&str> {
    let rest = text
        .strip_prefix("FAIL")
        .or_else(|| text.strip_prefix("ok "))?;
    rest.strip_prefix([' ', '\t'])?
        .split_ascii_whitespace()
        .next()
}
