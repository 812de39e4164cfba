//! Decides from a shell's reports where its commands start and end.
//!
//! Until a trusted mark arrives, every mark is taken to be the shell's: the user may have set it up
//! by hand. From then on only trusted marks speak for it. Other marks at its prompt repeat ours and
//! are ignored, and those within a command come from a nested shell.

use std::{path::PathBuf, time::Instant};

use super::{
    command::{Command, JOB},
    history::History,
    report::Mark,
    screen::Screen,
};

/// The start or the end of the command with this number.
#[derive(Debug, PartialEq, Eq)]
pub enum Change {
    Started(usize),
    Ended(usize),
}

#[derive(Default)]
struct Shell {
    running: Option<usize>,
    /// The line on which a prompt has started since the last command did.
    prompt: Option<usize>,
    marks_starts: bool,
    marks_ends: bool,
}

const OWN: usize = 0;
const NESTED: usize = 1;

pub struct Session {
    pub history: History,
    /// The job's own shell, and one that runs as a command of it.
    shells: [Shell; 2],
    is_integrated: bool,
    /// The directory that was reported last.
    pub directory: Option<PathBuf>,
    /// The time of the output that is being read, unless that is a replay.
    pub now: Option<Instant>,
    /// What has happened since the caller last emptied this.
    pub changes: Vec<Change>,
}

impl Session {
    pub fn new(job: Command) -> Self {
        Self {
            history: History::new(job),
            shells: Default::default(),
            is_integrated: false,
            directory: None,
            now: None,
            changes: Vec::new(),
        }
    }

    /// Whether the job's own shell is waiting at its prompt.
    pub fn is_idle(&self) -> bool {
        let shell = &self.shells[OWN];
        let knows_commands = self.is_integrated || shell.marks_starts;
        knows_commands && shell.running.is_none() && shell.prompt.is_some()
    }

    /// The line on which the prompt starts that no command has followed yet.
    pub fn open_prompt(&self) -> Option<usize> {
        let waiting = self.shells.iter().filter(|shell| shell.running.is_none());
        waiting.filter_map(|shell| shell.prompt).max()
    }

    /// The number of the innermost command that is running.
    pub fn running(&self) -> Option<usize> {
        self.shells[NESTED].running.or(self.shells[OWN].running)
    }

    pub fn set_directory(&mut self, directory: PathBuf) {
        // Shells report the directory that a command has led to just before or after its end.
        let last = self.history.last_number();
        let just_ended = self.open_prompt().is_none().then_some(last);
        for number in [JOB].into_iter().chain(self.running().or(just_ended)) {
            let later = Some(directory.clone());
            self.history.update(number, |it| it.later_directory = later);
        }
        self.directory = Some(directory);
    }

    pub fn on_mark(&mut self, mark: Mark, is_trusted: bool, screen: &mut Screen) {
        self.is_integrated |= is_trusted;
        let level = match is_trusted || !self.is_integrated {
            true => OWN,
            false if self.shells[OWN].running.is_some() => NESTED,
            false => return,
        };
        match mark {
            Mark::Prompt { is_from_fish } => {
                // A shell that marks ends would have marked one, so this prompt is a command's.
                let marks_ends = self.shells[level].marks_ends || is_from_fish;
                if is_trusted || !marks_ends {
                    self.end(level, None, screen);
                }
                self.prompt(level, screen);
            }
            Mark::Start { line } => self.start(level, line, is_trusted, screen),
            Mark::End { status } => {
                self.shells[level].marks_ends = true;
                self.end(level, status, screen);
            }
        }
        screen.is_at_prompt = self.is_idle();
    }

    /// Ends the job, and with it any command that is running.
    pub fn finish(&mut self, status: i32, screen: &mut Screen) {
        self.end(OWN, Some(status), screen);
        self.shells = Default::default();
        self.close(JOB, Some(status), screen.record_all());
    }

    fn prompt(&mut self, level: usize, screen: &mut Screen) {
        let line = screen.record_above();
        let shell = &mut self.shells[level];
        let earlier = shell.prompt.replace(line);
        // Of a shell that marks only prompts, all we know is that output lies between two of them.
        if !(self.is_integrated || shell.marks_starts)
            && let Some(earlier) = earlier.filter(|earlier| line > earlier + 1)
        {
            let number = self.add(None, Some(earlier), earlier + 1);
            self.history.update(number, |it| it.end_line = Some(line));
        }
    }

    fn start(
        &mut self,
        level: usize,
        line: Option<Vec<u8>>,
        is_trusted: bool,
        screen: &mut Screen,
    ) {
        let Shell {
            running, prompt, ..
        } = self.shells[level];
        let is_repeated = !is_trusted && running.is_some() && prompt.is_none();
        let is_empty = line.as_ref().is_some_and(|it| it.trim_ascii().is_empty());
        // A nested shell has shown a prompt, and the user has pressed Enter there.
        let is_stray = level == NESTED && prompt.is_none_or(|it| screen.record_above() <= it);
        if is_repeated || is_empty || is_stray {
            return;
        }
        self.end(level, None, screen);
        let number = self.add(line, prompt, screen.record_all());
        let now = self.now;
        self.history.update(number, |it| it.started_at = now);
        let shell = &mut self.shells[level];
        (shell.running, shell.prompt, shell.marks_starts) = (Some(number), None, true);
        self.changes.push(Change::Started(number));
    }

    fn add(&mut self, line: Option<Vec<u8>>, prompt: Option<usize>, first_line: usize) -> usize {
        let number = self.history.last_number() + 1;
        let job_directory = || Some(self.history.get(JOB)?.directory.clone());
        let directory = self.directory.clone().or_else(job_directory);
        let mut command = Command::new(number, line, directory.unwrap_or_default());
        (command.prompt, command.first_line) = (prompt, first_line);
        self.history.push(command);
        number
    }

    fn end(&mut self, level: usize, status: Option<i32>, screen: &mut Screen) {
        let Some(number) = self.shells[level].running.take() else {
            return;
        };
        if level == OWN {
            self.end(NESTED, None, screen);
            self.shells[NESTED] = Shell::default();
        }
        self.shells[level].prompt = None;
        self.close(number, status, screen.record_all());
        self.changes.push(Change::Ended(number));
    }

    fn close(&mut self, number: usize, status: Option<i32>, end_line: usize) {
        let now = self.now;
        self.history.update(number, |command| {
            (command.status, command.end_line, command.ended_at) = (status, Some(end_line), now);
        });
    }
}
