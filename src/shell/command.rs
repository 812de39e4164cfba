//! One command: what is known about it, which lines are its output, and the locations in them.

use std::{
    mem::size_of,
    ops::Range,
    path::PathBuf,
    time::{Duration, Instant},
};

use super::transcript::Transcript;
use crate::{
    bytes::lossy,
    locations::{Entry, Scanner, command_directories},
};

/// A command takes no more locations once they fill this much memory.
const MAX_LOCATION_BYTES: usize = 48 << 20;
/// How many of the directories that a command's processes were seen in are remembered.
const MAX_SEEN_DIRECTORIES: usize = 8;
/// Commands that change the directory of their shell.
const DIRECTORY_CHANGERS: [&str; 4] = ["cd", "pushd", "popd", "z"];

/// The statuses after SIGHUP, CTRL-C, SIGTERM and CTRL-Z, which has two as systems differ.
const INTERRUPTED: [i32; 5] = [129, 130, 143, 146, 148];

/// The number of the job itself, whose output is all of the terminal's.
pub const JOB: usize = 0;

#[derive(Default)]
pub struct Command {
    pub number: usize,
    /// The command line, if it comes from a source that we trust.
    pub line: Option<Vec<u8>>,
    /// The directory in which it started.
    pub directory: PathBuf,
    pub status: Option<i32>,
    /// The times are unknown for output that is replayed.
    pub started_at: Option<Instant>,
    pub ended_at: Option<Instant>,
    /// The number of the line on which its prompt starts.
    pub(super) prompt: Option<usize>,
    pub(super) first_line: usize,
    /// The number of the line after its output, once it has ended.
    pub(super) end_line: Option<usize>,
    /// The directory that its shell reported last, if that was after the start.
    pub(super) later_directory: Option<PathBuf>,
    /// The working directories that its processes were seen to have, latest first.
    seen_directories: Vec<PathBuf>,
    scan: Option<Box<Scan>>,
    /// How many lines of the output have been scanned.
    scanned: usize,
    locations: Vec<Entry>,
    location_bytes: usize,
}

struct Scan {
    scanner: Scanner,
    likeliest_directory: PathBuf,
}

#[derive(Default)]
pub struct Locations<'a> {
    /// These never change.
    pub settled: &'a [Entry],
    /// These come from lines that the command may still overwrite or add to.
    pub provisional: Vec<Entry>,
}

impl Command {
    pub(super) fn new(number: usize, line: Option<Vec<u8>>, directory: PathBuf) -> Self {
        Self {
            number,
            line,
            directory,
            ..Self::default()
        }
    }

    pub fn is_running(&self) -> bool {
        self.end_line.is_none()
    }

    pub fn has_failed(&self) -> bool {
        self.status.is_some_and(|status| status != 0)
    }

    /// Whether it was ended or suspended from outside, so that its status says nothing about it.
    pub fn was_interrupted(&self) -> bool {
        self.status.is_some_and(|it| INTERRUPTED.contains(&it))
    }

    pub fn duration(&self) -> Option<Duration> {
        Some(self.ended_at? - self.started_at?)
    }

    /// The numbers of the lines of its output. They have no end while it runs.
    pub(super) fn lines(&self) -> Range<usize> {
        self.first_line..self.end_line.unwrap_or(usize::MAX)
    }

    /// Roughly the memory that it holds.
    pub(super) fn bytes(&self) -> usize {
        let line = self.line.as_ref().map_or(0, Vec::len);
        size_of::<Self>() + line + 2 * self.directory.as_os_str().len() + self.location_bytes
    }

    pub(super) fn see_directory(&mut self, directory: PathBuf) {
        self.seen_directories.retain(|seen| *seen != directory);
        self.seen_directories.insert(0, directory);
        self.seen_directories.truncate(MAX_SEEN_DIRECTORIES);
    }

    /// Where a relative name in its output may be, likeliest first.
    pub fn directories(&self) -> Vec<PathBuf> {
        let line = lossy(self.line.as_deref().unwrap_or_default());
        let mut entered = command_directories(&line, self.directory.clone());
        // The last one is where it started.
        entered.pop();
        let is_understood = entered.first().is_some_and(|target| target.is_dir());
        let program = line.split_whitespace().next();
        let (start, later) = ([self.directory.clone()], self.later_directory.as_slice());
        let seen = self.seen_directories.as_slice();
        let groups: [&[PathBuf]; 4] = match program {
            // The job may be a shell that marks no commands, and so have moved at any time.
            _ if self.number == JOB => [later, &entered, seen, &start],
            None => [later, seen, &start, &[]],
            // In `cd "$BUILD" && make`, only the shell can tell where that is.
            Some(program) if DIRECTORY_CHANGERS.contains(&program) && !is_understood => {
                [later, seen, &entered, &start]
            }
            Some(_) => [&entered, &start, seen, later],
        };
        let mut directories = Vec::new();
        for directory in groups.concat() {
            if !directories.contains(&directory) {
                directories.push(directory);
            }
        }
        directories
    }

    /// The number of the first line of its output that has not been scanned.
    pub(super) fn first_unscanned(&self) -> usize {
        self.first_line + self.scanned
    }

    /// Looks for locations in the recorded lines of its output, up to the line `until`.
    pub(super) fn scan(&mut self, transcript: &Transcript, until: usize) {
        let lines = self.first_unscanned()..until.min(self.lines().end);
        if lines.is_empty() && self.scan.is_none() && !self.is_running() {
            return;
        }
        // A scanner that was made while the command ran has not been told where that ended.
        let untold = (self.later_directory.clone()).filter(|_| self.scan.is_some());
        let mut scan = self.resume_scan();
        for line in transcript.lines(lines.clone()) {
            if self.location_bytes > MAX_LOCATION_BYTES {
                break;
            }
            scan.scanner.push(&lossy(line));
            if !scan.scanner.entries().is_empty() {
                self.keep(scan.scanner.take_entries());
            }
        }
        self.scanned += lines.len();
        if self.end_line.is_some_and(|end| end <= until) {
            scan.scanner.finish(untold);
            self.keep(scan.scanner.take_entries());
        } else {
            self.scan = Some(scan);
        }
    }

    fn resume_scan(&mut self) -> Box<Scan> {
        let directories = self.directories();
        let likeliest_directory = directories[0].clone();
        let Some(mut scan) = self.scan.take() else {
            let scanner = Scanner::new(directories);
            return Box::new(Scan {
                scanner,
                likeliest_directory,
            });
        };
        if scan.likeliest_directory != likeliest_directory {
            scan.scanner.add_directory(likeliest_directory.clone());
            scan.likeliest_directory = likeliest_directory;
        }
        scan
    }

    fn keep(&mut self, entries: Vec<Entry>) {
        let bytes = |entry: &Entry| size_of::<Entry>() + entry.message.len();
        self.location_bytes += entries.iter().map(bytes).sum::<usize>();
        self.locations.extend(entries);
    }

    /// What [`Self::scan`] has found, and what `open_lines` add to that while the command runs.
    pub(super) fn locations(&self, open_lines: &[Vec<u8>]) -> Locations<'_> {
        let provisional = self.scan.as_ref().map(|scan| {
            let mut scanner = scan.scanner.clone();
            open_lines.iter().for_each(|it| scanner.push(&lossy(it)));
            scanner.flush();
            scanner.take_entries()
        });
        Locations {
            settled: &self.locations,
            provisional: provisional.unwrap_or_default(),
        }
    }
}
