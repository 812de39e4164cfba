//! How a terminal's job is doing, and what follows when it ends.

use std::time::{Duration, Instant};

/// A shell that fails sooner than this has failed to start, and its user needs to see why.
const SHELL_START_UP: Duration = Duration::from_secs(1);
/// The exit code of a shell whose last command was interrupted with CTRL-C.
const INTERRUPTED: i32 = 130;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    /// There is no job and no output.
    Idle,
    /// Its process lives on in tmux, and this editor is not attached to it.
    Detached,
    Running,
    Succeeded,
    Failed(i32),
}

impl Status {
    fn of_exit(code: i32) -> Self {
        match code {
            0 => Self::Succeeded,
            _ => Self::Failed(code),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Detached => "detached",
            Self::Running => "running",
            Self::Succeeded => "succeeded",
            Self::Failed(_) => "failed",
        }
    }

    pub fn icon(self) -> &'static str {
        match self {
            Self::Idle => "○",
            Self::Detached => "◇",
            Self::Running => "▶",
            Self::Succeeded => "✓",
            Self::Failed(_) => "✗",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AutoClose {
    Never,
    /// Closes after success, and when the user leaves a shell. Any other exit is reported.
    Clean,
    OnSuccess,
    OnFailure,
    Always,
}

/// How and when a job, or a command in a shell, has ended.
#[derive(Clone, Copy)]
pub struct Ending {
    pub code: i32,
    pub at: Instant,
    /// Whether the terminal is shown on the current tab page.
    pub in_sight: bool,
    /// How long a command must have run for the user to be told of an end that was not shown.
    pub notify_after: Option<Duration>,
}

/// What to do about a job that has exited.
#[derive(Debug, Default, PartialEq)]
pub struct Verdict {
    pub close: bool,
    /// What to tell the user, after the terminal's name.
    pub notice: Option<String>,
}

#[derive(Clone, Copy)]
enum Phase {
    Idle,
    Detached,
    Running(Instant),
    /// We have told the job to end, so its exit code is not reported.
    Stopping,
    Ended(i32),
}

/// The latest command inside a shell, as OSC 133 reports it.
enum ShellCommand {
    Running {
        since: Instant,
        line: Option<Vec<u8>>,
    },
    Ended(i32),
}

pub struct Lifecycle {
    is_shell: bool,
    phase: Phase,
    command: Option<ShellCommand>,
    was_stopped: bool,
}

impl Lifecycle {
    pub fn new(is_shell: bool) -> Self {
        Self {
            is_shell,
            phase: Phase::Idle,
            command: None,
            was_stopped: false,
        }
    }

    pub fn status(&self) -> Status {
        match (self.phase, &self.command) {
            (Phase::Idle, _) => Status::Idle,
            (Phase::Detached, _) => Status::Detached,
            (Phase::Ended(code), _) | (_, &Some(ShellCommand::Ended(code))) => {
                Status::of_exit(code)
            }
            _ => Status::Running,
        }
    }

    /// Whether the status is a failure that does not come from our stopping the job.
    pub fn has_failed_by_itself(&self) -> bool {
        matches!(self.status(), Status::Failed(_)) && !self.was_stopped
    }

    /// When the job started, while it runs and has not been told to end.
    pub fn running_since(&self) -> Option<Instant> {
        match self.phase {
            Phase::Running(since) => Some(since),
            _ => None,
        }
    }

    pub fn start(&mut self, now: Instant) {
        self.phase = Phase::Running(now);
        self.command = None;
        self.was_stopped = false;
    }

    /// Returns whether there was a job to stop.
    pub fn stop(&mut self) -> bool {
        let running = self.running_since().is_some();
        if running {
            self.phase = Phase::Stopping;
            self.was_stopped = true;
        }
        running
    }

    pub fn detach(&mut self) {
        self.phase = Phase::Detached;
    }

    /// Forgets the job, when its buffer has been wiped.
    pub fn reset(&mut self) {
        *self = Self::new(self.is_shell);
    }

    pub fn exit(&mut self, ending: Ending, auto_close: AutoClose) -> Verdict {
        let since = self.running_since();
        self.phase = Phase::Ended(ending.code);
        let Some(since) = since else {
            return Verdict::default();
        };
        let succeeded = ending.code == 0;
        let left_by_user =
            self.is_shell && (ending.at - since >= SHELL_START_UP || ending.code == INTERRUPTED);
        let close = match auto_close {
            AutoClose::Never => false,
            AutoClose::Clean => succeeded || left_by_user,
            AutoClose::OnSuccess => succeeded,
            AutoClose::OnFailure => !succeeded,
            AutoClose::Always => true,
        };
        let unexpected = auto_close == AutoClose::Clean && !close;
        let notifies = unexpected || (!self.is_shell && ending.deserves_notice(since));
        Verdict {
            close,
            notice: notifies.then(|| ending.describe(since)),
        }
    }

    pub fn begin_command(&mut self, since: Instant, line: Option<Vec<u8>>) {
        self.command = Some(ShellCommand::Running { since, line });
    }

    /// The line of the command that the job's shell is running, if the shell has reported it.
    pub fn running_command(&self) -> Option<&[u8]> {
        match (self.phase, &self.command) {
            (Phase::Running(_), Some(ShellCommand::Running { line, .. })) => line.as_deref(),
            _ => None,
        }
    }

    /// Returns what to tell the user.
    pub fn end_command(&mut self, ending: Ending) -> Option<String> {
        match self.command.replace(ShellCommand::Ended(ending.code)) {
            Some(ShellCommand::Running { since, .. }) if ending.deserves_notice(since) => {
                Some(ending.describe(since))
            }
            _ => None,
        }
    }
}

impl Ending {
    fn deserves_notice(&self, since: Instant) -> bool {
        let long = |limit| self.at - since >= limit;
        !self.in_sight && self.notify_after.is_some_and(long)
    }

    fn describe(&self, since: Instant) -> String {
        let outcome = match self.code {
            0 => "succeeded".to_owned(),
            code => format!("exited with code {code}"),
        };
        match (self.at - since).as_secs() {
            0 => outcome,
            seconds @ ..60 => format!("{outcome} after {seconds} s"),
            seconds => format!("{outcome} after {} min {} s", seconds / 60, seconds % 60),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{AutoClose::*, *};

    fn started(is_shell: bool, code: i32, seconds: u64) -> (Lifecycle, Ending) {
        let (mut life, now) = (Lifecycle::new(is_shell), Instant::now());
        life.start(now);
        let ending = Ending {
            code,
            at: now + Duration::from_secs(seconds),
            in_sight: false,
            notify_after: Some(Duration::from_secs(10)),
        };
        (life, ending)
    }

    fn verdict(is_shell: bool, code: i32, seconds: u64, rule: AutoClose) -> (bool, String) {
        let (mut life, ending) = started(is_shell, code, seconds);
        let verdict = life.exit(ending, rule);
        (verdict.close, verdict.notice.unwrap_or_default())
    }

    #[test]
    fn a_failed_command_stays_and_is_reported() {
        assert_eq!(verdict(false, 0, 0, Clean), (true, "".into()));
        let failed = (false, "exited with code 2 after 3 s".into());
        assert_eq!(verdict(false, 2, 3, Clean), failed);
    }

    #[test]
    fn a_shell_closes_quietly_unless_it_failed_to_start() {
        assert_eq!(verdict(true, 1, 60, Clean), (true, "".into()));
        assert_eq!(verdict(true, 130, 0, Clean), (true, "".into()));
        let failed = (false, "exited with code 1".into());
        assert_eq!(verdict(true, 1, 0, Clean), failed);
    }

    #[test]
    fn the_other_rules_go_by_the_code_alone() {
        let closes = |rule| [0, 1].map(|code| verdict(false, code, 0, rule).0);
        assert_eq!(closes(Never), [false, false]);
        assert_eq!(closes(OnSuccess), [true, false]);
        assert_eq!(closes(OnFailure), [false, true]);
        assert_eq!(closes(Always), [true, true]);
    }

    #[test]
    fn a_long_command_is_reported_only_out_of_sight() {
        assert_eq!(verdict(false, 0, 75, Never).1, "succeeded after 1 min 15 s");
        assert_eq!(verdict(false, 0, 9, Never).1, "");
        let (mut life, mut ending) = started(false, 0, 75);
        ending.in_sight = true;
        assert_eq!(life.exit(ending, Never), Verdict::default());
    }

    #[test]
    fn a_stopped_job_ends_without_consequence() {
        let (mut life, ending) = started(false, 129, 75);
        assert!(life.stop() && !life.stop());
        assert_eq!(life.exit(ending, Clean), Verdict::default());
        assert_eq!(life.status(), Status::Failed(129));
    }

    #[test]
    fn a_shell_has_the_status_of_its_last_command() {
        let (mut life, ending) = started(true, 3, 20);
        life.begin_command(life.running_since().unwrap(), Some("make".into()));
        assert_eq!(life.running_command(), Some(&b"make"[..]));
        assert_eq!(life.status(), Status::Running);
        let notice = life.end_command(ending);
        assert_eq!(notice.unwrap(), "exited with code 3 after 20 s");
        assert_eq!(life.end_command(ending), None);
        assert_eq!(life.status(), Status::Failed(3));
        assert_eq!(life.running_command(), None);
    }
}
