//! The commands of one terminal, within a limit on their memory.

use std::collections::VecDeque;

use super::{
    command::{Command, JOB},
    transcript::Transcript,
};

/// The oldest commands are forgotten when all of them, with their locations, take more than this.
pub const MAX_HISTORY_BYTES: usize = 64 << 20;

pub struct History {
    job: Command,
    /// In the order in which they started, with consecutive numbers.
    commands: VecDeque<Command>,
    last_number: usize,
    last_unsuccessful: Option<usize>,
    last_failed: Option<usize>,
    /// The first command that has lost none of its lines yet.
    first_whole: usize,
    /// The commands that have lost some of their lines, but not all.
    partly_dropped: Vec<usize>,
    bytes: usize,
    pub(super) max_bytes: usize,
}

impl History {
    pub fn new(job: Command) -> Self {
        Self {
            bytes: job.bytes(),
            job,
            commands: VecDeque::new(),
            last_number: JOB,
            last_unsuccessful: None,
            last_failed: None,
            first_whole: JOB + 1,
            partly_dropped: Vec::new(),
            max_bytes: MAX_HISTORY_BYTES,
        }
    }

    /// The commands that were run in a shell, oldest first.
    pub fn commands(&self) -> &VecDeque<Command> {
        &self.commands
    }

    /// The number of the command that started last, which is that of the job if none has.
    pub fn last_number(&self) -> usize {
        self.last_number
    }

    /// The command that last ended with a status other than 0.
    pub fn last_unsuccessful(&self) -> Option<&Command> {
        self.get(self.last_unsuccessful?)
    }

    /// The same, of the commands that were not interrupted.
    pub fn last_failed(&self) -> Option<&Command> {
        self.get(self.last_failed?)
    }

    pub fn get(&self, number: usize) -> Option<&Command> {
        match number {
            JOB => Some(&self.job),
            _ => self.commands.get(self.index_of(number)?),
        }
    }

    /// Changes a command, unless it has been forgotten.
    pub(super) fn update(&mut self, number: usize, change: impl FnOnce(&mut Command)) {
        let command = match number {
            JOB => Some(&mut self.job),
            _ => (self.index_of(number)).and_then(|index| self.commands.get_mut(index)),
        };
        let Some(command) = command else { return };
        let (bytes, had_failed) = (command.bytes(), command.has_failed());
        change(command);
        self.bytes = self.bytes - bytes + command.bytes();
        // A shell exits with the status of its last command, which is the failure to remember.
        if command.has_failed() && !had_failed && (number != JOB || self.last_number == JOB) {
            self.last_unsuccessful = Some(number);
            if !command.was_interrupted() {
                self.last_failed = Some(number);
            }
        }
    }

    /// Adds a command, which must have the number after the last one.
    pub(super) fn push(&mut self, command: Command) {
        self.last_number = command.number;
        self.bytes += command.bytes();
        self.commands.push_back(command);
        self.keep_within_limit();
    }

    /// Finds the locations in the lines before `end`, which are about to be dropped.
    pub(super) fn scan_all(&mut self, transcript: &Transcript, end: usize) {
        // The job's output is that of its commands, if it has any, and would be kept twice.
        if self.last_number == JOB {
            self.update(JOB, |job| job.scan(transcript, end));
        }
        let mut reached = std::mem::take(&mut self.partly_dropped);
        let oldest = self.commands.front().map_or(0, |oldest| oldest.number);
        self.first_whole = self.first_whole.max(oldest);
        while (self.get(self.first_whole)).is_some_and(|command| command.first_line < end) {
            reached.push(self.first_whole);
            self.first_whole += 1;
        }
        for &number in &reached {
            self.update(number, |command| command.scan(transcript, end));
        }
        reached.retain(|&number| self.get(number).is_some_and(|it| it.lines().end > end));
        self.partly_dropped = reached;
        self.keep_within_limit();
    }

    pub(super) fn keep_within_limit(&mut self) {
        while self.bytes > self.max_bytes && self.commands.len() > 1 {
            self.bytes -= self.commands.pop_front().map_or(0, |oldest| oldest.bytes());
        }
    }

    fn index_of(&self, number: usize) -> Option<usize> {
        number.checked_sub(self.commands.front()?.number)
    }
}
