//! The marks of OSC 133. `B`, the end of the prompt, tells nothing that we need.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// `A`: a prompt follows.
    Prompt,
    /// `C`: a command's output follows.
    Command,
    /// `D`: the command is over.
    Done(Option<i32>),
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

    fn may_follow(self, earlier: Self) -> bool {
        matches!(
            (earlier, self),
            (Self::Prompt | Self::Done(_), Self::Prompt)
                | (Self::Prompt, Self::Command)
                | (Self::Command, Self::Done(_))
        )
    }
}

/// Neovim 0.11 holds a mark back while rows wait to be drawn, and then queues it behind marks that
/// came later. This moves such a tail to the front, if only that makes sense of the marks.
pub fn restore_order<T>(heard: &mut [(Mark, T)], running: bool) {
    let last = if running { Mark::Command } else { Mark::Prompt };
    let makes_sense = |&start: &usize| {
        let mut marks = heard[start..].iter().chain(&heard[..start]);
        let follow = |earlier, &(mark, _): &(Mark, T)| mark.may_follow(earlier).then_some(mark);
        marks.try_fold(last, follow).is_some()
    };
    if let Some(start) = (0..heard.len()).find(makes_sense) {
        heard.rotate_left(start);
    }
}
