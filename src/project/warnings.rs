//! Messages for the user about trouble that did not stop their request.

use std::fmt::Display;

/// Holds one message for each kind of trouble, however many marks it affects.
#[derive(Default)]
pub struct Warnings(Vec<Warning>);

struct Warning {
    kind: Option<&'static str>,
    text: String,
    repeats: usize,
}

impl Warnings {
    pub fn push(&mut self, text: impl Display) {
        self.0.push(Warning {
            kind: None,
            text: text.to_string(),
            repeats: 0,
        });
    }

    /// Adds "`kind`: `detail`". If a warning of that kind is waiting already, this one is counted.
    pub fn push_counted(&mut self, kind: &'static str, detail: impl Display) {
        match self.0.iter_mut().find(|known| known.kind == Some(kind)) {
            Some(known) => known.repeats += 1,
            None => self.0.push(Warning {
                kind: Some(kind),
                text: format!("{kind}: {detail}"),
                repeats: 0,
            }),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn take(&mut self) -> Vec<String> {
        let message = |warning: Warning| match warning.repeats {
            0 => warning.text,
            repeats => format!("{} (and {repeats} more)", warning.text),
        };
        self.0.drain(..).map(message).collect()
    }
}
