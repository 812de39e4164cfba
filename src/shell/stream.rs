//! The output of one job, from raw bytes to commands, lines and locations.

use std::{
    ops::Range,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use super::{
    command::{Command, JOB, Locations},
    history::History,
    parser::{Display, Parser, Signal},
    report::Report,
    session::{Change, Session},
};

/// The oldest lines of a terminal are dropped when all of them take more than this.
pub const MAX_TEXT_BYTES: usize = 64 << 20;
/// One piece of output gives at most this many notifications: its last ones.
const MAX_NOTIFICATIONS: usize = 64;
/// How often, while output flows, the job's processes are asked for their directories.
const DIRECTORY_INTERVAL: Duration = Duration::from_millis(200);

/// What one piece of output has brought, besides text.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Events {
    pub changes: Vec<Change>,
    pub bell: bool,
    /// The number of each OSC 9, 99 or 777, and what follows it.
    pub notifications: Vec<(u32, Vec<u8>)>,
}

pub struct Stream {
    parser: Parser,
    pub(super) display: Display,
    pub(super) session: Session,
    secret: Option<Vec<u8>>,
    /// The job's process, while it runs.
    pub pid: Option<u32>,
    /// When the processes were last asked for their directories, and for which command.
    asked: Option<(Instant, usize)>,
    pub(super) max_text_bytes: usize,
}

impl Stream {
    /// `line` is the job's own command, and `secret` is what makes a shell's mark trusted.
    pub fn new(line: Option<Vec<u8>>, directory: PathBuf, secret: Option<Vec<u8>>) -> Self {
        let mut job = Command::new(JOB, line, directory);
        job.started_at = Some(Instant::now());
        Self {
            parser: Parser::default(),
            display: Display::default(),
            session: Session::new(job),
            secret: secret.filter(|secret| !secret.is_empty()),
            pid: None,
            asked: None,
            max_text_bytes: MAX_TEXT_BYTES,
        }
    }

    pub fn resize(&mut self, width: usize, height: usize) {
        self.display.screen.resize(width, height);
    }

    /// Reads the next piece of output. `now` is None if it was printed at an unknown, earlier time.
    pub fn feed(&mut self, output: &[u8], now: Option<Instant>) -> Events {
        let mut events = Events::default();
        if !self.history().get(JOB).is_some_and(Command::is_running) {
            return events;
        }
        let (session, secret) = (&mut self.session, self.secret.as_deref());
        session.now = now;
        self.parser
            .feed(output, &mut self.display, |signal, display| match signal {
                Signal::Bell => events.bell = true,
                Signal::Osc(osc) => match split_number(osc) {
                    Some((number @ (9 | 99 | 777), rest)) => events.notify(number, rest),
                    Some((number, rest)) => {
                        if let Some(report) = Report::read(number, rest, secret) {
                            apply(report, session, display);
                        }
                    }
                    None => {}
                },
            });
        events.changes = std::mem::take(&mut self.session.changes);
        self.drop_oldest_text();
        events
    }

    /// The job has exited, so its output is complete.
    pub fn finish(&mut self, status: i32, now: Instant) {
        self.parser.finish(&mut self.display);
        (self.pid, self.session.now) = (None, Some(now));
        (self.display.is_full_screen, self.display.bracketed_paste) = (false, false);
        self.session.finish(status, &mut self.display.screen);
    }

    pub fn history(&self) -> &History {
        &self.session.history
    }

    pub fn is_idle(&self) -> bool {
        self.session.is_idle()
    }

    /// The directory that a shell has reported last.
    pub fn directory(&self) -> Option<&Path> {
        self.session.directory.as_deref()
    }

    pub fn bracketed_paste(&self) -> bool {
        self.display.bracketed_paste
    }

    pub fn is_full_screen(&self) -> bool {
        self.display.is_full_screen
    }

    /// The cursor's line, up to the cursor's row. Trailing blanks are kept, as in `>>> `.
    pub fn cursor_line(&self) -> Vec<u8> {
        self.display.screen.cursor_line()
    }

    /// The last `max` lines that are kept of a command's output.
    pub fn output(&self, number: usize, max: usize) -> Vec<Vec<u8>> {
        let lines = self.history().get(number).map_or(0..0, Command::lines);
        let lines = self.existing(lines);
        self.lines(lines.start.max(lines.end.saturating_sub(max))..lines.end)
    }

    /// Scans the next `count` lines of a command, and tells whether none are left. After that,
    /// [`Self::locations`] answers at once, however long the output is.
    pub fn scan_ahead(&mut self, number: usize, count: usize) -> bool {
        let (transcript, history) = (
            &self.display.screen.grid.transcript,
            &mut self.session.history,
        );
        let Some(command) = history.get(number) else {
            return true;
        };
        let until = command.first_unscanned().saturating_add(count);
        let is_last = until >= command.lines().end.min(transcript.end());
        if !is_last {
            history.update(number, |it| it.scan(transcript, until));
        }
        is_last
    }

    /// The locations in a command's output. Only lines that no earlier call has read are scanned.
    pub fn locations(&mut self, number: usize) -> Option<Locations<'_>> {
        let (screen, history) = (&self.display.screen, &mut self.session.history);
        let transcript = &screen.grid.transcript;
        history.keep_within_limit();
        history.update(number, |it| it.scan(transcript, transcript.end()));
        let command = history.get(number)?;
        let open_lines = command.is_running().then(|| screen.open_lines());
        Some(command.locations(&open_lines.unwrap_or_default()))
    }

    /// The part of `lines` that has been printed and is still kept.
    pub(super) fn existing(&self, lines: Range<usize>) -> Range<usize> {
        let (screen, transcript) = (&self.display.screen, &self.display.screen.grid.transcript);
        let end = match lines.end > transcript.end() {
            true => lines.end.min(transcript.end() + screen.open_lines().len()),
            false => lines.end,
        };
        lines.start.max(transcript.start()).min(end)..end
    }

    pub(super) fn lines(&self, range: Range<usize>) -> Vec<Vec<u8>> {
        let (screen, transcript) = (&self.display.screen, &self.display.screen.grid.transcript);
        let mut lines: Vec<_> = (transcript.lines(range.clone()).map(<[u8]>::to_vec)).collect();
        if range.end > transcript.end() {
            let open = (transcript.end()..).zip(screen.open_lines());
            lines.extend(open.filter_map(|(at, line)| range.contains(&at).then_some(line)));
        }
        lines
    }

    /// The command that the job's foreground process belongs to. None at a prompt.
    fn running_number(&self) -> Option<usize> {
        let is_alone = self.history().last_number() == JOB;
        self.session.running().or(is_alone.then_some(JOB))
    }

    /// Whether it is time for [`Self::see_directories`]. A true answer starts the next interval.
    pub fn is_due_for_directories(&mut self, now: Instant) -> bool {
        let Some(number) = self.running_number() else {
            return false;
        };
        let is_due =
            (self.asked).is_none_or(|(at, was)| was != number || now - at > DIRECTORY_INTERVAL);
        if is_due {
            self.asked = Some((now, number));
        }
        is_due
    }

    /// Takes the working directories that the job's processes have now, likeliest first.
    pub fn see_directories(&mut self, directories: Vec<PathBuf>) {
        if let Some(number) = self.running_number() {
            for directory in directories.into_iter().rev() {
                (self.session.history).update(number, |it| it.see_directory(directory));
            }
        }
    }

    fn drop_oldest_text(&mut self) {
        let transcript = &mut self.display.screen.grid.transcript;
        while transcript.bytes() > self.max_text_bytes {
            (self.session.history).scan_all(transcript, transcript.oldest_block().end);
            transcript.drop_oldest_block();
        }
    }
}

impl Events {
    fn notify(&mut self, number: u32, payload: &[u8]) {
        if self.notifications.len() == MAX_NOTIFICATIONS {
            self.notifications.remove(0);
        }
        self.notifications.push((number, payload.to_vec()));
    }
}

fn apply(report: Report, session: &mut Session, display: &mut Display) {
    match report {
        // A trusted mark there shows that a full-screen program died without leaving its screen.
        Report::Mark { mark, is_trusted } if is_trusted || !display.is_full_screen => {
            display.is_full_screen = false;
            session.on_mark(mark, is_trusted, &mut display.screen);
        }
        Report::Mark { .. } => {}
        Report::Directory(directory) => session.set_directory(directory),
    }
}

fn split_number(osc: &[u8]) -> Option<(u32, &[u8])> {
    let end = memchr::memchr(b';', osc)?;
    let number = str::from_utf8(&osc[..end]).ok()?.parse().ok()?;
    Some((number, &osc[end + 1..]))
}
