//! Holds text back while a program is starting, since many discard what was typed before they
//! were ready. No program says when that is, so it is judged from its screen and its processes.
//!
//! A line may start a program too, as `python3` does in a shell. Several lines that follow it at
//! once wait in the same way, because their shape and their paste markers depend on who reads them.

use std::time::{Duration, Instant};

use super::message::Message;

/// How long a last line that looks like a prompt must stay the same for the program to be ready.
const PROMPT_QUIET: Duration = Duration::from_millis(30);
/// The same for any other last line, such as the empty one of `cat`.
const OTHER_QUIET: Duration = Duration::from_millis(1500);
/// After this long a program counts as ready, even if it is still printing or computing.
const MAX_START_UP: Duration = Duration::from_secs(10);
/// Text that follows a line this quickly comes from a script, which has not waited for the line
/// to take effect.
const SCRIPTED_GAP: Duration = Duration::from_millis(200);

#[derive(Default)]
pub struct Outbox {
    queue: Vec<Message>,
    ready: bool,
    /// The last line of the screen, and the time at which it was first seen.
    seen: Option<(Vec<u8>, Instant)>,
    /// When the last message went out, if it was one line and its Enter.
    line_sent: Option<Instant>,
}

fn is_prompt(line: &[u8]) -> bool {
    let endings = [" ", ">", "$", "#", "❯"];
    endings.iter().any(|end| line.ends_with(end.as_bytes()))
}

impl Outbox {
    pub fn push(&mut self, message: Message) {
        self.queue.push(message);
    }

    /// The next messages in order, none once all are out, or `None` while the program is still
    /// starting. `last_line` is the last one of its screen that is not blank.
    pub fn take(
        &mut self,
        started: Instant,
        now: Instant,
        last_line: &[u8],
        is_busy: impl FnOnce() -> bool,
    ) -> Option<Vec<Message>> {
        let follows_line = self.line_sent.is_some_and(|sent| now - sent < SCRIPTED_GAP);
        if self.ready && follows_line && self.queue.first().is_some_and(Message::has_several_lines)
        {
            (self.ready, self.seen) = (false, None);
        }
        let started = self.line_sent.unwrap_or(started);
        self.ready = self.ready
            || now - started >= MAX_START_UP
            || (self.has_settled(started, now, last_line) && !is_busy());
        self.ready.then(|| self.next_batch(now))
    }

    fn next_batch(&mut self, now: Instant) -> Vec<Message> {
        let is_line = |it: &Message| !it.enter.is_empty() && !it.has_several_lines();
        let must_wait = |pair: &[Message]| is_line(&pair[0]) && pair[1].has_several_lines();
        let end = self.queue.windows(2).position(must_wait);
        let end = end.map_or(self.queue.len(), |index| index + 1);
        let batch: Vec<_> = self.queue.drain(..end).collect();
        if let Some(last) = batch.last() {
            self.line_sent = is_line(last).then_some(now);
        }
        batch
    }

    fn has_settled(&mut self, started: Instant, now: Instant, last_line: &[u8]) -> bool {
        self.seen.take_if(|(line, _)| line != last_line);
        let first_seen = if last_line.is_empty() { started } else { now };
        let (_, since) = self.seen.get_or_insert((last_line.to_vec(), first_seen));
        let quiet = match is_prompt(last_line) {
            true => PROMPT_QUIET,
            false => OTHER_QUIET,
        };
        now - *since >= quiet
    }

    /// Empties the queue for a new job, and returns the number of messages that were never sent.
    pub fn reset(&mut self) -> usize {
        std::mem::take(self).queue.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn message(text: &str) -> Message {
        Message {
            text: text.into(),
            enter: Vec::new(),
            typed: true,
        }
    }

    /// The millisecond at which two queued messages come out, given the screen at each moment.
    fn delivery(screen: impl Fn(u64) -> String, busy_until: u64) -> u64 {
        let (mut outbox, start) = (Outbox::default(), Instant::now());
        let messages = [message("a"), message("b")];
        messages.iter().cloned().for_each(|it| outbox.push(it));
        let mut take = |ms| {
            let now = start + Duration::from_millis(ms);
            outbox.take(start, now, screen(ms).as_bytes(), || ms < busy_until)
        };
        let mut polls = (0..).step_by(10);
        let (ms, taken) = polls.find_map(|ms| Some((ms, take(ms)?))).unwrap();
        assert_eq!((taken, take(ms)), (messages.to_vec(), Some(Vec::new())));
        ms
    }

    #[test]
    fn waits_past_a_banner_for_the_prompt() {
        let screen = |ms| if ms < 900 { "Welcome." } else { ">>> " }.to_owned();
        assert_eq!(delivery(screen, 0), 930);
    }

    #[test]
    fn several_lines_wait_for_what_the_line_just_before_them_starts() {
        let entered = |text: &str| Message {
            text: text.into(),
            enter: "\r".into(),
            typed: false,
        };
        let (mut outbox, start) = (Outbox::default(), Instant::now());
        let mut take = |texts: &[&str], ms: u64, screen: &str| {
            texts.iter().for_each(|text| outbox.push(entered(text)));
            let now = start + Duration::from_millis(20_000 + ms);
            let taken = outbox.take(start, now, screen.as_bytes(), || false);
            taken.map(|messages| messages.len())
        };
        assert_eq!(take(&["cd", "python3", "a\nb", "c"], 0, "$ "), Some(2));
        assert_eq!(take(&[], 0, "$ "), None);
        assert_eq!(take(&[], 500, "$ python3"), None);
        assert_eq!(take(&[], 900, ">>> "), None);
        assert_eq!(take(&[], 930, ">>> "), Some(2));
        assert_eq!(take(&["d"], 940, "busy"), Some(1));
        assert_eq!(take(&["e\nf"], 1140, "busy"), Some(1));
    }

    #[test]
    fn a_silent_program_gets_its_text_after_a_timeout() {
        assert_eq!(delivery(|_| String::new(), 0), 1500);
    }

    #[test]
    fn work_and_output_put_it_off_up_to_a_limit() {
        assert_eq!(delivery(|_| String::new(), 4000), 4000);
        assert_eq!(delivery(|ms| ms.to_string(), 0), 10_000);
    }
}
