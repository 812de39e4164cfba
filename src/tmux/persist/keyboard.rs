//! Carries the kitty keyboard protocol past tmux, which does not know it.
//!
//! A program asks for keys such as Shift-Enter with `CSI > flags u`. tmux drops that request, so
//! [`KeyboardMode`] finds it in the raw output, and the editor repeats it to Neovim's terminal. The
//! keys that Neovim then sends pass through tmux because of the bindings in `tmux.conf`.

/// Programs push one level each. The protocol says to drop the oldest of too many.
const MAX_LEVELS: usize = 16;
const MAX_PARAMETER_BYTES: usize = 32;

/// Follows a program's requests. The main and the alternate screen each have a stack of flags.
#[derive(Default)]
pub struct KeyboardMode {
    stacks: [Vec<u32>; 2],
    is_alternate: bool,
    /// What has come so far of an escape sequence, after its ESC.
    sequence: Option<Vec<u8>>,
}

impl KeyboardMode {
    pub fn flags(&self) -> u32 {
        self.stacks[usize::from(self.is_alternate)]
            .last()
            .copied()
            .unwrap_or(0)
    }

    /// Reads a piece of output, which may be cut anywhere.
    pub fn feed(&mut self, mut output: &[u8]) {
        while let Some((&byte, rest)) = output.split_first() {
            output = rest;
            match (self.sequence.take(), byte) {
                (_, 0x1B) => self.sequence = Some(Vec::new()),
                (None, _) => output = &rest[memchr::memchr(0x1B, rest).unwrap_or(rest.len())..],
                (Some(sequence), b'c') if sequence.is_empty() => *self = Self::default(),
                (Some(sequence), b'[') if sequence.is_empty() => self.sequence = Some(vec![byte]),
                (Some(sequence), _) if !(1..MAX_PARAMETER_BYTES).contains(&sequence.len()) => {}
                (Some(mut sequence), b'0'..=b'?') => {
                    sequence.push(byte);
                    self.sequence = Some(sequence);
                }
                (Some(sequence), b'h' | b'l' | b'u') => self.apply(&sequence[1..], byte),
                (Some(_), _) => {}
            }
        }
    }

    fn apply(&mut self, parameters: &[u8], action: u8) {
        let Some((prefix, numbers)) = parameters.split_first() else {
            return;
        };
        let number = |digits| str::from_utf8(digits).ok()?.parse::<u32>().ok();
        let mut numbers = numbers.split(|&byte| byte == b';').map(number);
        if (prefix, action) == (&b'?', b'h') || (prefix, action) == (&b'?', b'l') {
            if numbers.any(|mode| matches!(mode, Some(47 | 1047 | 1049))) {
                self.is_alternate = action == b'h';
                self.stacks[1].clear();
            }
            return;
        }
        let (first, second) = (numbers.next().flatten(), numbers.next().flatten());
        let stack = &mut self.stacks[usize::from(self.is_alternate)];
        match (prefix, action) {
            (b'>', b'u') => {
                stack.drain(..stack.len().saturating_sub(MAX_LEVELS - 1));
                stack.push(first.unwrap_or(0));
            }
            (b'<', b'u') => stack.truncate(stack.len().saturating_sub(first.unwrap_or(1) as usize)),
            (b'=', b'u') => {
                let (old, given) = (stack.pop().unwrap_or(0), first.unwrap_or(0));
                stack.push(match second {
                    Some(2) => old | given,
                    Some(3) => old & !given,
                    _ => given,
                });
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The flags after `output`, in which `^` stands for ESC, wherever the output is cut.
    fn flags(output: &str) -> u32 {
        let output = output.replace('^', "\x1b");
        let after_cut = |at| {
            let (mut mode, (head, tail)) =
                (KeyboardMode::default(), output.as_bytes().split_at(at));
            mode.feed(head);
            mode.feed(tail);
            mode.flags()
        };
        assert!((1..output.len()).all(|at| after_cut(at) == after_cut(0)));
        after_cut(0)
    }

    #[test]
    fn pushes_pops_and_sets() {
        assert_eq!(flags("text^[31m^[>1u"), 1);
        assert_eq!(flags("^[>1u^[>3u^[<u"), 1);
        assert_eq!(flags("^[>1u^[>3u^[<9u"), 0);
        assert_eq!(flags("^[=5u^[=2;2u^[=4;3u"), 3);
    }

    #[test]
    fn leaving_the_alternate_screen_or_a_reset_ends_a_request() {
        assert_eq!(flags("^[>1u^[?1049h"), 0);
        assert_eq!(flags("^[>1u^[?1049h^[>3u^[?1049l"), 1);
        assert_eq!(flags("^[>1u^c"), 0);
    }

    #[test]
    fn other_sequences_change_nothing() {
        assert_eq!(flags("[>1u ^[u ^[?u ^[>1m ^]>1u"), 0);
    }
}
