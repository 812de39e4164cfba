//! Judges when a program is ready for input, since many discard what was typed before they were.
//! No program announces that, so its screen and its processes are watched.

use std::time::{Duration, Instant};

use crate::send::program::Program;

/// How long the last line must stay the same if the program shows a prompt.
const PROMPT_QUIET: Duration = Duration::from_millis(30);
/// The same without a prompt, as on the empty screen of `cat`.
const OTHER_QUIET: Duration = Duration::from_millis(1500);
/// After this long a program counts as ready, even if it is still printing or computing.
const MAX_START_UP: Duration = Duration::from_secs(10);
const IDLE_CHECKS: u32 = 3;

#[derive(Default)]
pub struct Readiness {
    is_ready: bool,
    idle_checks: u32,
    /// The last line of the screen, and the time at which it was first seen.
    seen: Option<(Vec<u8>, Instant)>,
}

impl Readiness {
    /// Whether the program that was started, or given a line, at `since` is ready by now. Once it
    /// is, it stays so.
    pub fn check(
        &mut self,
        since: Instant,
        now: Instant,
        program: &Program,
        is_busy: impl FnOnce() -> bool,
    ) -> bool {
        self.is_ready = self.is_ready
            || now - since >= MAX_START_UP
            || (self.is_quiet(since, now, program) && self.is_idle(program, is_busy()));
        self.is_ready
    }

    /// For a program that has said itself that it is ready.
    pub fn confirm(&mut self) {
        self.is_ready = true;
    }

    /// A script that starts one short process after another may be caught between two of them. So
    /// a program without a prompt must be found idle several times in a row.
    fn is_idle(&mut self, program: &Program, is_busy: bool) -> bool {
        self.idle_checks = if is_busy { 0 } else { self.idle_checks + 1 };
        self.idle_checks
            >= if program.shows_prompt() {
                1
            } else {
                IDLE_CHECKS
            }
    }

    fn is_quiet(&mut self, since: Instant, now: Instant, program: &Program) -> bool {
        let last_line = &program.last_line;
        self.seen.take_if(|(line, _)| line != last_line);
        let first_seen = if last_line.is_empty() { since } else { now };
        let (_, seen_at) = self.seen.get_or_insert((last_line.clone(), first_seen));
        let quiet = match program.shows_prompt() {
            true => PROMPT_QUIET,
            false => OTHER_QUIET,
        };
        now - *seen_at >= quiet
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The millisecond at which a program is ready, given its screen at each moment.
    fn ready_at(screen: impl Fn(u64) -> String, busy_until: u64) -> u64 {
        let (mut readiness, start) = (Readiness::default(), Instant::now());
        let is_ready = |&ms: &u64| {
            let (now, program) = (
                start + Duration::from_millis(ms),
                Program::at(&screen(ms), ""),
            );
            readiness.check(start, now, &program, || ms < busy_until)
        };
        (0..).step_by(10).find(is_ready).unwrap()
    }

    #[test]
    fn waits_past_a_banner_for_the_prompt() {
        let screen = |ms| if ms < 900 { "Welcome." } else { ">>> " }.to_owned();
        assert_eq!(ready_at(screen, 0), 930);
    }

    #[test]
    fn a_silent_program_is_ready_after_a_timeout() {
        assert_eq!(ready_at(|_| String::new(), 0), 1520);
    }

    #[test]
    fn work_and_output_put_it_off_up_to_a_limit() {
        assert_eq!(ready_at(|_| String::new(), 4000), 4020);
        assert_eq!(ready_at(|ms| ms.to_string(), 0), 10_000);
    }
}
