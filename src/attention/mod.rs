//! What a program has asked of the user: a bell, a notification, or a look at its progress.

mod notification;
mod progress;

use std::time::{Duration, Instant};

use notification::Notifications;
pub use progress::Progress;

/// The most bells, and the most notifications, that are announced from one burst.
const MAX_PER_BURST: u32 = 3;
/// A burst is over after this long without a request, or when the user visits the terminal.
const BURST_GAP: Duration = Duration::from_secs(10);

/// What an OSC 9, 99 or 777 sequence has said.
#[derive(Debug, PartialEq)]
pub enum Report {
    Notification(String),
    /// The progress is now another than before.
    Progress,
}

#[derive(Default)]
struct Burst {
    count: u32,
    last: Option<Instant>,
}

impl Burst {
    /// Counts a request, and returns whether it is one of the first of its burst.
    fn admits(&mut self, now: Instant) -> bool {
        let goes_on = (self.last.replace(now)).is_some_and(|last| now - last < BURST_GAP);
        self.count = if goes_on { self.count } else { 0 }.saturating_add(1);
        self.count <= MAX_PER_BURST
    }
}

#[derive(Default)]
pub struct Attention {
    /// When the program first asked for attention since the user's last visit.
    pub waiting_since: Option<Instant>,
    pub progress: Option<Progress>,
    notifications: Notifications,
    bell_burst: Burst,
    notification_burst: Burst,
}

impl Attention {
    /// Reads the sequence `OSC {code};{payload}`.
    pub fn read(&mut self, code: u32, payload: &[u8]) -> Option<Report> {
        let mut fields = payload.split(|&byte| byte == b';');
        if code != 9 || fields.next() != Some(b"4") {
            let text = self.notifications.read(code, payload);
            return text.map(Report::Notification);
        }
        let before = self.progress;
        self.progress = Progress::after(before, fields);
        (self.progress != before).then_some(Report::Progress)
    }

    /// Marks the terminal as waiting, and returns whether to announce this request.
    pub fn request(&mut self, now: Instant, has_text: bool) -> bool {
        self.waiting_since.get_or_insert(now);
        match has_text {
            true => self.notification_burst.admits(now),
            false => self.bell_burst.admits(now),
        }
    }

    /// Returns whether the terminal was waiting.
    pub fn visit(&mut self) -> bool {
        (self.bell_burst, self.notification_burst) = Default::default();
        self.waiting_since.take().is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_is_announced_a_few_times_however_long_it_lasts() {
        let (mut attention, start) = (Attention::default(), Instant::now());
        let at = |seconds| start + Duration::from_secs(seconds);
        let bells = (0..100).filter(|&it| attention.request(at(it), false));
        assert_eq!(bells.count(), 3);
        assert!(attention.request(at(100), true), "bells hide no text");
        assert!(attention.request(at(110), false));
        assert_eq!(attention.waiting_since, Some(start));
        assert!(attention.visit() && !attention.visit());
    }

    #[test]
    fn progress_is_no_notification_and_is_reported_when_it_changes() {
        let mut attention = Attention::default();
        let reports = ["4;1;40", "4;1;40", "4;0", "4", "42 tests passed"];
        let text = Report::Notification("42 tests passed".into());
        let changed = || Some(Report::Progress);
        assert_eq!(
            reports.map(|it| attention.read(9, it.as_bytes())),
            [changed(), None, changed(), None, Some(text)]
        );
    }
}
