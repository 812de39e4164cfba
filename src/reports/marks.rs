//! The marks of OSC 133. `B`, the end of the prompt, tells nothing that we need.

/// In the order that they have when they share a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// `C`: a command's output follows.
    Command,
    /// `D`: the command is over.
    Done(Option<i32>),
    /// `A`: a prompt follows.
    Prompt,
}

impl Mark {
    /// Reads what follows `133;`. Options such as `aid=7` are passed over.
    pub fn read(parameters: &[u8]) -> Option<Self> {
        let mut fields = parameters.split(|&byte| byte == b';');
        let number = |field| str::from_utf8(field).ok()?.parse().ok();
        match fields.next()? {
            b"A" => Some(Self::Prompt),
            b"C" => Some(Self::Command),
            b"D" => Some(Self::Done(fields.next().and_then(number))),
            _ => None,
        }
    }
}
