//! The progress that a program reports with `OSC 9;4;{state};{percent}`.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    Running,
    Failed,
    Paused,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    state: State,
    /// `None` if the program does not know how far it is.
    percent: Option<u8>,
}

impl Progress {
    /// The progress after a sequence with these `fields` behind its `4`. One with an unknown state
    /// changes nothing.
    pub fn after<'a>(
        before: Option<Self>,
        mut fields: impl Iterator<Item = &'a [u8]>,
    ) -> Option<Self> {
        let state = fields.next().unwrap_or_default();
        let number = |field| str::from_utf8(field).ok()?.parse::<f64>().ok();
        let given = (fields.next().and_then(number)).map(|it| it.clamp(0.0, 100.0) as u8);
        let kept = given.or(before.and_then(|it| it.percent));
        let (state, percent) = match state {
            b"" | b"0" => return None,
            b"1" => (State::Running, given.or(Some(0))),
            b"2" => (State::Failed, kept),
            b"3" => (State::Running, None),
            b"4" => (State::Paused, kept),
            _ => return before,
        };
        Some(Self { state, percent })
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.percent {
            Some(percent) => write!(out, "{percent}%")?,
            None => out.write_str("…")?,
        }
        out.write_str(match self.state {
            State::Running => "",
            State::Failed => " error",
            State::Paused => " paused",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_state_has_its_text() {
        let mut progress = None;
        for (fields, expected) in [
            ("1;42", "42%"),
            ("4", "42% paused"),
            ("2;7", "7% error"),
            ("9;1", "7% error"),
            ("1;99999999999999999999", "100%"),
            ("1;-3", "0%"),
            ("3;0", "…"),
            ("0;0", ""),
        ] {
            progress = Progress::after(progress, fields.split(';').map(str::as_bytes));
            let shown = progress.map(|it| it.to_string()).unwrap_or_default();
            assert_eq!(shown, expected, "{fields}");
        }
    }
}
